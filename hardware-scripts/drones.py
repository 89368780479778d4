"""Fly Ergorelay's plans on Crazyflies, or on simulated ones. See docs/flying.md.

Nothing here has been tried on hardware.
"""

import logging
import math
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from pathlib import Path

import cflib.crtp  # type: ignore[import-untyped]

import commands
from flying.control import CUT_SHORT
from flying.planner import DEADLINE, JAR
from inputs.equipment import POSITIONINGS
from inputs.table import BadInput

BAD_INPUT = 2


def number(low: float, high: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not low <= value <= high:
            raise ArgumentTypeError(f"must be a number from {low:g} to {high:g}")
        return value

    return parse


def parser() -> ArgumentParser:
    plan, onboard, fleet, out, simulation, agent, live = (
        ArgumentParser(add_help=False) for _ in range(7)
    )
    plan.add_argument("plan", type=Path, help="the result folder of `plan`")
    onboard.add_argument(
        "onboard", type=Path, help="the folder of `export --format crazyflie`"
    )
    fleet.add_argument("--fleet", type=Path, required=True, help="the fleet file")
    out.add_argument("--out", help="a new folder for the logs (out/flights/DATE-TIME)")
    agent.add_argument("agent", help="a name in the fleet file")
    live.add_argument(
        "--live",
        action="store_true",
        help="plan each sortie during the flight, from what is measured; see docs/live.md",
    )
    live.add_argument(
        "--deadline",
        type=number(0.1, 600),
        default=DEADLINE,
        help=f"with --live, the seconds allowed for planning a horizon ({DEADLINE:g})",
    )
    live.add_argument(
        "--jar", type=Path, default=JAR, help="with --live, the library (as built here)"
    )
    simulation.add_argument(
        "--speed",
        type=number(1, 1000),
        default=100,
        help="the most by which the clock is sped up (100)",
    )
    simulation.add_argument("--seed", type=int, default=0, help="seeds the noise (0)")
    simulation.add_argument(
        "--fault",
        action="append",
        default=[],
        metavar="AGENT:KIND=NUMBER",
        help="such as alpha1:link-loss=20; may be repeated",
    )

    simulation.add_argument(
        "--positioning",
        choices=POSITIONINGS,
        help="by default the fleet's, or lighthouse",
    )
    simulation.add_argument(
        "--swap-batteries",
        action="store_true",
        help="a simulated person swaps batteries, and no station has a charger",
    )

    top = ArgumentParser(description=__doc__)
    choices = top.add_subparsers(required=True, metavar="COMMAND")

    def command(
        run: Callable[..., int], text: str, *parents: ArgumentParser
    ) -> ArgumentParser:
        made = choices.add_parser(
            run.__name__, help=text, description=text, parents=parents
        )
        made.set_defaults(run=run)
        return made

    command(
        commands.preflight, "check the drones, with motors off", plan, onboard, fleet
    )
    command(commands.fly, "fly a plan", plan, onboard, fleet, out, live)
    record = command(commands.record, "log a hover or a charge, for `battery fit`")
    kinds = record.add_subparsers(required=True, dest="what")
    for what, seconds in (("hover", 600), ("charge", 7200)):
        kinds.add_parser(what, parents=[agent, fleet, out]).add_argument(
            "--seconds",
            type=number(1, 86400),
            default=seconds,
            help=f"the longest it may last ({seconds})",
        )
    kinds.choices["hover"].add_argument(
        "--height", type=number(0.2, 2), default=0.5, help="in metres (0.5)"
    )
    command(commands.stop, "cut every motor: a drone in the air falls", fleet)
    command(
        commands.simulate,
        "run simulated drones for the other commands",
        plan,
        simulation,
    ).add_argument("--fleet", type=Path, required=True, help="the fleet file to write")
    command(
        commands.rehearse,
        "fly a plan on simulated drones",
        plan,
        onboard,
        out,
        simulation,
        live,
    ).add_argument("--fleet", type=Path, help="a fleet file, for all but its addresses")
    sweep = command(
        commands.sweep,
        "rehearse every kind of fault at every second of the first sortie and hand-over",
        plan,
        onboard,
    )
    sweep.add_argument(
        "--fleet", type=Path, help="a fleet file, for all but its addresses"
    )
    sweep.add_argument(
        "--sample", type=number(1, 9999), help="only so many seconds for each kind"
    )
    sweep.add_argument(
        "--seed", type=int, default=0, help="seeds them and the noise (0)"
    )
    return top


def main() -> int:
    options = parser().parse_args()
    # cflib logs tracebacks for what the scripts report in a line.
    logging.getLogger("cflib").setLevel(logging.CRITICAL)
    cflib.crtp.init_drivers()
    try:
        return int(options.run(options))
    except BadInput as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:  # only while no link is open
        return CUT_SHORT


if __name__ == "__main__":
    sys.exit(main())
