"""The drone's compressed trajectory format: Bézier segments in x, y, z and yaw."""

import bisect
import itertools
import math
import struct
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float, float]
Points = NDArray[np.float64]  # a row of x, y and z for each, or one number

MEMORY_BYTES = 4096
POINTS_BY_TYPE = (0, 1, 3, 7)
SAMPLE_STEP = 0.1  # s
TERMINATOR = bytes(3)


@dataclass(frozen=True)
class Segment:
    milliseconds: int
    # For each axis the control points, the first included, in mm or tenths of a degree.
    axes: tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Trajectory:
    origin: tuple[int, ...]
    segments: tuple[Segment, ...] = ()

    @staticmethod
    def beginning_at(place: Point, yaw_degrees: float = 0) -> "Trajectory":
        return Trajectory((*_millimetres(place), round(10 * yaw_degrees)))

    @staticmethod
    def decode(image: bytes) -> "Trajectory":
        """Reads up to the terminator, and raises struct.error if there is none."""
        origin = here = struct.unpack_from("<4h", image)
        offset = 8
        segments: list[Segment] = []
        while True:
            types, milliseconds = struct.unpack_from("<BH", image, offset)
            if milliseconds == 0:
                return Trajectory(origin, tuple(segments))
            offset += 3
            axes = []
            for axis, first in enumerate(here):
                count = POINTS_BY_TYPE[types >> 2 * axis & 3]
                axes.append((first, *struct.unpack_from(f"<{count}h", image, offset)))
                offset += 2 * count
            segments.append(Segment(milliseconds, tuple(axes)))
            here = tuple(points[-1] for points in axes)

    def encode(self) -> bytes:
        image = struct.pack("<4h", *self.origin)
        for segment in self.segments:
            types = sum(
                POINTS_BY_TYPE.index(len(points) - 1) << 2 * axis
                for axis, points in enumerate(segment.axes)
            )
            stored = [point for points in segment.axes for point in points[1:]]
            image += struct.pack(
                f"<BH{len(stored)}h", types, segment.milliseconds, *stored
            )
        # The firmware ignores the count of segments, and would fly on into stale memory.
        return image + TERMINATOR

    def then(self, place: Point, seconds: float) -> "Trajectory":
        """Goes on from rest to rest, and turns to a yaw of 0."""
        last = [p[-1] for p in self.segments[-1].axes] if self.segments else self.origin
        axes = tuple(
            (begin,) if begin == end else (begin, begin, end, end)
            for begin, end in zip(last, (*_millimetres(place), 0))
        )
        move = Segment(round(1000 * seconds), axes)
        return Trajectory(self.origin, (*self.segments, move))

    def followed_by(self, other: "Trajectory") -> "Trajectory":
        """The other must begin where this one ends."""
        return Trajectory(self.origin, self.segments + other.segments)

    @property
    def duration(self) -> float:
        return self._joints[-1]

    @property
    def end(self) -> Point:
        return self.at(self.duration)

    def at(self, seconds: float) -> Point:
        """Metres. Before its start and after its end, a trajectory stands still."""
        seconds = min(max(seconds, 0), self.duration)
        index = min(bisect.bisect(self._joints, seconds), len(self.segments)) - 1
        segment = self.segments[index]
        share = 1000 * (seconds - self._joints[index]) / segment.milliseconds
        x, y, z = (_bezier(points, share) / 1000 for points in segment.axes[:3])
        return x, y, z

    def sampled(self, step: float) -> Points:
        """The position every so many seconds, up to one at or past its end."""
        times = step * np.arange(math.ceil(self.duration / step) + 1)
        cuts = np.searchsorted(times, self._joints[1:-1])
        rows = []
        for segment, begins, own in zip(
            self.segments, self._joints, np.split(times, cuts)
        ):
            shares = (1000 * (own - begins) / segment.milliseconds).clip(0, 1)
            axes = [_bezier(points, shares) + 0 * shares for points in segment.axes[:3]]
            rows.append(np.column_stack(axes))
        return np.concatenate(rows) / 1000

    @cached_property
    def samples(self) -> Points:
        return self.sampled(SAMPLE_STEP)

    @cached_property
    def _joints(self) -> list[float]:
        lengths = (segment.milliseconds for segment in self.segments)
        return [total / 1000 for total in itertools.accumulate(lengths, initial=0)]


def distance_over_floor(one: Point, other: Point) -> float:
    return math.dist(one[:2], other[:2])


def _millimetres(place: Point) -> list[int]:
    return [round(1000 * metres) for metres in place]


def _bezier(points: tuple[int, ...], share: Any) -> Any:
    """At one share of the way, or at an array of them."""
    level: list[Any] = list(points)
    while len(level) > 1:
        level = [a + share * (b - a) for a, b in itertools.pairwise(level)]
    return level[0]
