"""A seeded sample of the sweep that `make bench BENCH=faults` runs in full."""

import random
from pathlib import Path

import pytest

from flying.free_floor import FreeFloor
from inputs.fleet import Fleet
from inputs.plan import read_plan
from simulator.sweep import KINDS, Sweep


def sweep_of(folder):
    return Sweep(read_plan(folder / "plan", folder / "onboard"), Fleet(Path(), {}))


@pytest.mark.parametrize(
    ("name", "count"), [("crazyflie", 24), ("pillar", 6), ("warehouse", 4)]
)
def test_no_sampled_fault_does_harm(shipped, name, count):
    sweep, chance = sweep_of(shipped(name)), random.Random(name)
    assert sweep.problems_with_no_fault == []
    cases = sweep.cases()
    for kind in chance.sample(list(KINDS), count):
        case = chance.choice([case for case in cases if case.kind == kind])
        assert sweep.run(case) == [], case


def test_the_sweep_has_every_second_and_finds_a_careless_landing(shipped, monkeypatch):
    sweep = sweep_of(shipped("warehouse"))
    interrupts = [case for case in sweep.cases() if case.kind == "ctrl-c"]
    assert [case.second for case in interrupts] == list(range(-3, len(interrupts) - 3))
    assert len(interrupts) > 130

    def careless(case):
        with monkeypatch.context() as patch:
            patch.setattr(FreeFloor, "allows", lambda *_: True)
            return sweep.run(case)

    plan = read_plan(shipped("warehouse") / "plan", shipped("warehouse") / "onboard")
    paths = [sortie.trajectory for sortie in plan.teams[0]]

    def from_the_ball(case):
        places = [path.at(case.second - 3) for path in paths]
        return min((x - 4) ** 2 + (y - 3) ** 2 for x, y, z in places if z > 1.5)

    case = min(interrupts[20:-20], key=from_the_ball)
    assert any("hit an obstacle" in problem for problem in careless(case))
    assert sweep.run(case) == []
