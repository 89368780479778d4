"""Each sortie with its take-off, and when it is launched."""

import itertools
from dataclasses import dataclass

import numpy as np

from flying.airspace import SLACK, Course, Room, closest_approach, closest_with_slack
from flying.clearances import require_room
from inputs.plan import Plan, Sortie, Team
from inputs.scenario import Scenario
from inputs.table import BadInput
from inputs.trajectory import MEMORY_BYTES, SAMPLE_STEP, Point, Trajectory

CLIMB_RATE = 0.25  # m/s, on average
HOVER_SECONDS = 1.0  # between the climb and the sortie
AIRBORNE_HEIGHT = 0.15  # m
LONGEST_CLIMB = 60.0  # s; a segment holds little more
# Seconds by which a team begins early: if its hand-over is not planned, and at most.
OVERLAP = 1.0
MOST_OVERLAP = 10.0
# A climb that turns to a yaw of 0, and the move from there to the first knot.
TAKE_OFF_BYTES = 30


@dataclass(frozen=True)
class Shift:
    """Those of a team who leave together, so many seconds `after` the launch before."""

    team: Team
    after: float
    leaves_gap: bool


@dataclass(frozen=True)
class Flight:
    """A course, with the sortie that it flies. A hop has none."""

    course: Course
    sortie: Sortie | None = None

    def delayed(self, seconds: float) -> "Flight":
        course = Course(self.course.trajectory, self.course.start + seconds)
        return Flight(course, self.sortie)


def climb_seconds(height: float) -> float:
    return min(LONGEST_CLIMB, max(2.0, height / CLIMB_RATE))


def lead_in(team: Team) -> float:
    """Seconds from a team's launch to the time 0 of its sorties."""
    height = max(sortie.trajectory.at(0)[2] for sortie in team)
    return team[0].take_off or climb_seconds(height) + HOVER_SECONDS


def with_take_off(sortie: Sortie, team: Team, pad: Point, yaw: float = 0) -> Trajectory:
    """From floor to floor, so that a drone comes down whenever its link is lost."""
    first_knot = sortie.trajectory.at(0)
    return (
        Trajectory.beginning_at(pad, yaw)
        .then((*pad[:2], first_knot[2]), lead_in(team) - HOVER_SECONDS)
        .then(first_knot, HOVER_SECONDS)
        .followed_by(sortie.trajectory)
    )


def keep_apart(
    new: list[Flight], flying: list[Flight], scenario: Scenario, room: Room
) -> bool:
    """Only courses that keep the timing of their plan may come within its separation."""
    spacing = max(scenario.separation, room.clearance)
    return all(
        closest_with_slack(one.course, other.course)
        >= (room.clearance if _are_as_planned(one, other) else spacing)
        for one in new
        for other in flying
    )


def _are_as_planned(one: Flight, other: Flight) -> bool:
    a, b = one.sortie, other.sortie
    if not (a and b) or (a.horizon != b.horizon and a.take_off is None):
        return False
    return abs(_lateness(one.course, a) - _lateness(other.course, b)) <= SLACK


def _lateness(course: Course, sortie: Sortie) -> float:
    """Counted from the end, since a changed path has no take-off."""
    return course.finish - sortie.trajectory.duration - sortie.start


def schedule(plan: Plan, room: Room) -> list[Shift]:
    """In the order of launch. Raises BadInput for a plan that these drones cannot fly."""
    for team in plan.teams:
        require_flyable(team, room)
    groups = [
        list(together)
        for team in plan.teams
        for _, together in itertools.groupby(
            sorted(team, key=lambda sortie: sortie.start), lambda sortie: sortie.start
        )
    ]
    if plan.scenario.height is not None:
        groups.sort(key=lambda group: group[0].start)
    shifts, flying = [Shift(groups[0], 0, False)], _flights(groups[0])
    delay = 0.0  # s by which the last launch is behind its plan
    for index, group in enumerate(groups[1:], 1):
        launched, horizon = flying[-1].course.start, group[0].horizon
        flying = [each for each in flying if each.course.finish + SLACK > launched]
        rest = [later for later in groups[index:] if later[0].horizon == horizon]
        relieves = sum(map(len, rest)) == len(plan.teams[horizon])
        delay, leaves_gap = _delay(rest, relieves, delay, flying, plan, room)
        flying += [each.delayed(delay) for each in _flights(group)]
        shifts.append(Shift(group, flying[-1].course.start - launched, leaves_gap))
    return shifts


def _flights(group: Team) -> list[Flight]:
    """Of sorties that leave together, at the time of the plan."""
    lift_off = group[0].start - lead_in(group)
    return [
        Flight(Course(with_take_off(s, group, s.origin.position), lift_off), s)
        for s in group
    ]


def require_flyable(team: Team, room: Room) -> None:
    clearance = room.clearance
    for sortie in team:
        require_room(sortie, room)
        size = len(sortie.trajectory.encode())
        if size + TAKE_OFF_BYTES > MEMORY_BYTES:
            raise BadInput(
                f"{sortie.file}: its {size} bytes leave no room for the take-off's "
                f"{TAKE_OFF_BYTES}; export with a larger --tolerance"
            )
        if not 0 < (climb := lead_in(team) - HOVER_SECONDS) <= LONGEST_CLIMB:
            raise BadInput(
                f"{sortie.file}: its climb takes {climb:g} s, and an upload holds one of "
                f"up to {LONGEST_CLIMB:g} s; change mission.climb_rate"
            )
    courses = [Course(with_take_off(s, team, s.origin.position), s.start) for s in team]
    for (one, a), (other, b) in itertools.combinations(zip(team, courses), 2):
        together = one.start == other.start
        gap = closest_approach(a, b) if together else closest_with_slack(a, b)
        if gap < clearance:
            raise BadInput(
                f"{one.file}: it comes within {gap:.3f} m of {other.agent.name}"
                + ("" if together else f" if one is up to {SLACK:g} s late")
                + f", under the fleet's clearance of {clearance:g} m; "
                "raise mission.separation"
            )


def _airborne(flights: list[Flight]) -> tuple[float, float]:
    """The times at which the first is up, and the last is down."""
    times = np.concatenate(
        [
            course.start
            + SAMPLE_STEP
            * np.flatnonzero(course.trajectory.samples[:, 2] > AIRBORNE_HEIGHT)
            for course in (flight.course for flight in flights)
        ]
    )
    return float(times.min(initial=np.inf)), float(times.max(initial=-np.inf))


def _delay(
    team: list[Team],
    relieves: bool,
    so_far: float,
    flying: list[Flight],
    plan: Plan,
    room: Room,
) -> tuple[float, bool]:
    """Seconds behind the plan for the first of a team's groups, and if that leaves a gap."""
    new = _flights(team[0])
    lift_off = new[0].course.start
    # An upload in flight is not safe, so a drone that goes on lands first.
    down = {
        f.sortie.agent.name: f.course.finish + 2 * SLACK for f in flying if f.sortie
    }
    earliest = max(
        so_far - (MOST_OVERLAP if relieves else 0),
        flying[-1].course.start - lift_off,
        *(down[s.agent.name] - lift_off for s in team[0] if s.agent.name in down),
    )
    all_down = max(earliest, max(down.values()) - lift_off)
    wanted = so_far - (OVERLAP if relieves and plan.scenario.height is None else 0)
    last_without_gap = _airborne(flying)[1] - _airborne(new)[0] - SLACK
    # The rest of the team keeps its times relative to these, so it must be clear too.
    for group in team[1:]:
        if down.keys().isdisjoint(sortie.agent.name for sortie in group):
            new += _flights(group)
    delays = [max(wanted, earliest), *np.arange(earliest, all_down, SLACK).tolist()]
    # A gap that the plan itself has is not closed, since a drone may be charging in it.
    delays.sort(key=lambda d: (d > max(last_without_gap, so_far), abs(d - wanted)))
    for delay in delays:
        if keep_apart(
            [each.delayed(delay) for each in new], flying, plan.scenario, room
        ):
            return delay, delay > last_without_gap
    return all_down, True
