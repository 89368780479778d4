"""Labs with motion capture, with Loco, and with batteries that are swapped."""

import os
import sys
import time
from pathlib import Path
from unittest.mock import Mock

import pytest

from flying.clock import Clock, Trouble
from flying.connect import start_mocap
from flying.mocap import PoseRelay
from flying.operator import Operator
from inputs.equipment import MOCAP, Equipment, Mocap
from inputs.fleet import Fleet
from inputs.table import BadInput
from lab import QuickLab, drones

WITH_MOCAP = '[lab]\npositioning = "mocap"\n'
WITH_LOCO = 'wall_distance = 0.4\n[lab]\npositioning = "loco"\n'
WITH_SWAPS = "[lab]\nswap_stations = true\n"
# As much of the library as is used. Its second body freezes, and its third is lost.
CAMERAS = """
import time
from types import SimpleNamespace as Made

class connect:
    frames = 0
    def __init__(self, system, settings):
        print("the library's own chatter", flush=True)
        assert (system, settings) == ("vicon", {"hostname": "cameras"}), "unreachable"
    def waitForNextFrame(self):
        time.sleep(0.02)
        self.frames += 1
        assert self.frames <= 10, "connection closed"
    @property
    def rigidBodies(self):
        places = {"cf1": self.frames, "a2": 7, "a3": float("nan")}
        turn = Made(x=0.1, y=0.2, z=0.3, w=0.9)
        return {n: Made(position=[x, 2, 3], rotation=turn) for n, x in places.items()}
"""


@pytest.fixture
def pair(export, tmp_path):
    """Two drones that fly twice, far enough apart for Loco."""
    scenario = tmp_path.parent / "far-pair.toml"
    lines = Path(__file__).with_name("short.toml").read_text().splitlines(keepends=True)
    text = "".join(line for line in lines if '"a3"' not in line and '"a4"' not in line)
    scenario.write_text(text.replace("separation = 0.3", "separation = 0.6"))
    return QuickLab(export(scenario), tmp_path)


@pytest.mark.parametrize(
    "more", ["", '[mocap]\nsystem = "vicon"\nhost = "unused"\norientation = false']
)
def test_motion_capture_needs_no_deck(quick, more):
    assert quick.fly(limits=WITH_MOCAP + more) == 0
    quick.assert_safe()
    assert quick.is_on("a1", "s2") and len(quick.sorties()) == 4


def test_a_loss_of_poses_lands_the_drones(quick):
    assert quick.fly("a1:occlusion=8", limits=WITH_MOCAP) == 1
    quick.assert_safe()
    assert "a1: motion capture gives it no position" in quick.said
    assert 7 < quick.seconds_aloft("a1") < 11


def test_no_drone_starts_without_poses(quick):
    def hide():
        quick.vehicles["a3"].faults_count_from = 0

    quick.when(lambda: True, hide)
    assert quick.fly("a3:occlusion=0", limits=WITH_MOCAP) == 3
    assert "a3: FAILED: motion capture gives it no position" in quick.said


def test_loco_with_chargers_has_a_person_put_drones_on_their_pads(pair):
    assert pair.fly(limits=WITH_LOCO) == 0
    pair.assert_safe(unheard=["a1", "a2"])
    assert "not charging. Put it on the pad of s" in pair.said
    assert pair.take_offs() == [2, 2]


def test_a_loss_of_loco_lands_the_drones(pair):
    assert pair.fly("a2:occlusion=6", limits=WITH_LOCO) == 1
    pair.assert_safe()
    assert "a2: Loco gives it no position" in pair.said


def test_loco_needs_more_room(quick):
    with pytest.raises(BadInput, match="clearance of 0.35 m; raise mission.separation"):
        quick.fly(limits=WITH_LOCO)


@pytest.mark.parametrize("positioning", ["lighthouse", "loco", "mocap"])
def test_swapped_batteries(pair, ergorelay, positioning):
    lab = f'wall_distance = 0.4\n{WITH_SWAPS}positioning = "{positioning}"'
    assert pair.fly("a1:bad-swap=1", limits=lab) == 0
    pair.assert_safe(unheard=["a1", "a2"])
    assert [vehicle.swaps for vehicle in pair.vehicles.values()] == [2, 1]
    assert "a1: that battery will not do: its charge is about 0.05" in pair.said
    assert pair.take_offs() == [2, 2]
    # The drones' clocks began again, and the logs' did not.
    up = [[r["t"] for r in pair.rows(a) if r["z"] > 0.3][-1] for a in ("a1", "a2")]
    assert up[0] == pytest.approx(up[1], abs=0.8)
    if positioning == "lighthouse":
        assert "4 of 4 sorties complete" in ergorelay("report", pair.plan, pair.flight)


def test_only_the_named_stations_swap(pair):
    assert pair.fly(limits='[lab]\nswap_stations = ["s2"]') == 0
    assert [vehicle.swaps for vehicle in pair.vehicles.values()] == [1, 0]
    assert "a2: charging on s1" in pair.said


def test_a_drone_that_was_handled_waits_for_its_name_to_be_typed(pair):
    keyboard, keys = os.pipe()
    operator = Operator(keyboard)

    def type_after(prompt, text):
        def enter():
            count = len(operator.lines)
            os.write(keys, text)
            while len(operator.lines) == count:
                time.sleep(0.001)

        pair.when(lambda: prompt in pair.rehearsal.host.said, enter)

    pair.when(lambda: True, lambda: setattr(pair.rehearsal.host, "operator", operator))
    # A name that is typed before its question does not count.
    type_after("type fly", b"FLY\r\na2\n")
    type_after("type a1:", b"a1\n")
    assert pair.fly(limits=f"charge_wait = 30\n{WITH_SWAPS}") == 1
    os.close(keys)
    assert "a1: ready on s2" in pair.said
    assert "a2: not confirmed to be clear" in pair.said
    assert pair.take_offs() == [1, 1]


def test_a_rehearsal_takes_its_equipment_from_options(pair):
    options = ("--positioning", "mocap", "--swap-batteries", "--out", pair.flight)
    done = drones("rehearse", pair.plan, pair.onboard, *options)
    assert done.returncode == 0, done.stdout
    assert "swap its battery" in done.stdout and "no drone fell" in done.stdout


@pytest.fixture
def cameras(tmp_path, monkeypatch):
    (tmp_path / "motioncapture.py").write_text(CAMERAS)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))


def relay_to_the_end(mocap, links):
    relay, deadline = PoseRelay(mocap, links), time.monotonic() + 60
    while not relay.failure and time.monotonic() < deadline:
        time.sleep(0.01)
    relay.close()
    return relay


def test_only_fresh_poses_are_passed_on(cameras):
    links = {agent: Mock() for agent in ("a1", "a2", "a3", "a4")}
    relay = relay_to_the_end(Mocap("vicon", "cameras", bodies={"a1": "cf1"}), links)
    assert (relay.failure, relay.missing) == ("connection closed", ["a4"])
    assert [link.send_pose.call_count for link in links.values()] == [10, 1, 0, 0]
    links["a1"].send_pose.assert_called_with((10, 2, 3, 0.1, 0.2, 0.3, 0.9))


def test_motion_capture_that_cannot_be_reached_is_named(cameras):
    equipment = Equipment(MOCAP, mocap=Mocap("vicon", "elsewhere"))
    fleet = Fleet(Path("fleet.toml"), {}, equipment=equipment)
    control = Mock(fleet=fleet, links={"a1": Mock()}, clock=Clock(time.monotonic))
    with pytest.raises(Trouble, match=r"\(vicon at elsewhere\) failed: unreachable"):
        for _ in start_mocap(control):
            time.sleep(0.01)


def test_the_real_library_is_called_as_it_expects():
    library = pytest.importorskip(
        "motioncapture", reason=f"no wheel for {sys.platform}"
    )
    # It has no simulated system, but gets as far as looking for this one.
    assert (
        "Unknown motion capture type" in relay_to_the_end(Mocap("none", ""), {}).failure
    )
    for kind, names in (
        (library.MotionCapture, ("waitForNextFrame", "rigidBodies")),
        (library.RigidBody, ("position", "rotation")),
        (library.Quaternion, "xyzw"),
    ):
        assert all(hasattr(kind, name) for name in names)
