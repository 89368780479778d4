"""Rehearses a search with one weak battery and one lost drone, on fixed plans and live.

`make bench BENCH=live` runs it, with hardware-scripts on the path. See docs/live.md.
"""

import json
import math
import re
import subprocess
import sys
import tempfile
from argparse import ArgumentParser
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from statistics import mean

from flying.control import Control
from flying.flight import FlyerMaker
from flying.live import LiveMission
from flying.mission import Mission
from flying.planner import DEADLINE, JAR, Planner, live_command
from flying.schedule import Shift
from inputs.fleet import Fleet
from inputs.plan import Plan, read_plan
from simulator.rehearsal import Rehearsal

SCENARIO = Path(__file__).parents[1] / "data/scenarios/lab-search.toml"
WEAKER = 0.25
WEAK_ONLY = [f"alpha1:weak-battery={WEAKER}"]


@dataclass(frozen=True)
class Case:
    seed: int  # of the plan and of the simulator's noise
    weak: str
    lost: str
    after: float  # s from the lost drone's first take-off, within that sortie

    @property
    def faults(self) -> list[str]:
        return [
            f"{self.weak}:weak-battery={WEAKER}",
            f"{self.lost}:link-loss={self.after:g}",
        ]


CASES = [
    Case(0, "alpha1", "alpha3", 30),
    Case(0, "alpha2", "alpha5", 80),
    Case(1, "alpha1", "alpha2", 50),
    Case(1, "alpha3", "alpha1", 10),
    Case(2, "alpha1", "alpha4", 65),
    Case(2, "alpha3", "alpha5", 20),
]


@dataclass(frozen=True)
class Result:
    found: float
    seconds: float  # from the first sortie's start to the last one's end
    worst_replan: float  # as a share of its deadline
    ending: str
    problems: list[str]

    def __str__(self) -> str:
        return f"{self.found:.3f} in {self.seconds:4.0f} s"


class GoingOn(Mission):
    """A fixed plan that a lost drone does not end."""

    def __init__(self, control: Control, plan: Plan, shifts: list[Shift]) -> None:
        super().__init__(control, plan, shifts)
        control.on_setback = lambda drone, _: self._sorties.away.discard(drone.name)


class Bench:
    def __init__(self, jar: Path, folder: Path, seed: int) -> None:
        self._jar, self._folder, self._seed = jar, folder, seed
        self._planned, onboard = folder / "plan", folder / "onboard"
        self._run("plan", SCENARIO, f"--seed={seed}", "--out", self._planned)
        self._run("export", self._planned, "--format=crazyflie", "--out", onboard)
        self._plan = read_plan(self._planned, onboard)
        self._lab = Fleet(self._planned, {})

    def fixed(self, faults: list[str]) -> Result:
        return self._fly(self._plan, Mission, faults)

    def skipping(self, case: Case) -> Result:
        """The fixed plan, if it went on without the lost drone's later sorties."""
        own = [s for t in self._plan.teams for s in t if s.agent.name == case.lost]
        teams = [[s for s in team if s not in own[1:]] for team in self._plan.teams]
        return self._fly(replace(self._plan, teams=teams), GoingOn, case.faults)

    def live(self, faults: list[str]) -> Result:
        plan = self._plan
        command = live_command(self._jar, self._planned, plan, self._lab, DEADLINE)
        with Planner(command) as planner:
            return self._fly(plan, partial(LiveMission, planner), faults)

    def _fly(self, plan: Plan, flyer: FlyerMaker, faults: list[str]) -> Result:
        folder = Path(tempfile.mkdtemp(dir=self._folder))
        rehearsal = Rehearsal(plan, self._lab, folder, faults, self._seed)
        rehearsal.run(flyer)
        said = rehearsal.host.said
        report = json.loads(self._run("report", self._planned, folder, "--json"))
        index = (folder / "flight.toml").read_text(encoding="utf-8")
        starts = list(map(float, re.findall(r"^start = (.*)", index, re.MULTILINE)))
        ends = [t + (s["flown"] or 0) for t, s in zip(starts, report["sorties"])]
        worst = re.search(r"worst replan took (\d+) %", said)
        ending = re.search(r"STOPPING\. (.*)", said)
        return Result(
            report["found"],
            max(ends) - min(starts),
            int(worst[1]) / 100 if worst else math.nan,
            ending[1] if ending else "",
            rehearsal.problems(
                [f.partition(":")[0] for f in faults if "link-loss" in f]
            ),
        )

    def _run(self, *arguments: object) -> str:
        command = ["java", "-jar", str(self._jar), *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(done.stderr)
        return done.stdout


def compare(bench: Bench, case: Case) -> dict[str, Result]:
    results = {
        "fixed": bench.fixed(case.faults),
        "skipping": bench.skipping(case),
        "live": bench.live(case.faults),
    }
    print(f"seed {case.seed}, {' '.join(case.faults)}")
    return show(results)


def show(results: dict[str, Result]) -> dict[str, Result]:
    for name, result in results.items():
        remarks = "; ".join(filter(None, [result.ending, *result.problems]))
        print(f"  {name:18}{result}  {remarks}", flush=True)
    return results


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--jar", type=Path, default=JAR)
    parser.add_argument("--seed", type=int, help="only the cases with this seed")
    options = parser.parse_args()
    print(
        f"Simulated flights of {SCENARIO.stem}: the share found, and how long it took"
    )
    rows = []
    for seed in sorted({c.seed for c in CASES if options.seed in (None, c.seed)}):
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(options.jar, Path(folder), seed)
            for name, faults in (("no fault", []), ("weak only", WEAK_ONLY)):
                print(f"seed {seed}, {' '.join(faults) or name}")
                pair = {"fixed": bench.fixed(faults), "live": bench.live(faults)}
                rows.append(show({f"{k}, {name}": one for k, one in pair.items()}))
            rows += [compare(bench, case) for case in CASES if case.seed == seed]
    print(f"{'Simulated':18}{'mean':>6}{'least':>7}{'most':>7}{'seconds':>9}")
    for name in dict.fromkeys(name for row in rows for name in row):
        found = [row[name].found for row in rows if name in row]
        seconds = mean(row[name].seconds for row in rows if name in row)
        print(
            f"{name:18}{mean(found):6.3f}{min(found):7.3f}{max(found):7.3f}{seconds:9.0f}"
        )
    results = [result for row in rows for result in row.values()]
    replans = [r.worst_replan for r in results if not math.isnan(r.worst_replan)]
    print(
        f"The worst replan took {100 * max(replans, default=0):.0f} % of its deadline"
    )
    return int(any(result.problems for result in results))


if __name__ == "__main__":
    sys.exit(main())
