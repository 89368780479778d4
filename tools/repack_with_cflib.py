"""Check compressed trajectories against cflib, and print where they lead.

    repack_with_cflib.py SECONDS FILE.bin ...

Each file is decoded here, packed again by cflib's own classes, and must come out the
same. For each, one line of JSON then gives the position every so many seconds.
"""

import json
import math
import struct
import sys
from pathlib import Path

from cflib.crazyflie.mem import (  # type: ignore[import-untyped]
    CompressedSegment,
    CompressedStart,
)

POINTS_BY_TYPE = (0, 1, 3, 7)

# Milliseconds, and for x, y, z and yaw the control points after the first.
Segment = tuple[int, list[list[int]]]


def decode(image: bytes) -> tuple[list[int], list[Segment]]:
    """The start and the segments, up to and with the one of no duration."""
    start, offset = list(struct.unpack_from("<4h", image)), 8
    segments: list[Segment] = []
    while not segments or segments[-1][0] > 0:
        types, milliseconds = struct.unpack_from("<BH", image, offset)
        offset += 3
        axes = []
        for axis in range(4):
            count = POINTS_BY_TYPE[types >> 2 * axis & 3]
            axes.append(list(struct.unpack_from(f"<{count}h", image, offset)))
            offset += 2 * count
        segments.append((milliseconds, axes))
    return start, segments


def in_si(thousandths: int) -> float:
    """A quarter of a unit further from zero, since cflib truncates."""
    return (thousandths + math.copysign(0.25, thousandths)) / 1000


def repack(start: list[int], segments: list[Segment]) -> bytes:
    parts = [CompressedStart(*map(in_si, start[:3]), 0.0)]
    for milliseconds, axes in segments:
        points = [[in_si(point) for point in axis] for axis in axes]
        parts.append(CompressedSegment(in_si(milliseconds), *points))
    return b"".join(bytes(part.pack()) for part in parts)


def bezier(points: list[int], share: float) -> float:
    degree = len(points) - 1
    return sum(
        math.comb(degree, i) * share**i * (1 - share) ** (degree - i) * point
        for i, point in enumerate(points)
    )


def positions(
    start: list[int], segments: list[Segment], every: int
) -> list[list[float]]:
    """Metres at each multiple of so many milliseconds, and at the very end."""
    here, began, found = start[:3], 0, []
    for milliseconds, axes in segments:
        curves = [[first, *rest] for first, rest in zip(here, axes)]
        for time in range(-began % every, milliseconds, every):
            found.append([bezier(c, time / milliseconds) / 1000 for c in curves])
        here, began = [curve[-1] for curve in curves], began + milliseconds
    return [*found, [coordinate / 1000 for coordinate in here]]


def main(seconds: str, *files: str) -> None:
    for name in files:
        image = Path(name).read_bytes()
        start, segments = decode(image)
        if repack(start, segments) != image:
            sys.exit(f"{name}: cflib packs other bytes")
        print(json.dumps(positions(start, segments, round(1000 * float(seconds)))))


if __name__ == "__main__":
    main(*sys.argv[1:])
