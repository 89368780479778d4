"""A whole run of the scripts: connect, check, confirm and fly."""

from collections.abc import Callable
from pathlib import Path
from typing import Protocol

from flying import checks
from flying.airspace import Room
from flying.clock import Routine
from flying.connect import connect
from flying.control import Control
from flying.host import Host
from flying.journal import Journal
from flying.mission import Mission
from flying.schedule import Shift, schedule
from inputs.fleet import Fleet
from inputs.plan import Plan


class Flyer(Protocol):
    def check(self) -> Routine[None]: ...

    def fly(self) -> Routine[None]: ...


# Makes what flies a plan, once the drones are connected.
FlyerMaker = Callable[[Control, Plan, list[Shift]], Flyer]


def run_mission(
    plan: Plan,
    fleet: Fleet,
    folder: Path | None,
    host: Host,
    flyer: FlyerMaker = Mission,
) -> int:
    """Returns the exit status. With no folder to log to, it only checks."""
    scenario = plan.scenario
    fleet.addresses_of(scenario.agents)
    fleet.require_stations(scenario.stations)
    shifts = schedule(plan, Room.of(fleet, scenario.site))
    control = Control(fleet, Journal(folder), host, scenario.site)

    def main() -> Routine[None]:
        yield from connect(control, scenario.agents)
        mission = flyer(control, plan, shifts)
        yield from mission.check()
        if folder:
            yield from checks.confirm(control)
            yield from mission.fly()

    return control.run(main())
