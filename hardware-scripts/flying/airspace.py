"""Where drones are due to be, and the room that they need."""

import math
from dataclasses import dataclass

import numpy as np

from inputs.fleet import Fleet
from inputs.site import BODY_RADIUS, Site
from inputs.trajectory import SAMPLE_STEP, Point, Points, Trajectory

# Seconds by which a drone may be early or late, through the radio or its own lag.
SLACK = 0.5
# Seconds by which the stock PID controller trails its setpoint. Others trail it less.
LAG = 0.5
LIFT_OFF_DELAY = 1.0  # s
POSITION_ERROR = 0.03  # m


@dataclass(frozen=True)
class Course:
    """A drone's setpoints, with the time on the shared clock at which they begin."""

    trajectory: Trajectory
    start: float
    cuts_motors: bool = False  # at its end, as the command to land does

    @staticmethod
    def standing(place: Point, t: float) -> "Course":
        return Course(Trajectory.beginning_at(place).then(place, SAMPLE_STEP), t)

    @property
    def finish(self) -> float:
        return self.start + self.trajectory.duration

    def at(self, t: float) -> Point:
        return self.trajectory.at(t - self.start)

    def landing(self, t: float, seconds: float) -> "Course":
        """What the command to land makes of it. That starts from the setpoint."""
        return Course(straight_down(self.at(t), seconds), t, cuts_motors=True)

    def along(self, times: Points) -> Points:
        """The sample that is nearest to each time."""
        samples = self.trajectory.samples
        steps = np.rint((times - self.start) / SAMPLE_STEP).astype(int)
        return np.take(samples, steps, axis=0, mode="clip")

    def offset(self, place: Point, t: float) -> Points:
        """To a drone's place from the nearest at which it may be, whatever its lag."""
        recent = self.along(t - np.arange(0, LIFT_OFF_DELAY + LAG, SAMPLE_STEP))
        offsets = place - recent
        return np.asarray(offsets[np.linalg.norm(offsets, axis=1).argmin()])


@dataclass(frozen=True)
class Room:
    """The metres that drones keep from things."""

    site: Site | None  # none for a flight with no scenario
    wall_distance: float  # from the edge of the space
    clearance: float  # between the centres of two drones
    extra_error: float  # of the lab's positioning

    @staticmethod
    def of(fleet: Fleet, site: Site | None) -> "Room":
        limits, extra = fleet.limits, fleet.equipment.positioning.extra_error
        return Room(site, limits.wall_distance, limits.clearance + extra, extra)

    @property
    def margin(self) -> float:
        """From a drone's centre to an obstacle or a wall."""
        return BODY_RADIUS + POSITION_ERROR + self.extra_error

    def least_gap(self, points: Points) -> float:
        if not self.site:
            return math.inf
        return float(self.site.from_anything(points, self.wall_distance).min())


def straight_down(place: Point, seconds: float) -> Trajectory:
    return Trajectory.beginning_at(place).then((*place[:2], 0), seconds)


def lagged(points: Points, step: float) -> Points:
    """Where the stock controller takes a drone, for setpoints so many seconds apart."""
    weights = np.exp(-np.arange(0, 10 * LAG, step) / LAG)
    weights[0] /= 2
    axes = np.pad(points, [(len(weights) - 1, len(weights)), (0, 0)], "edge").T
    return np.column_stack(
        [np.convolve(axis, weights / weights.sum(), "valid") for axis in axes]
    )


def closest_approach(one: Course, other: Course, axes: int = 3) -> float:
    """Metres while both are under way. With two axes, height does not count."""
    first, second = sorted((one, other), key=lambda course: course.start)
    ahead = first.trajectory.samples[
        round((second.start - first.start) / SAMPLE_STEP) :
    ]
    behind = second.trajectory.samples[: len(ahead)]
    if not len(behind):
        return math.inf
    apart = (ahead[: len(behind)] - behind)[:, :axes]
    # Lagging drones flatten a quick swerve round each other. That uses up the allowance.
    flown = np.linalg.norm(lagged(apart, SAMPLE_STEP), axis=1).min() + POSITION_ERROR
    return float(min(np.linalg.norm(apart, axis=1).min(), flown))


def closest_with_slack(one: Course, other: Course) -> float:
    """Metres seen from above, because of the downwash, if one is a little early or late."""
    return min(
        closest_approach(Course(one.trajectory, one.start + shift), other, 2)
        for shift in (-SLACK, 0, SLACK)
    )
