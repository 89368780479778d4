"""A mission in lock step, and what it came to."""

import csv
import itertools
import tomllib
from collections.abc import Callable, Collection
from pathlib import Path

from flying.flight import FlyerMaker, run_mission
from flying.mission import Mission
from inputs.fleet import Fleet
from inputs.plan import Plan
from simulator.faults import parse_faults
from simulator.fleet import SimulatedFleet
from simulator.lockstep import Lockstep

LONGEST_GAP = 0.11  # s between rows of a log
ON_FLOOR = 0.02  # m
LONGEST_RUN = 20_000.0  # s


class Rehearsal:
    def __init__(
        self,
        plan: Plan,
        lab: Fleet,
        folder: Path,
        faults: Collection[str] = (),
        seed: int = 0,
        real_tables: bool = False,
    ) -> None:
        """The lab's addresses are not used."""
        agents = plan.scenario.agents
        self.plan = plan
        self.lab = Fleet(lab.file, {a: a for a in agents}, lab.limits, lab.equipment)
        self.folder = folder
        parsed = parse_faults(list(faults), agents)
        self.fleet = SimulatedFleet(plan.scenario, lab, parsed, seed, real_tables)
        self.vehicles = self.fleet.vehicles
        self.host = Lockstep(self.fleet, self._after_step)
        self.running_at_exit: list[str] = []
        self._triggers: list[tuple[Callable[[], object], Callable[[], object]]] = []

    def when(self, condition: Callable[[], object], act: Callable[[], object]) -> None:
        """Each action is taken once, and only after those that were given before it."""
        self._triggers.append((condition, act))

    def run(self, flyer: FlyerMaker = Mission) -> int:
        """Returns the scripts' exit status."""
        status = run_mission(self.plan, self.lab, self.folder, self.host, flyer)
        self.running_at_exit = [n for n, v in self.vehicles.items() if v.motors_on]
        self.fleet.run_out()
        return status

    def problems(self, unheard: Collection[str] = ()) -> list[str]:
        """Harm, and whatever else must never be. Some drones' logs may have gaps."""
        aloft = [n for n, v in self.vehicles.items() if v.position[2] > ON_FLOOR]
        return (
            self.fleet.mishaps()
            + [f"{name} is left in the air" for name in aloft]
            + self.unnamed(self.running_at_exit)
            + ["the script failed"] * ("the script failed" in self.host.said)
            + log_problems(self.folder, self.vehicles, unheard)
        )

    def unnamed(self, running: Collection[str]) -> list[str]:
        warnings = [s for s in self.host.said.splitlines() if "NOT CONFIRMED" in s]
        return [
            f"{name} was not stopped, and is not named"
            for name in running
            if not any(f" {name}: " in line for line in warnings)
        ]

    def _after_step(self) -> None:
        if self._triggers and self._triggers[0][0]():
            self._triggers.pop(0)[1]()
        if self.fleet.now > LONGEST_RUN:
            raise SystemExit(f"the rehearsal does not end:\n{self.host.said}")


def read_log(folder: Path, agent: str) -> list[dict[str, float]]:
    _, *lines = (folder / f"{agent}.csv").read_text(encoding="utf-8").splitlines()
    return [{k: float(v) for k, v in row.items()} for row in csv.DictReader(lines)]


def log_problems(
    folder: Path, agents: Collection[str], unheard: Collection[str]
) -> list[str]:
    tomllib.loads((folder / "flight.toml").read_text(encoding="utf-8"))
    logs = {agent: [row["t"] for row in read_log(folder, agent)] for agent in agents}
    end = max(max(times, default=0) for times in logs.values())
    problems = []
    for agent, times in logs.items():
        steps = [b - a for a, b in itertools.pairwise(times)]
        if not steps or times[0] > 3 or min(steps) <= 0:
            problems.append(f"{agent} has no log from the start, in order")
        elif agent not in unheard and (max(steps) > LONGEST_GAP or times[-1] < end - 1):
            problems.append(f"{agent} has a gap in its log")
    return problems
