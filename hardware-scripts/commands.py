"""What each subcommand does. Each returns the exit status."""

import time
from argparse import Namespace
from pathlib import Path

from flying import checks, recorder
from flying.clock import Routine
from flying.connect import connect
from flying.control import CUT_SHORT, DONE, Control
from flying.emergency import stop_all
from flying.journal import Journal
from flying.mission import Mission
from flying.schedule import schedule
from flying.signals import Signals
from inputs.fleet import Fleet, Limits, read_fleet
from inputs.plan import Plan, read_plan
from inputs.scenario import Scenario, read_scenario
from inputs.table import BadInput, read_text
from simulator.faults import parse_faults
from simulator.fleet import SIMULATED_FLEET, SimulatedFleet


def preflight(options: Namespace) -> int:
    plan = read_plan(options.plan, options.onboard)
    return _run_mission(plan, read_fleet(options.fleet), None)


def fly(options: Namespace) -> int:
    plan = read_plan(options.plan, options.onboard)
    return _run_mission(plan, read_fleet(options.fleet), _flight_folder(options))


def record(options: Namespace) -> int:
    fleet = read_fleet(options.fleet)
    addresses = fleet.addresses_of([options.agent])
    control = Control(fleet.limits, Journal(_flight_folder(options)))

    def main() -> Routine[None]:
        yield from connect(control, addresses)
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
    simulator = _simulator(read_scenario(options.plan), options)
    signals = Signals()
    with simulator:
        try:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(simulator.fleet_file(), encoding="utf-8")
        except OSError as error:
            raise BadInput(f"{file}: cannot be written: {error.strerror}") from None
        print(
            f"Simulated drones wait at the addresses in {file}. Ctrl-C ends them.",
            flush=True,
        )
        while not signals.land:
            time.sleep(0.1)
    return _verdict(simulator)


def rehearse(options: Namespace) -> int:
    plan = read_plan(options.plan, options.onboard)
    limits = read_fleet(options.fleet).limits if options.fleet else Limits()
    with _simulator(plan.scenario, options) as simulator:
        fleet = Fleet(options.plan, simulator.addresses, limits)
        status = _run_mission(plan, fleet, _flight_folder(options), ask=False)
    return _verdict(simulator) or status


def _flight_folder(options: Namespace) -> Path:
    return Path(options.out or time.strftime("out/flights/%Y%m%d-%H%M%S"))


def _run_mission(
    plan: Plan, fleet: Fleet, folder: Path | None, ask: bool = True
) -> int:
    """With no folder to log to, it only checks."""
    addresses = fleet.addresses_of(plan.scenario.agents)
    shifts = schedule(plan, fleet.limits)
    control = Control(fleet.limits, Journal(folder), plan.scenario.corners)
    mission = Mission(control, plan, shifts)

    def main() -> Routine[None]:
        yield from connect(control, addresses)
        yield from mission.check()
        if folder:
            if ask:
                yield from checks.confirm(control)
            yield from mission.fly()

    return control.run(main())


def _simulator(scenario: Scenario, options: Namespace) -> SimulatedFleet:
    faults = parse_faults(options.fault, scenario.agents)
    return SimulatedFleet(scenario, faults, options.speed, options.seed)


def _verdict(simulator: SimulatedFleet) -> int:
    simulator.run_out()
    mishaps = simulator.mishaps()
    print(
        f"Simulated fleet: {', '.join(mishaps) or 'no drone fell, locked or collided'}"
    )
    return CUT_SHORT if mishaps else DONE
