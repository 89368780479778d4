"""Finds a way down that keeps clear of obstacles, walls and other drones."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from flying.airspace import SLACK, Course, Room, lagged
from inputs.trajectory import SAMPLE_STEP, Point, Points, Trajectory

# Metres.
RADII = (0.15, 0.3, 0.5, 0.8, 1.2, 1.8)
AIRBORNE = 0.05
ROUNDING = 0.01
HOP_ASIDE_HEIGHT = 0.3

HEADINGS = 12
SIDESTEP_SPEED = 0.4  # m/s, on average
SINK_RATE = 0.3  # m/s, on average
LONGEST_DESCENT = 60.0  # s; a segment holds little more
# Because of the downwash, a height between two drones in the air counts for this much.
DOWNWASH = 0.5


@dataclass(frozen=True)
class Hazard:
    """Where a drone may be: so many metres off a course, and after it at its end."""

    course: Course
    offset: Points


def descent_seconds(height: float) -> float:
    return min(LONGEST_DESCENT, 1 + max(0, height) / SINK_RATE)


def sidesteps(place: Point) -> Iterator[Trajectory]:
    """Level and then down, the shortest first. From the floor it climbs before that."""
    x, y, z = place
    path = Trajectory.beginning_at(place)
    if z < AIRBORNE:
        z = HOP_ASIDE_HEIGHT
        path = path.then((x, y, z), 2)
    for radius in RADII:
        for angle in (math.tau * step / HEADINGS for step in range(HEADINGS)):
            spot = (x + radius * math.cos(angle), y + radius * math.sin(angle))
            aside = path.then((*spot, z), 0.5 + radius / SIDESTEP_SPEED)
            yield aside.then((*spot, 0), descent_seconds(z))


class FreeFloor:
    """The room and the other drones, from one moment on."""

    def __init__(self, room: Room, hazards: list[Hazard], now: float) -> None:
        self._room = room
        # Any way down is over within a minute, and then stays where it is.
        last = max([now + LONGEST_DESCENT, *(h.course.finish for h in hazards)])
        self._times = np.arange(now, last + 2 * SLACK, SAMPLE_STEP)
        self._others = np.array(
            [
                hazard.course.along(self._times + shift) + hazard.offset
                for hazard in hazards
                for shift in np.linspace(-SLACK, SLACK, 6)
            ]
        ).reshape(-1, len(self._times), 3)

    def allows(self, way: Hazard, spare: float = 0) -> bool:
        """Whether it keeps the room's distances, and so many metres more."""
        room, course = self._room, way.course
        points = course.trajectory.samples + way.offset
        points = np.vstack([points, lagged(points, SAMPLE_STEP)])
        if room.least_gap(points) < room.margin + spare - ROUNDING:
            return False
        own = course.along(self._times) + way.offset
        gaps = self._others - own
        both_aloft = np.minimum(self._others[..., 2], own[:, 2]) > AIRBORNE
        gaps[..., 2] *= np.where(both_aloft, DOWNWASH, 1)
        least = np.einsum("ijk,ijk->ij", gaps, gaps).min(initial=math.inf)
        return bool(math.sqrt(least) >= room.clearance + spare)
