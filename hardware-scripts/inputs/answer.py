"""The sorties in an answer of the live planner. Each refusal is a BadInput."""

import base64
import math
from dataclasses import dataclass, replace
from pathlib import Path

from inputs.plan import Knots, Sortie, decode_whole, require_match, require_on_station
from inputs.scenario import Scenario, Station
from inputs.table import Table, is_number


@dataclass(frozen=True)
class Route:
    """A sortie, or the new end of one. For that, `sortie` begins where the two branch."""

    id: int
    sortie: Sortie
    knots: Knots  # of the whole sortie, in seconds from its first
    replaces: int | None
    branch: float  # s from the first knot

    def delayed(self, seconds: float) -> "Route":
        moved = replace(self.sortie, start=self.sortie.start + seconds)
        return replace(self, sortie=moved)


def read_routes(answer: Table, scenario: Scenario) -> list[Route]:
    entries = answer.tables("sorties") if answer.get("sorties", list) else []
    return [_route(entry, scenario) for entry in entries]


def _route(entry: Table, scenario: Scenario) -> Route:
    horizon, agent = entry.get("horizon", int), entry.choice("agent", scenario.agents)
    name = Path(f"horizon {horizon}, {agent.name}")
    try:
        image = base64.b64decode(entry.get("image", str), validate=True)
    except ValueError:
        raise entry.refusal("image", "must be Base64") from None
    trajectory, duration = decode_whole(image, name), entry.number("duration")
    is_change = "replaces" in entry.values
    branch = entry.number("branch", 0, duration) if is_change else 0
    sortie = Sortie(
        horizon,
        agent,
        Station("its course", trajectory.at(0))
        if is_change
        else entry.choice("from", scenario.stations),
        entry.choice("to", scenario.stations),
        entry.number("start", -math.inf) + branch,
        duration - branch,
        entry.number("take_off"),
        name,
        trajectory,
    )
    knots = _knots(entry, duration)
    if is_change:
        require_on_station(sortie)
    else:
        require_match(sortie, knots)
    replaces = entry.get("replaces", int) if is_change else None
    return Route(entry.get("id", int), sortie, knots, replaces, branch)


def _knots(entry: Table, duration: float) -> Knots:
    points = entry.get("knots", list)
    if len(points) < 2 or not all(
        isinstance(point, list) and 0 < len(point) <= 3 and all(map(is_number, point))
        for point in points
    ):
        raise entry.refusal("knots", "must be two or more positions")
    step = duration / (len(points) - 1)
    return [[index * step, *point] for index, point in enumerate(points)]
