"""What each subcommand does. Each returns the exit status."""

import sys
import time
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from flying import recorder
from flying.clock import Routine
from flying.connect import connect
from flying.control import CUT_SHORT, DONE, Control
from flying.emergency import stop_all
from flying.flight import FlyerMaker, run_mission
from flying.host import Host
from flying.journal import Journal
from flying.live import LiveMission
from flying.mission import Mission
from flying.operator import Operator
from flying.planner import Planner, live_command
from flying.signals import Signals
from inputs.equipment import POSITIONINGS
from inputs.fleet import Fleet, read_fleet
from inputs.plan import Plan, read_plan
from inputs.scenario import Scenario, read_scenario
from inputs.table import BadInput, read_text
from simulator.driver import GivingUpDriver
from simulator.faults import parse_faults
from simulator.fleet import SimulatedFleet
from simulator.server import SIMULATED_FLEET, Server
from simulator.sweep import RUNS_PER_PROCESS, Sweep

STANDARD_INPUT = 0


def preflight(options: Namespace) -> int:
    plan = read_plan(options.plan, options.onboard)
    return run_mission(plan, read_fleet(options.fleet), None, _host())


def fly(options: Namespace) -> int:
    plan, fleet = read_plan(options.plan, options.onboard), read_fleet(options.fleet)
    with _flyer(plan, fleet, options) as flyer:
        return run_mission(plan, fleet, _flight_folder(options), _host(), flyer)


def record(options: Namespace) -> int:
    fleet = read_fleet(options.fleet)
    fleet.addresses_of([options.agent])
    control = Control(fleet, Journal(_flight_folder(options)), _host())

    def main() -> Routine[None]:
        yield from connect(control, [options.agent], options.what == "hover")
        drone = control.drones[options.agent]
        if options.what == "hover":
            yield from recorder.record_hover(
                control, drone, options.height, options.seconds
            )
        else:
            yield from recorder.record_charge(control, drone, options.seconds)

    return control.run(main())


def stop(options: Namespace) -> int:
    return DONE if stop_all(read_fleet(options.fleet).addresses) else CUT_SHORT


def simulate(options: Namespace) -> int:
    file: Path = options.fleet
    if file.exists() and not read_text(file).startswith(SIMULATED_FLEET):
        raise BadInput(f"{file}: not the simulator's own; give --fleet a new name")
    lab = _equipped(Fleet(file, {}), options)
    server = _simulator(read_scenario(options.plan), lab, options)
    signals = Signals().take_over()
    with server:
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            text = f"{server.fleet_file()}\n{lab.equipment.to_toml()}"
            file.write_text(text, encoding="utf-8")
        except OSError as error:
            raise BadInput(f"{file}: cannot be written: {error.strerror}") from None
        print(
            f"Simulated drones wait at the addresses in {file}. Ctrl-C ends them.",
            flush=True,
        )
        while not signals.land:
            time.sleep(0.1)
    return _verdict(server.fleet)


def rehearse(options: Namespace) -> int:
    plan = read_plan(options.plan, options.onboard)
    lab = _equipped(_lab(options), options)
    GivingUpDriver.install()
    with (
        _flyer(plan, lab, options) as flyer,
        _simulator(plan.scenario, lab, options) as server,
    ):
        fleet = replace(lab, addresses=server.addresses)
        status = run_mission(plan, fleet, _flight_folder(options), _host(None), flyer)
    return _verdict(server.fleet) or status


def sweep(options: Namespace) -> int:
    runs = Sweep(read_plan(options.plan, options.onboard), _lab(options), options.seed)
    cases = runs.cases(options.sample and int(options.sample))
    if runs.problems_with_no_fault or not cases:
        problems = ", ".join(runs.problems_with_no_fault) or "no drone takes off"
        print(f"Simulated with no fault: {problems}; `rehearse` shows why")
        return CUT_SHORT
    failed: Counter[str] = Counter()
    results = zip(cases, map(", ".join, runs.run_all(cases)))
    for done, (case, problems) in enumerate(results):
        if done % RUNS_PER_PROCESS == 0:
            print(f"{done} of {len(cases)} simulated runs done", file=sys.stderr)
        if problems:
            failed[case.kind] += 1
            print(f"Simulated {case}: {problems}", flush=True)
    print(f"{'Simulated fault':28}{'runs':>6}{'failed':>8}")
    for kind, count in Counter(case.kind for case in cases).items():
        print(f"{kind:28}{count:6}{failed[kind]:8}")
    print(f"{'all':28}{len(cases):6}{failed.total():8}")
    return CUT_SHORT if failed else DONE


@contextmanager
def _flyer(plan: Plan, fleet: Fleet, options: Namespace) -> Iterator[FlyerMaker]:
    if not options.live:
        yield Mission
        return
    command = live_command(options.jar, options.plan, plan, fleet, options.deadline)
    with Planner(command) as planner:
        yield partial(LiveMission, planner)


def _lab(options: Namespace) -> Fleet:
    return read_fleet(options.fleet) if options.fleet else Fleet(options.plan, {})


def _host(keyboard: int | None = STANDARD_INPUT) -> Host:
    return Host(Signals().take_over(), Operator(keyboard))


def _flight_folder(options: Namespace) -> Path:
    return Path(options.out or time.strftime("out/flights/%Y%m%d-%H%M%S"))


def _equipped(fleet: Fleet, options: Namespace) -> Fleet:
    """With what the options give in place of the file's."""
    own = fleet.equipment
    equipment = replace(
        own,
        positioning=POSITIONINGS.get(options.positioning, own.positioning),
        swap_stations=options.swap_batteries or own.swap_stations,
    )
    return replace(fleet, equipment=equipment)


def _simulator(scenario: Scenario, lab: Fleet, options: Namespace) -> Server:
    faults = parse_faults(options.fault, scenario.agents)
    return Server(SimulatedFleet(scenario, lab, faults, options.seed), options.speed)


def _verdict(fleet: SimulatedFleet) -> int:
    fleet.run_out()
    mishaps = fleet.mishaps()
    unharmed = "no drone fell, locked or collided, and none hit an obstacle or a wall"
    print(f"Simulated fleet: {', '.join(mishaps) or unharmed}")
    return CUT_SHORT if mishaps else DONE
