"""The folder that `export --format crazyswarm` writes, flown on a stand-in."""

import csv
import itertools
import json
import math
import re
import runpy
import shutil
import signal
import sys
import types

import pytest
import yaml

import crazyswarm_stand_in as stand_in

# Parked drones stand under the others' ways. The names suit neither YAML nor ROS.
LEVEL = """
space.max = [2.0, 2.0]
target.uniform = true
ergodic = { frequencies = 3, gamma = 0.01 }
mission = { horizon = 20.0, horizons = 3, aloft = 2, separation = 0.3, landing = "swap" }
recharge.theta = 0.01
stations = [
  { position = [0.2, 0.6] }, { position = [1.8, 1.4] },
  { position = [0.6, 0.9] }, { position = [1.4, 1.1] },
]
agents = [
  { name = "no", station = "s1" }, { name = "all", station = "s2" },
  { name = "7: é #", station = "s3" }, { name = "cf_all", station = "s4" },
]
"""
# One drone, which flies over a low box, twice running.
SPATIAL = """
space.max = [3.0, 1.0, 1.5]
target.gaussians = [{ mean = [2.2, 0.5, 1.0], covariance = [[0.1, 0, 0], [0, 0.1, 0], [0, 0, 0.1]] }]
ergodic = { frequencies = 3, gamma = 0.004 }
mission = { horizon = 20.0, horizons = 2, aloft = 1, clearance = 0.2 }
obstacles = [{ min = [1.0, -1.0, -1.0], max = [1.5, 2.0, 0.3] }]
stations = [{ position = [0.3, 0.5, 0.0] }]
agents = [{ station = "s1" }]
"""


def exported(ergorelay, folder, scenario):
    (folder / "s.toml").write_text(scenario, encoding="utf-8")
    ergorelay("plan", folder / "s.toml", "--out", folder / "plan")
    ergorelay(
        "export", folder / "plan", "--format", "crazyswarm", "--out", folder / "cs"
    )
    return folder / "cs"


@pytest.fixture(scope="module")
def level(ergorelay, tmp_path_factory):
    return exported(ergorelay, tmp_path_factory.mktemp("level"), LEVEL)


@pytest.fixture(scope="module")
def spatial(ergorelay, tmp_path_factory):
    return exported(ergorelay, tmp_path_factory.mktemp("spatial"), SPATIAL)


@pytest.fixture
def fly(monkeypatch):
    """Runs a folder's runner, with a fault so many seconds after the first start."""
    numbers = (
        signal.SIGINT,
        signal.SIGTERM,
        signal.SIGHUP,
        signal.SIGTSTP,
        signal.SIGALRM,
    )
    handlers = {number: signal.getsignal(number) for number in numbers}

    def run(folder, fault=None, seconds=-math.inf, options=("--yes",)):
        faults = [fault] if fault else []

        def watch(world):
            drones = list(world.drones.values())
            first = min((s for d in drones for s in d.starts), default=1e9)
            if faults and world.now >= first + seconds:
                faults.pop()(world)
            for one, other in itertools.combinations(drones, 2):
                assert math.dist(one.place, other.place) > 0.19

        world = stand_in.Crazyswarm(folder / "crazyflies.yaml", watch)
        modules = {
            "crazyflie_py": types.SimpleNamespace(Crazyswarm=lambda: world),
            "crazyflie_py.uav_trajectory": stand_in,
        }
        for name, module in modules.items():
            monkeypatch.setitem(sys.modules, name, module)
        monkeypatch.setattr(sys, "argv", ["run_crazyswarm.py", *options])
        with pytest.raises(SystemExit) as end:
            runpy.run_path(str(folder / "run_crazyswarm.py"), run_name="__main__")
        for drone in world.drones.values():
            assert drone.path is None or drone.lost_at < math.inf
            assert max(drone.falls, default=0) < 0.01
        return end.value.code, world

    yield run
    for number, handler in handlers.items():
        signal.signal(number, handler)


def timetable(folder):
    return json.loads((folder / "timetable.json").read_text(encoding="utf-8"))


def knots(folder):
    """The time, x and y of each knot of the first horizon."""
    with (folder.parent / "plan/trajectories.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["horizon"] == "0"]
    return [[float(row[column]) for column in "txy"] for row in rows]


def ctrl_c(_):
    signal.raise_signal(signal.SIGINT)


def aloft(world):
    return next(drone for drone in world.drones.values() if drone.path)


def test_the_configuration_has_each_drone_on_its_station_under_a_ros_name(level):
    file = yaml.safe_load((level / "crazyflies.yaml").read_text())
    robots = file["robots"]
    assert list(robots) == ["no", "cf_all_2", "cf_7_e", "cf_all"]
    assert robots["cf_7_e"]["initial_position"] == [0.6, 0.9, 0.0]
    assert len({robot["uri"] for robot in robots.values()}) == 4
    for robot in robots.values():
        assert re.fullmatch("radio://0/80/2M/[0-9A-F]{10}", robot["uri"])
        assert all(type(metres) is float for metres in robot["initial_position"])
        assert "tracking" in file["robot_types"][robot["type"]]["motion_capture"]


@pytest.mark.parametrize("site", ["level", "spatial"])
def test_a_mission_keeps_its_timetable_and_ends_on_the_stations(fly, request, site):
    folder = request.getfixturevalue(site)
    status, world = fly(folder)
    assert status == 0
    table = timetable(folder)
    starts = sorted(s for drone in world.drones.values() for s in drone.starts)
    assert [s - starts[0] for s in starts] == pytest.approx(
        [sortie["start"] for sortie in table["sorties"]], abs=0.1
    )
    with (folder.parent / "plan/trajectories.csv").open(encoding="utf-8") as file:
        ends = {
            r["agent"]: (float(r["x"]), float(r["y"])) for r in csv.DictReader(file)
        }
    for drone in table["drones"]:
        place = world.drones[drone["name"]].place
        assert math.dist(place[:2], ends[drone["agent"]]) < 0.06


@pytest.mark.parametrize("seconds", [0, 10, 18, 19.5, 22, 25])
def test_ctrl_c_lands_every_drone_apart(fly, level, seconds):
    status, world = fly(level, ctrl_c, seconds)
    assert status == 1
    assert sum(len(drone.starts) for drone in world.drones.values()) < 6


def test_ctrl_c_over_a_parked_drone_lands_beside_it(fly, level):
    parked = (0.6, 0.9), (1.4, 1.1)
    seconds = next(
        time
        for time, *place in knots(level)
        if min(math.dist(place, other) for other in parked) < 0.15
    )
    assert fly(level, ctrl_c, seconds)[0] == 1


def test_ctrl_c_over_an_obstacle_lands_beside_it(fly, spatial):
    seconds = next(time for time, x, _ in knots(spatial) if 1.0 < x < 1.5)
    status, world = fly(spatial, ctrl_c, seconds)
    assert status == 1
    x = world.drones["alpha1"].place[0]
    assert 0.1 <= max(1.0 - x, x - 1.5) < 0.2


def test_a_refused_take_off_is_sent_again(fly, level):
    def deafen(world):
        for drone in world.drones.values():
            arm = drone.arm

            def arm_and_refuse(armed, drone=drone, arm=arm):
                arm(armed)
                drone.deaf_until = world.now + 1.12

            drone.arm = arm_and_refuse

    assert fly(level, deafen)[0] == 0


def test_slow_uploads_put_the_timetable_back(fly, spatial, capsys):
    status, world = fly(spatial, lambda world: setattr(world, "upload_seconds", 9.5))
    assert (status, len(world.drones["alpha1"].starts)) == (0, 2)
    assert "put back" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        (lambda world: setattr(aloft(world), "voltage", 3.0), "down to 3.00 V"),
        (lambda world: aloft(world).place.__setitem__(2, 1.2), "m off course"),
        (lambda world: setattr(aloft(world), "lost_at", world.now), "NOT CONFIRMED"),
    ],
)
def test_a_fault_in_flight_ends_the_mission(fly, level, capsys, fault, words):
    status, world = fly(level, fault, 5)
    assert status == 1
    assert sum(len(drone.starts) for drone in world.drones.values()) == 2
    assert words in capsys.readouterr().out


def test_nothing_takes_off_unless_all_is_as_exported(fly, level, tmp_path, monkeypatch):
    def misplace(world):
        world.drones["cf_all"].place[0] += 0.15

    monkeypatch.setattr("builtins.input", lambda _: "no")
    changed = shutil.copytree(level, tmp_path / "changed")
    shutil.copy(changed / "h0-all.csv", changed / "h0-no.csv")
    for (status, world), expected in (
        (fly(level, misplace), 3),
        (fly(level, options=()), 3),
        (fly(level, options=("--yes", "--clearance", "1")), 2),
        (fly(changed), 2),
    ):
        assert status == expected
        assert all(drone.armed_at < 0 for drone in world.drones.values())
