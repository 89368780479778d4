"""How a drone moves under the firmware's stock PID controller."""

import math
import random

from inputs.trajectory import Point

# The controller asks for a velocity of twice the error, up to a limit on each axis. It
# ignores the trajectory's own velocity.
LAG = 0.5  # s
MOST_SPEED = 1.0  # m/s
# It expects 29 g. With two decks, its integrator needs this long to make up the thrust.
LIFT_OFF_DELAY = 1.0  # s
WANDER = 0.01  # m per root second


class Body:
    def __init__(self, position: Point, air: random.Random) -> None:
        self.position = position
        self._air = air
        self._pulled = 0.0  # s for which it has been told to be above the floor

    def fly(self, aim: Point, wind: Point, seconds: float) -> None:
        if self._pulled < LIFT_OFF_DELAY:
            self._pulled += seconds if aim[2] > 0 else 0
            return
        share, most = -math.expm1(-seconds / LAG), MOST_SPEED * seconds
        x, y, z = (
            at
            + max(-most, min(most, share * (wanted - at)))
            + blown * seconds
            + self._air.gauss(0, WANDER * math.sqrt(seconds))
            for at, wanted, blown in zip(self.position, aim, wind)
        )
        # The floor holds a drone where it touches.
        self.position = (x, y, z) if z > 0 else (*self.position[:2], 0.0)

    def drop(self, skid: float) -> float:
        """The motors stop. Returns the metres that it falls."""
        x, y, z = self.position
        self.position, self._pulled = (x + skid, y, 0.0), 0.0
        return z
