"""Each sortie with its take-off, and when one team relieves another."""

import itertools
from dataclasses import dataclass

import numpy as np

from flying.airspace import SLACK, Course, closest_approach, is_clear
from inputs.fleet import Limits
from inputs.plan import Plan, Sortie, Team
from inputs.table import BadInput
from inputs.trajectory import MEMORY_BYTES, SAMPLE_STEP, Point, Trajectory

CLIMB_RATE = 0.25  # m/s, on average
HOVER_SECONDS = 1.0  # between the climb and the sortie
AIRBORNE_HEIGHT = 0.15  # m
# Seconds by which a team begins before the last has ended: if possible, and at most.
OVERLAP = 1.0
MOST_OVERLAP = 10.0
# A climb that moves on all four axes, and the hover.
TAKE_OFF_BYTES = 30


@dataclass(frozen=True)
class Shift:
    """A horizon's team. `after` is in seconds from the launch of the one before."""

    team: Team
    after: float
    leaves_gap: bool


def climb_seconds(height: float) -> float:
    return min(60.0, max(2.0, height / CLIMB_RATE))


def lead_in(team: Team) -> float:
    """Seconds from a team's launch to the time 0 of its sorties."""
    height = max(sortie.trajectory.at(0)[2] for sortie in team)
    return climb_seconds(height) + HOVER_SECONDS


def with_take_off(sortie: Sortie, team: Team, pad: Point, yaw: float = 0) -> Trajectory:
    """From floor to floor, so that a drone comes down whenever its link is lost."""
    first_knot = sortie.trajectory.at(0)
    return (
        Trajectory.beginning_at(pad, yaw)
        .then(first_knot, lead_in(team) - HOVER_SECONDS)
        .then(first_knot, HOVER_SECONDS)
        .followed_by(sortie.trajectory)
    )


def spacing(plan: Plan, limits: Limits) -> float:
    """Metres between drones whose courses were not planned together."""
    return max(plan.scenario.separation, limits.clearance)


def schedule(plan: Plan, limits: Limits) -> list[Shift]:
    """Raises BadInput for a plan that these drones cannot fly."""
    for team in plan.teams:
        _require_flyable(team, limits.clearance)
    return [Shift(plan.teams[0], 0, False)] + [
        _relief(outgoing, incoming, spacing(plan, limits))
        for outgoing, incoming in itertools.pairwise(plan.teams)
    ]


def _courses(team: Team) -> list[Course]:
    return [Course(with_take_off(s, team, s.origin.position), 0) for s in team]


def _require_flyable(team: Team, clearance: float) -> None:
    for sortie in team:
        size = len(sortie.trajectory.encode())
        if size + TAKE_OFF_BYTES > MEMORY_BYTES:
            raise BadInput(
                f"{sortie.file}: its {size} bytes leave no room for the take-off's "
                f"{TAKE_OFF_BYTES}; export with a larger --tolerance"
            )
    for (one, a), (other, b) in itertools.combinations(zip(team, _courses(team)), 2):
        if (gap := closest_approach(a, b)) < clearance:
            raise BadInput(
                f"{one.file}: it comes within {gap:.3f} m of {other.agent.name}, under "
                f"the fleet's clearance of {clearance:g} m; raise mission.separation"
            )


def _airborne(courses: list[Course]) -> tuple[float, float]:
    """The seconds after launch at which the first is up, and the last is down."""
    times = SAMPLE_STEP * np.concatenate(
        [np.flatnonzero(c.trajectory.samples[:, 2] > AIRBORNE_HEIGHT) for c in courses]
    )
    return float(times.min(initial=np.inf)), float(times.max(initial=0))


def _relief(outgoing: Team, incoming: Team, distance: float) -> Shift:
    old, new = _courses(outgoing), _courses(incoming)
    all_down = max(course.finish for course in old) + 2 * SLACK
    if {s.agent.name for s in outgoing} & {s.agent.name for s in incoming}:
        # An upload in flight is not safe, so a drone that goes on lands first.
        return Shift(incoming, all_down, True)
    on_time = lead_in(outgoing) + outgoing[0].duration - lead_in(incoming)
    last_without_gap = _airborne(old)[1] - _airborne(new)[0] - SLACK
    delays = np.arange(max(0, on_time - MOST_OVERLAP), all_down, SLACK).tolist()
    delays.sort(key=lambda d: (d > last_without_gap, abs(d - (on_time - OVERLAP))))
    for delay in delays:
        if is_clear((Course(c.trajectory, delay) for c in new), old, distance):
            return Shift(incoming, delay, delay > last_without_gap)
    return Shift(incoming, all_down, True)
