"""The simulator must punish what a real drone would, or the other tests prove nothing."""

import threading
import time

import cflib.crtp
import pytest
from cflib.crazyflie import Crazyflie

from flying.airspace import Course
from inputs.scenario import Recharge
from inputs.trajectory import Trajectory
from simulator.cell import Cell


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_closing_the_link_in_flight_drops_and_locks_the_drone(lab):
    cflib.crtp.init_drivers()
    with lab.simulator() as fleet:
        vehicle, cf, connected = lab.vehicles["a1"], Crazyflie(), threading.Event()
        cf.fully_connected.add_callback(lambda _: connected.set())
        cf.open_link(fleet.addresses["a1"])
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
    with lab.simulator("a3:drained=0.995") as fleet:
        return fleet


def test_drones_that_meet_collide(resting):
    for agent in ("a1", "a2"):
        send_to(resting.vehicles[agent], (1, 1, 0.5))
    resting.run_out()
    assert resting.mishaps() == ["a1 collided", "a2 collided"]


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
