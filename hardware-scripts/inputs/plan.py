"""A plan's result folder, with the exported trajectories that belong to it."""

import csv
import math
import struct
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from inputs.scenario import Agent, Scenario, Station, read_scenario
from inputs.table import BadInput, Table, read_bytes, read_text
from inputs.trajectory import Trajectory

# Metres. Six times the export's default tolerance, and far less than two plans differ.
MATCH_TOLERANCE = 0.03
# An export falls behind its plan for a moment, where it speeds up from rest or slows to it.
EASING_SECONDS = 2.0
EASING_TOLERANCE = 0.15  # m
LOWEST_FLIGHT = 0.1  # m
LANDING_TOLERANCE = 0.1  # s
EXPORT_AGAIN = "run `export --format crazyflie` on this plan"

# A knot is its mission time followed by one to three coordinates.
Knots = list[list[float]]


@dataclass(frozen=True)
class Sortie:
    horizon: int
    agent: Agent
    origin: Station
    destination: Station
    start: float  # s of mission time, at the first knot
    duration: float  # s, without the descent
    take_off: float | None  # s from lift-off to the first knot, if that is planned
    file: Path
    trajectory: Trajectory


Team = list[Sortie]


@dataclass(frozen=True)
class Plan:
    scenario: Scenario
    teams: list[Team]  # one for each horizon


def read_plan(folder: Path, onboard: Path) -> Plan:
    summary = Table.read(folder / "summary.json")
    summary.require_format()
    if not summary.get("feasible", bool):
        raise BadInput(
            f"{summary.file}: feasible: the plan is incomplete or breaks a "
            "constraint, and must not be flown"
        )
    scenario = read_scenario(folder)
    knots = _read_knots(folder / "trajectories.csv")
    teams = []
    for index, horizon in enumerate(summary.tables("horizons")):
        team = []
        for entry in horizon.tables("sorties"):
            agent = entry.choice("agent", scenario.agents)
            if (index, agent.name) not in knots:
                raise entry.refusal("agent", "trajectories.csv lacks this sortie")
            file = onboard / f"h{index}-{agent.name}.bin"
            path = knots[index, agent.name]
            start, planned = path[0][0], scenario.height is not None
            sortie = Sortie(
                index,
                agent,
                entry.choice("from", scenario.stations),
                entry.choice("to", scenario.stations),
                start,
                path[-1][0] - start,
                start - entry.number("lift_off", -math.inf, start) if planned else None,
                file,
                _read_trajectory(file),
            )
            require_match(sortie, path)
            if scenario.height is not None:
                _require_landing(sortie, scenario.height, entry.number("touchdown"))
            team.append(sortie)
        teams.append(team)
    return Plan(scenario, teams)


def _read_knots(file: Path) -> dict[tuple[int, str], Knots]:
    knots = defaultdict(list)
    rows = csv.DictReader(read_text(file).splitlines())
    try:
        for row in rows:
            columns = ["t", "x", *(axis for axis in "yz" if axis in row)]
            knot = [float(row[column]) for column in columns]
            # An apostrophe keeps spreadsheets from taking a name for a formula.
            knots[int(row["horizon"]), row["agent"].removeprefix("'")].append(knot)
    except (KeyError, TypeError, ValueError, csv.Error):
        raise BadInput(
            f"{file}:{rows.line_num}: expected a horizon, agent, time and position"
        ) from None
    return knots


def _read_trajectory(file: Path) -> Trajectory:
    if not file.exists():
        raise BadInput(f"{file}: is missing; {EXPORT_AGAIN}")
    return decode_whole(read_bytes(file), file)


def decode_whole(image: bytes, file: Path) -> Trajectory:
    try:
        trajectory = Trajectory.decode(image)
        if trajectory.segments and trajectory.encode() == image:
            return trajectory
    except struct.error:
        pass
    raise BadInput(f"{file}: not one whole, terminated trajectory; {EXPORT_AGAIN}")


def _require_landing(sortie: Sortie, height: float, touchdown: float) -> None:
    path = sortie.trajectory
    if (
        abs(path.at(0)[2] - height) > MATCH_TOLERANCE
        or abs(sortie.start + path.duration - touchdown) > LANDING_TOLERANCE
    ):
        raise BadInput(
            f"{sortie.file}: its height or descent is not the plan's; {EXPORT_AGAIN}"
        )


def require_match(sortie: Sortie, knots: Knots) -> None:
    height = sortie.trajectory.at(0)[2]
    if height < LOWEST_FLIGHT:
        raise BadInput(
            f"{sortie.file}: it begins at z = {height:g} m, so the drone would drag "
            f"along the floor; {EXPORT_AGAIN}, with a --height of {LOWEST_FLIGHT} m or more"
        )
    for time, *place in knots:
        seconds = time - knots[0][0]
        # A plan in three dimensions is lifted to the height at which its export begins.
        place[2:] = [max(z, height) for z in place[2:]]
        easing = min(seconds, sortie.duration - seconds) < EASING_SECONDS
        allowed = EASING_TOLERANCE if easing else MATCH_TOLERANCE
        gap = math.dist(place, sortie.trajectory.at(seconds)[: len(place)])
        if not gap <= allowed:
            raise BadInput(
                f"{sortie.file}: at {seconds:g} s it is {gap:.3f} m from the plan, "
                f"and {allowed} m is allowed; {EXPORT_AGAIN}"
            )
    require_on_station(sortie)


def require_on_station(sortie: Sortie) -> None:
    if math.dist(sortie.trajectory.end, sortie.destination.position) > MATCH_TOLERANCE:
        raise BadInput(
            f"{sortie.file}: it does not end on the floor at station "
            f"{sortie.destination.name}; {EXPORT_AGAIN}"
        )
