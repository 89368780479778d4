"""Where drones are due to be, and how to keep them apart."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from inputs.trajectory import SAMPLE_STEP, Point, Trajectory, distance_over_floor

# Seconds by which a drone may be early or late, through the radio or its own lag.
SLACK = 0.5


@dataclass(frozen=True)
class Course:
    """A trajectory with the time on the shared clock at which it begins."""

    trajectory: Trajectory
    start: float

    @property
    def finish(self) -> float:
        return self.start + self.trajectory.duration

    def at(self, t: float) -> Point:
        return self.trajectory.at(t - self.start)


def closest_approach(one: Course, other: Course, axes: int = 3) -> float:
    """Metres while both are under way. With two axes, height does not count."""
    first, second = sorted((one, other), key=lambda course: course.start)
    ahead = first.trajectory.samples[
        round((second.start - first.start) / SAMPLE_STEP) :
    ]
    behind = second.trajectory.samples[: len(ahead)]
    gaps = np.linalg.norm((ahead[: len(behind)] - behind)[:, :axes], axis=1)
    return float(gaps.min(initial=math.inf))


def closest_with_slack(one: Course, other: Course) -> float:
    """Metres seen from above, because of the downwash, if one is a little early or late."""
    return min(
        closest_approach(Course(one.trajectory, one.start + shift), other, 2)
        for shift in (-SLACK, 0, SLACK)
    )


def landing_spots(
    places: list[Point],
    occupied: list[Point],
    clearance: float,
    corners: tuple[Point, Point] | None,
) -> list[Point]:
    """For each place, itself or the nearest at its height that has clear floor below."""

    def is_free(spot: Point, others: list[Point]) -> bool:
        return all(distance_over_floor(spot, other) >= clearance for other in others)

    spots, taken = list(places), list(occupied)
    # The lowest has the first choice, so that none descends onto another.
    for index in sorted(range(len(places)), key=lambda index: places[index][2]):
        place = places[index]
        if not is_free(place, taken):
            others = taken + spots[:index] + spots[index + 1 :]
            free = (p for p in _around(place, clearance, corners) if is_free(p, others))
            spots[index] = next(free, place)
        taken.append(spots[index])
    return spots


def _around(
    place: Point, clearance: float, corners: tuple[Point, Point] | None
) -> Iterator[Point]:
    x, y, z = place
    for radius in (clearance / 2, 1.1 * clearance, 2 * clearance):
        for angle in (math.tau * step / 12 for step in range(12)):
            near = (x + radius * math.cos(angle), y + radius * math.sin(angle), z)
            if not corners or all(
                corners[0][axis] <= near[axis] <= corners[1][axis] for axis in (0, 1)
            ):
                yield near
