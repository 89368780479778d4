"""Live planning, with the library as the planner and with stand-ins that misbehave."""

import base64
import json
import os
import signal
import sys
from functools import partial

import pytest

from flying import live, memory
from flying.live import LiveMission
from flying.planner import DEADLINE, Planner, live_command
from inputs.fleet import Fleet
from inputs.plan import read_plan
from inputs.table import BadInput
from inputs.trajectory import distance_over_floor
from lab import drones
from simulator.rehearsal import Rehearsal, read_log

# Two start low, so that the weak one is sure to fly.
WEAK = ("alpha1:weak-battery=0.83", "alpha3:drained=0.2", "alpha4:drained=0.2")

# Gives its first argument as the first answer, after so many seconds, and then ends.
STAND_IN = """
import sys, time
print('{"format": 1, "deadline": 0.5}', flush=True)
input()
time.sleep(float(sys.argv[2]))
print(sys.argv[1], flush=True)
for _ in sys.stdin:
    print('{"sorties": [], "notes": [], "more": false, "deadline": 3}', flush=True)
"""


class LiveLab:
    def __init__(self, exported, folder, jar):
        self.plan_folder, self.flight = exported / "plan", folder / "flight"
        self.plan = read_plan(self.plan_folder, exported / "onboard")
        self.lab = Fleet(folder, {})
        self.command = live_command(
            jar, self.plan_folder, self.plan, self.lab, DEADLINE
        )
        self.command.insert(1, "-XX:TieredStopAtLevel=1")

    def fly(self, *faults, when=None):
        """`when` holds seconds after the first take-off, and what is done then."""
        self.rehearsal = rehearsal = Rehearsal(self.plan, self.lab, self.flight, faults)
        self.vehicles = rehearsal.vehicles
        if when:
            rehearsal.when(
                lambda: any(v.has_begun(when[0]) for v in self.vehicles.values()),
                when[1],
            )
        with Planner(self.command) as self.planner:
            status = rehearsal.run(partial(LiveMission, self.planner))
        self.said = rehearsal.host.said
        print(self.said)
        return status

    def answer_with(self, answer, after=0):
        self.command = [sys.executable, "-c", STAND_IN, answer, str(after)]

    def first_team(self, **changes):
        """The plan's own, as the planner would send it."""
        sorties = [
            {
                "id": number,
                "horizon": 0,
                "agent": sortie.agent.name,
                "from": sortie.origin.name,
                "to": sortie.destination.name,
                "start": 8,
                "duration": sortie.duration,
                "take_off": 3,
                "image": base64.b64encode(sortie.trajectory.encode()).decode(),
                "knots": [sortie.trajectory.at(t)[:2] for t in (0, sortie.duration)],
            }
            | changes
            for number, sortie in enumerate(self.plan.teams[0])
        ]
        return json.dumps(
            {"sorties": sorties, "notes": [], "more": True, "deadline": 3}
        )

    def take_offs(self):
        return sum(vehicle.take_offs for vehicle in self.vehicles.values())

    def all_are_on_stations(self):
        pads = [station.position for station in self.plan.scenario.stations.values()]
        return all(
            min(distance_over_floor(vehicle.position, pad) for pad in pads) < 0.03
            for vehicle in self.vehicles.values()
        )


@pytest.fixture
def jar(request):
    return request.config.rootpath / request.config.getoption("--jar")


@pytest.fixture
def relay(shipped, tmp_path, jar):
    return LiveLab(shipped("crazyflie"), tmp_path, jar)


@pytest.fixture
def pairs(short, tmp_path, jar):
    return LiveLab(short, tmp_path, jar)


def test_a_weak_battery_comes_home_early_and_is_reported_so(relay, ergorelay):
    assert relay.fly(*WEAK) == 0
    assert relay.rehearsal.problems() == []
    assert relay.all_are_on_stations()
    assert min(row["voltage"] for row in read_log(relay.flight, "alpha1")) > 3.1
    assert "% of its deadline" in relay.said
    report = json.loads(ergorelay("report", relay.plan_folder, relay.flight, "--json"))
    cut, other = sorted(report["sorties"], key=lambda sortie: sortie["agent"])
    assert cut["complete"] and cut["flown"] < 57 and cut["max_error"] < 0.25
    assert other["complete"] and other["flown"] == pytest.approx(60)


def test_a_change_with_no_room_leaves_the_drone_on_its_upload(relay, monkeypatch):
    def shrink():
        monkeypatch.setattr(memory, "MEMORY_BYTES", 300)

    assert relay.fly(*WEAK, when=(1, shrink)) == 1
    assert "alpha1: keeps to its upload" in relay.said and "are free" in relay.said
    assert "low voltage" in relay.said
    assert relay.rehearsal.problems() == []


def test_a_lost_drone_does_not_end_the_mission(pairs):
    assert pairs.fly("a1:link-loss=2") == 1
    assert "Every horizon is flown" in pairs.said
    assert pairs.vehicles["a1"].take_offs == 1 and pairs.take_offs() == 4
    assert pairs.rehearsal.problems(unheard=["a1"]) == []
    assert pairs.all_are_on_stations()


def test_every_drone_gets_home_when_the_planner_is_killed(pairs):
    assert pairs.fly(when=(8, lambda: pairs.planner.process.kill())) == 1
    assert "the planner has ended" in pairs.said
    assert pairs.take_offs() == 2
    assert pairs.rehearsal.problems() == []
    assert pairs.all_are_on_stations()


def test_an_answer_is_flown_only_if_it_is_in_time(pairs):
    pairs.answer_with(pairs.first_team(), after=1.5)
    assert pairs.fly() == 3
    assert "is dropped" in pairs.said and "1 of 2 answers were late" in pairs.said
    assert pairs.take_offs() == 0


def test_a_planner_that_hangs_is_given_up(pairs, monkeypatch):
    monkeypatch.setattr(live, "GIVE_UP_AFTER", 0.5)
    pairs.answer_with("", after=60)
    assert pairs.fly() == 3
    assert "has not answered" in pairs.said


def test_an_interrupt_lands_the_drones_and_does_not_reach_the_planner(pairs):
    def interrupt():
        assert os.getsid(pairs.planner.process.pid) != os.getsid(0)
        pairs.rehearsal.host.signals.note(signal.SIGINT)

    pairs.answer_with(pairs.first_team())
    assert pairs.fly(when=(8, interrupt)) == 1
    assert "interrupted by SIGINT" in pairs.said and pairs.take_offs() == 2
    assert pairs.rehearsal.problems() == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"to": "s3"}, "does not end on the floor at station s3"),
        ({"image": "AAAA"}, "not one whole, terminated trajectory"),
        ({"agent": "a9"}, "a9 is unknown"),
        ({"knots": [[1, 1], [1, 1]]}, "m from the plan"),
    ],
)
def test_a_bad_route_is_not_flown(pairs, changes, words):
    pairs.answer_with(pairs.first_team(**changes))
    assert pairs.fly() == 3
    assert words in pairs.said and pairs.take_offs() == 0


def test_no_drone_leaves_for_a_station_that_stays_taken(pairs):
    answer = json.loads(pairs.first_team())
    del answer["sorties"][1]
    pairs.answer_with(json.dumps(answer))
    assert pairs.fly() == 3
    assert "is in the way on" in pairs.said and pairs.take_offs() == 0


def test_a_refusal_comes_before_any_link_is_opened(short):
    refuses = "import sys; sys.exit('error: no such plan')"
    with pytest.raises(BadInput, match="has ended: no such plan"):
        Planner([sys.executable, "-c", refuses])
    done = drones(
        "rehearse", short / "plan", short / "onboard", "--live", "--jar", "none"
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert "make build" in done.stderr
