"""Rehearses each kind of fault at each second of a first sortie and its hand-over."""

import math
import multiprocessing
import random
import signal
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from inputs.fleet import Fleet
from inputs.plan import Plan
from simulator.fleet import SimulatedFleet
from simulator.rehearsal import Rehearsal
from simulator.vehicle import Vehicle

# Seconds.
BEFORE_TAKE_OFF = 3
CHARGE_WAIT = 20.0
SECOND_FAULT_AFTER = 1.5

MISPLACED = 0.15  # m
RUNS_PER_PROCESS = 50


@dataclass(frozen=True)
class Kind:
    """What befalls one drone, and any key that is pressed a moment later."""

    victims: str  # "aloft", "next" to take off, "both", "all" at once, or "none"
    faults: dict[str, float]
    key: str = ""

    @property
    def silences(self) -> bool:
        return not self.faults.keys().isdisjoint(
            ("link_loss", "dropout", "telemetry_loss")
        )


KINDS = {
    "ctrl-c": Kind("none", {}, "SIGINT"),
    "link-loss": Kind("both", {"link_loss": 0}),
    "all-links-lost": Kind("all", {"link_loss": 0}),
    "dropout": Kind("both", {"dropout": 0}),
    "long-dropout": Kind("aloft", {"dropout": 0, "dropout_length": 8}),
    "telemetry-loss": Kind("aloft", {"telemetry_loss": 0}),
    "weak-cell": Kind("aloft", {"weak_cell": 0}),
    "occlusion": Kind("aloft", {"occlusion": 0}),
    "gust": Kind("aloft", {"gust": 0}),
    "flicker": Kind("next", {"flicker": 0.3}),
    "missed-charger": Kind("aloft", {"missed_charger": 1}),
    "weak-battery": Kind("aloft", {"weak_battery": 0.25}),
    "refused-upload": Kind("next", {"refused_upload": 3}),
    "corrupt-upload": Kind("next", {"corrupt_upload": 3}),
    "refused-start": Kind("next", {"refused_start": 1}),
    "start-refused-for-good": Kind("next", {"refused_start": 99}),
    "restless-estimator": Kind("next", {"restless_estimator": 0.005}),
    "misplaced": Kind("next", {"misplaced": MISPLACED}),
    "drained": Kind("next", {"drained": 0.8}),
    "late-charger": Kind("next", {"late_charger": math.inf}),
    "charger-pause": Kind("next", {"charger_pause": 0}),
    "link-loss, ctrl-c": Kind("aloft", {"link_loss": 0}, "SIGINT"),
    # Drones fall in these two, as they must. Each has to be stopped, or else named.
    "dropout, emergency stop": Kind("aloft", {"dropout": 0}, "SIGQUIT"),
    "link-loss, emergency stop": Kind("aloft", {"link_loss": 0}, "SIGQUIT"),
}


@dataclass(frozen=True)
class Case:
    kind: str
    victims: tuple[str, ...]
    second: int  # from the first take-off
    at: float  # s on the simulator's clock

    def __str__(self) -> str:
        return " ".join([self.kind, *self.victims, f"at {self.second} s"])


class Sweep:
    def __init__(self, plan: Plan, lab: Fleet, seed: int = 0) -> None:
        self._plan = replace(plan, teams=plan.teams[:2])
        self._lab = replace(lab, limits=replace(lab.limits, charge_wait=CHARGE_WAIT))
        self._seed = seed
        # Agent, and the times at which its motors start and stop, with no fault.
        self._flights: list[tuple[str, float, float]] = []
        self.problems_with_no_fault = self._rehearse(
            self._note_flights, Kind("none", {})
        )

    def cases(self, sample: int | None = None) -> list[Case]:
        """For every second, or for so many seconds of each kind, drawn by the seed."""
        first_team = self._flights[: len(self._plan.teams[0])]
        if not first_team:
            return []
        begins, ends = first_team[0][1], max(stop for *_, stop in first_team)
        seconds = range(-BEFORE_TAKE_OFF, math.ceil(ends - begins) + 1)
        chance = random.Random(self._seed)
        return [
            Case(name, victims, second, begins + second)
            for name, kind in KINDS.items()
            for second in sorted(
                chance.sample(seconds, min(sample or 9999, len(seconds)))
            )
            for victims in self._victims(kind, begins + second)
        ]

    def run(self, case: Case) -> list[str]:
        """What went wrong."""
        kind = KINDS[case.kind]
        return self._rehearse(partial(_arrange, case, kind), kind, case.victims)

    def run_all(self, cases: list[Case]) -> Iterator[list[str]]:
        # cflib has threads running, so a forked process could inherit a held lock.
        context = multiprocessing.get_context("spawn")
        # Ctrl-C is for this process, which then ends the others.
        quiet = (signal.SIGINT, signal.SIG_IGN)
        with context.Pool(None, signal.signal, quiet, maxtasksperchild=1) as pool:
            yield from pool.imap(self.run, cases, RUNS_PER_PROCESS)

    def _victims(self, kind: Kind, t: float) -> list[tuple[str, ...]]:
        if kind.victims in ("all", "none"):
            return [tuple(self._plan.scenario.agents) if kind.victims == "all" else ()]
        aloft = [name for name, start, stop in self._flights if start <= t <= stop]
        coming = [name for name, start, _ in self._flights if start > t][:1]
        groups = {"aloft": aloft, "next": coming, "both": aloft + coming}
        return [
            (name,) for name in dict.fromkeys(groups[kind.victims] or aloft + coming)
        ]

    def _rehearse(
        self,
        arrange: Callable[[Rehearsal], None],
        kind: Kind,
        victims: tuple[str, ...] = (),
    ) -> list[str]:
        with tempfile.TemporaryDirectory() as folder:
            rehearsal = Rehearsal(self._plan, self._lab, Path(folder), seed=self._seed)
            arrange(rehearsal)
            rehearsal.run()
            if kind.key != "SIGQUIT":
                swaps = [name for name, v in rehearsal.vehicles.items() if v.swaps]
                return rehearsal.problems([*swaps, *(victims if kind.silences else ())])
        vehicles = rehearsal.vehicles
        unlocked = [name for name in vehicles if not vehicles[name].supervisor.locked]
        if "link_loss" in kind.faults:
            return rehearsal.unnamed(unlocked)
        return [f"{name} was not stopped" for name in unlocked]

    def _note_flights(self, rehearsal: Rehearsal) -> None:
        under_way: dict[str, int] = {}

        def note() -> bool:
            now = rehearsal.fleet.now
            for name, vehicle in rehearsal.vehicles.items():
                if not vehicle.motors_on:
                    under_way.pop(name, None)
                elif name in under_way:
                    index = under_way[name]
                    self._flights[index] = name, self._flights[index][1], now
                else:
                    under_way[name] = len(self._flights)
                    self._flights.append((name, now, now))
            return False

        rehearsal.when(note, lambda: None)


def _arrange(case: Case, kind: Kind, rehearsal: Rehearsal) -> None:
    fleet = rehearsal.fleet
    victims = [rehearsal.vehicles[name] for name in case.victims]
    rehearsal.when(
        lambda: fleet.now >= case.at, partial(_inject, fleet, victims, kind.faults)
    )
    if kind.key:
        pressed = case.at + (SECOND_FAULT_AFTER if kind.faults else 0)
        number = getattr(signal, kind.key)
        rehearsal.when(
            lambda: fleet.now >= pressed, lambda: rehearsal.host.signals.note(number)
        )


def _inject(
    fleet: SimulatedFleet, victims: list[Vehicle], faults: dict[str, float]
) -> None:
    for vehicle in victims:
        vehicle.faults = replace(vehicle.faults, **faults)
        vehicle.faults_count_from = vehicle.now
        vehicle.take_on_faults(fleet.most_open_heading(vehicle))
