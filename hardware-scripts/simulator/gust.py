"""A gust that blows a drone off its course, and dies away."""

import math
from collections.abc import Callable

import numpy as np

from inputs.trajectory import Point, Points

SECONDS = 1.5
SPEED = 1.4  # m/s, against which the controller holds the drone 0.7 m off
LOOK_AHEAD = np.arange(0, 4, 0.25)  # s
HEADINGS = 16


def wind(heading: float) -> Point:
    """For degrees from x."""
    angle = math.radians(heading)
    return SPEED * math.cos(angle), SPEED * math.sin(angle), 0.0


def most_open_heading(
    ahead: Points, others: list[Points], room: Callable[[Points], Points]
) -> float:
    """No script can save a drone that is blown into something, so that tests nothing.

    The arrays hold each drone's place at the LOOK_AHEAD times.
    """

    def least_gap(heading: float) -> float:
        gaps = []
        for seconds in (0.2, 0.35, 0.5):
            blown = ahead + seconds * np.array(wind(heading))
            gaps.append(room(blown).min())
            gaps += [np.hypot(*(blown - other).T[:2]).min() for other in others]
        return float(min(gaps))

    return max((360 * n / HEADINGS for n in range(HEADINGS)), key=least_gap)
