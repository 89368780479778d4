"""Where a drone believes itself to be. Its errors are assumptions, not measurements."""

import math
import random

from inputs.equipment import LOCO, MOCAP, Positioning
from inputs.trajectory import Point

# Seconds.
SETTLING = 1.0
LOCO_MEMORY = 10.0
POSE_LIFETIME = 0.5
# Metres.
LOCO_DEVIATION = 0.04
POSE_TOLERANCE = 0.5
# With no position, the estimate drifts with this error of the accelerometers, in m/s².
DRIFT = 0.005
STEADY_VARIANCE = 1e-4  # m²
VARIANCE_GROWTH = 0.01  # m²/s²


class Estimator:
    def __init__(self, positioning: Positioning, chance: random.Random) -> None:
        self.positioning = positioning
        self.error: Point = (0.0, 0.0, 0.0)  # the estimate less the truth
        self._chance = chance
        self._bias = [0.0, 0.0, 0.0]
        self._heading = chance.uniform(0, math.tau)
        self._now = self._reset = self._fixed = 0.0

    def reset(self) -> None:
        self._reset = self._now

    def take_pose(self, place: Point, truth: Point) -> None:
        """Another body's pose is of no use."""
        if math.dist(place, truth) <= POSE_TOLERANCE:
            self._fixed = self._now + POSE_LIFETIME

    def step(self, now: float, occluded: bool, flying: bool) -> None:
        seconds, self._now = now - self._now, now
        if self.positioning is not MOCAP and not occluded:
            self._fixed = now
        if self.positioning is LOCO:
            kept = math.exp(-seconds / LOCO_MEMORY)
            spread = LOCO_DEVIATION * math.sqrt(1 - kept**2)
            self._bias = [self._chance.gauss(kept * b, spread) for b in self._bias]
        drift = DRIFT * self._blind_seconds**2 / 2 if flying else 0
        x, y, z = self._bias
        self.error = (
            x + drift * math.cos(self._heading),
            y + drift * math.sin(self._heading),
            z,
        )

    @property
    def variance(self) -> float:
        return (
            STEADY_VARIANCE
            + math.exp((self._reset - self._now) / SETTLING)
            + VARIANCE_GROWTH * self._blind_seconds**2
        )

    @property
    def _blind_seconds(self) -> float:
        return max(0, self._now - self._fixed)
