"""The simulator must punish what a real drone would, or the other tests prove nothing."""

import errno
import struct
import threading
import time

import cflib.crtp
import pytest
from cflib.crazyflie import Crazyflie

from flying.airspace import Course
from inputs.scenario import Recharge
from inputs.trajectory import Segment, Trajectory
from lab import Lab
from simulator.cell import Cell
from simulator.supervisor import Supervisor


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_closing_the_link_in_flight_drops_and_locks_the_drone(lab):
    cflib.crtp.init_drivers()
    with lab.simulator() as server:
        fleet = lab.fleet
        vehicle, cf, connected = lab.vehicles["a1"], Crazyflie(), threading.Event()
        cf.fully_connected.add_callback(lambda _: connected.set())
        cf.open_link(server.addresses["a1"])
        try:
            assert connected.wait(60)
            cf.supervisor.send_arming_request(True)
            cf.high_level_commander.takeoff(0.5, 0.5)
            wait_until(lambda: vehicle.position[2] > 0.4)
            assert fleet.mishaps() == []
        finally:
            cf.close_link()
        wait_until(lambda: not vehicle.motors_on)
    fleet.run_out()
    assert fleet.mishaps() == ["a1 fell", "a1 locked"]


def send_to(vehicle, place):
    vehicle.supervisor.arm(True)
    path = Trajectory.beginning_at(vehicle.position).then(place, 4)
    vehicle.commander.course = Course(path, vehicle.now)


@pytest.fixture
def resting(lab):
    """A fleet that only moves when it is told to."""
    with lab.simulator("a3:drained=0.995"):
        return lab.fleet


def test_drones_that_meet_collide(resting):
    for agent in ("a1", "a2"):
        send_to(resting.vehicles[agent], (1, 1, 0.5))
    resting.run_out()
    assert resting.mishaps() == ["a1 collided", "a2 collided"]


def test_the_body_hits_walls_and_parked_drones(resting):
    send_to(resting.vehicles["a1"], (-0.15, 0.6, 0.5))
    send_to(resting.vehicles["a2"], (1.8, 0.72, 0.03))
    resting.run_out()
    assert resting.mishaps() == ["a1 hit a wall", "a2 collided", "a4 collided"]


@pytest.mark.parametrize(
    ("y", "mishaps"), [(2.50, ["alpha1 hit an obstacle"]), (2.55, [])]
)
def test_the_body_hits_an_obstacle_that_its_centre_misses(
    shipped, tmp_path, y, mishaps
):
    lab = Lab(shipped("pillar"), tmp_path)
    with lab.simulator():
        vehicle = lab.vehicles["alpha1"]
    vehicle.body.position = (0.4, y, 0)
    send_to(vehicle, (3, y, 0.5))
    lab.fleet.run_out()
    assert lab.fleet.mishaps() == mishaps


def run_for(fleet, seconds):
    for _ in range(round(20 * seconds)):
        fleet.step()


def test_it_lifts_off_late_and_trails_its_setpoint_by_half_a_second(resting):
    vehicle = resting.vehicles["a1"]
    line = Segment(10_000, ((200, 5200), (600,), (500,), (0,)))
    vehicle.commander.course = Course(
        Trajectory((200, 600, 500, 0), (line,)), vehicle.now
    )
    run_for(resting, 0.95)
    assert vehicle.position[2] == 0
    run_for(resting, 7)
    behind = vehicle.commander.course.at(vehicle.now)[0] - vehicle.position[0]
    # The firmware's own controller was 0.25 m behind at this speed of 0.5 m/s.
    assert behind == pytest.approx(0.25, abs=0.025)


@pytest.mark.parametrize(("height", "mishaps"), [(0, ["a1 fell"]), (-0.1, [])])
def test_a_landing_starts_from_the_setpoint_and_ends_on_time(resting, height, mishaps):
    vehicle = resting.vehicles["a1"]
    send_to(vehicle, (1.2, 0.6, 0.5))
    run_for(resting, 2.5)
    x, _, _ = vehicle.commander.course.at(vehicle.now)
    assert x - vehicle.position[0] > 0.15
    land = struct.pack("<BBff?f", 8, 0, height, 0, True, 1.4)
    assert vehicle.commander.obey(land, vehicle.now, vehicle.position, True) == 0
    assert vehicle.commander.course.at(99) == pytest.approx((x, 0.6, height))
    resting.run_out()
    assert resting.mishaps() == mishaps


def test_a_brushed_drone_cannot_fly_for_a_moment_every_30_s():
    supervisor, refusing = Supervisor(), []
    for step in range(1, 6100):
        supervisor.step(step / 100, motors_on=False)
        supervisor.arm(True)
        refusing += [] if supervisor.can_fly else [step / 100]
    assert len(refusing) == pytest.approx(2 * 12, abs=2)
    assert refusing[-1] - refusing[len(refusing) // 2 - 1] == pytest.approx(
        30.16, abs=0.02
    )


def test_a_write_into_the_running_trajectory_bends_it(resting):
    commander = resting.vehicles["a1"].commander
    image = Trajectory.beginning_at((0, 0, 1)).then((1, 0, 1), 5).encode()
    commander.write(0, image)
    assert commander.obey(struct.pack("<BBBBIB", 6, 0, 1, 1, 0, 1), 0, None, True) == 0
    start = struct.pack("<BB???Bf", 13, 0, 0, 0, 0, 0, 1)
    assert commander.obey(start, 0, None, False) == errno.EBUSY
    assert commander.obey(start, 0, None, True) == 0
    commander.write(len(image), image)
    assert commander.setpoint(5) == (1, 0, 1)
    commander.write(15, struct.pack("<h", 3000))
    assert commander.setpoint(5) == (3, 0, 1)


def test_a_drone_left_hovering_falls_when_its_battery_is_empty(resting):
    send_to(resting.vehicles["a3"], (0.2, 1.4, 0.5))
    resting.run_out()
    assert resting.mishaps() == ["a3 fell"]


def test_a_watchdog_that_is_fed_once_locks_the_drone(resting):
    resting.vehicles["a1"].supervisor.feed_watchdog()
    resting.run_out()
    assert resting.mishaps() == ["a1 locked"]


@pytest.mark.parametrize(
    ("flying", "eta", "after"),
    [(True, 1, 0.5 - 1.2 * 150 / 3600 / 0.25), (False, 1, 0.57), (False, 0.9, 0.52)],
)
def test_a_horizon_moves_the_charge_as_in_the_plan(lab, flying, eta, after):
    cell = Cell(lab.scenario.agents["a1"].battery, Recharge(eta, 0.07, 150), 0.5)
    for _ in range(1500):
        cell.step(0.1, motors_on=flying, on_charger=not flying)
    assert cell.charge == pytest.approx(after, abs=1e-4)
