"""What the real firmware and cflib do that can drop a drone.

Each test fails on the scripts of release 0.1.0; docs/development.md says how to see that.
"""

import re
import shutil
import signal
from pathlib import Path

import pytest

from inputs.trajectory import distance_over_floor
from lab import Lab


@pytest.fixture
def hasty(export, tmp_path):
    """The usual two teams, in under a quarter of the time, and a drone that stays parked."""
    scenario = tmp_path.parent / "hasty.toml"
    text = Path(__file__).with_name("short.toml").read_text()
    for old, new in (
        ("horizon = 20.0", "horizon = 4.5"),
        ("[1.8, 0.6] },", "[1.8, 0.6] }, { position = [1.0, 0.1] },"),
        ('"s4" },', '"s4" }, { name = "idle", station = "s5", soc = 0.1 },'),
    ):
        text = text.replace(old, new)
    scenario.write_text(text)
    return Lab(export(scenario), tmp_path)


def trails(lab):
    """The metres by which the first drone is behind its setpoint."""
    vehicle = lab.vehicles["a1"]
    course = vehicle.commander.course
    return (
        distance_over_floor(course.at(vehicle.now), vehicle.position) if course else 0
    )


def test_an_emergency_stop_reaches_a_drone_after_a_dropout(lab):
    lab.signal_after(6.5, signal.SIGQUIT)
    assert lab.fly("a1:dropout=5") == 1
    assert all(vehicle.supervisor.locked for vehicle in lab.vehicles.values())
    told = [line for line in lab.said.splitlines() if "a1: " in line][-3:]
    assert any("NOT CONFIRMED" in line for line in told)
    assert any("locked until it restarts" in line for line in told)


def test_a_path_that_grazes_an_obstacle_is_not_flown(shipped, tmp_path):
    shutil.copytree(shipped("pillar"), tmp_path / "wider")
    scenario = tmp_path / "wider/plan/scenario.toml"
    # The plan keeps its clearance from the pillar, and now little is left of that.
    text = scenario.read_text()
    clearance = float(re.search(r"clearance = (.*)", text)[1])
    wider = f"radius = {0.45 + clearance - 0.06}"
    scenario.write_text(text.replace("radius = 0.45", wider))
    lab = Lab(tmp_path / "wider", tmp_path)
    status = lab.fly()
    assert lab.fleet.mishaps() == []
    assert status == 2 and "mission.clearance" in lab.said


def test_a_drone_that_is_not_heard_finishes_its_upload_and_is_then_landed(
    shipped, tmp_path
):
    lab = Lab(shipped("crazyflie"), tmp_path)
    assert lab.fly("alpha1:telemetry-loss=32.6") == 1
    lab.assert_safe(lost=["alpha1"])
    assert lab.is_on("alpha1", "s1") and not lab.vehicles["alpha1"].motors_on


def test_a_landing_is_reckoned_from_the_setpoint(hasty):
    def park_below_the_setpoint():
        hasty.server.speed = 1
        vehicle = hasty.vehicles["a1"]
        x, y, _ = vehicle.commander.course.at(vehicle.now + 0.25)
        hasty.vehicles["idle"].body.position = x, y, 0
        pressed.append(vehicle.now + 0.15)

    def hurry():
        hasty.server.speed = 1000

    pressed = []
    hasty.when(lambda: trails(hasty) > 0.16, park_below_the_setpoint)
    hasty.when(
        lambda: hasty.fleet.now >= pressed[0], lambda: hasty.signal(signal.SIGINT)
    )
    hasty.when(lambda: hasty.fleet.now >= pressed[0] + 1, hurry)
    assert hasty.fly() == 1
    hasty.assert_safe()


def test_a_sortie_in_three_dimensions_leaves_and_reaches_its_pad_vertically(
    export, tmp_path
):
    fast = Lab(export(Path(__file__).with_name("fast.toml")), tmp_path)
    status = fast.fly()
    pad = fast.scenario.stations["s1"].position
    low = [(row["x"], row["y"], 0) for row in fast.rows("a1") if row["z"] < 0.15]
    assert max(distance_over_floor(place, pad) for place in low) < 0.03
    assert status == 0 and fast.take_offs() == [1, 1]
    fast.assert_safe()


def test_a_start_in_the_pause_between_two_armings_is_sent_again(lab):
    assert lab.fly("a2:refused-start=1") == 0
    lab.assert_safe()
    assert len(lab.sorties()) == 4


def test_the_lag_of_the_controller_is_not_taken_for_being_off_course(hasty):
    hasty.when(lambda: trails(hasty) > 0.16, lambda: None)
    assert hasty.fly(limits="max_error = 0.1") == 0


def test_a_charger_that_pauses_is_not_taken_for_a_full_battery(lab):
    faults = ("a1:late-charger=8", "a1:drained=0.2", "a1:charger-pause=20")
    assert lab.run(["record", "charge", "a1", "--out", lab.flight], *faults) == 0
    assert float(re.search(r"a1: full at (\S+) V", lab.said)[1]) >= 4.15
    assert "the charger pauses at" in lab.said
    assert lab.vehicles["a1"].cell.charge == pytest.approx(1, abs=0.02)


def test_the_tables_of_a_fleet_are_read_once(lab, tmp_path, monkeypatch):
    for variable in ("XDG_CACHE_HOME", "HOME"):
        monkeypatch.setenv(variable, str(tmp_path))
    lab.real_tables = True
    assert lab.run(["preflight", lab.plan, lab.onboard]) == 0
    firmwares = [radio.firmware for radio in lab.fleet.radios.values()]
    read = [f.variables.entries_read + f.parameters.entries_read for f in firmwares]
    assert read == [1020, 0, 0, 0]


def test_one_occluded_sample_does_not_end_a_mission(lab):
    assert lab.fly(*(f"{agent}:flicker=0.4" for agent in lab.scenario.agents)) == 0
    lab.assert_safe()


def test_old_firmware_is_told_by_its_release(lab):
    def downgrade():
        lab.fleet.radios["a1"].firmware.protocol_version = 10

    lab.when(lambda: True, downgrade)
    assert lab.run(["preflight", lab.plan, lab.onboard]) == 3
    assert "older than release 2026.04" in lab.said
