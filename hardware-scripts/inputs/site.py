"""What a drone must not touch: a scenario's obstacles, and the walls round its space."""

from dataclasses import dataclass

import numpy as np

from inputs.table import Table
from inputs.trajectory import Points

# Metres from the drone's centre: an arm of 46 mm, and a propeller of 23 mm.
BODY_RADIUS = 0.07


@dataclass(frozen=True)
class Ball:
    centre: list[float]
    radius: float

    def distances(self, points: Points) -> Points:
        offsets = points[:, : len(self.centre)] - self.centre
        return np.asarray(np.linalg.norm(offsets, axis=1) - self.radius)


@dataclass(frozen=True)
class Box:
    low: list[float]
    high: list[float]

    def beyond(self, points: Points) -> Points:
        """Metres outside along each axis, and negative inside."""
        points = points[:, : len(self.low)]
        return np.asarray(np.maximum(self.low - points, points - self.high))

    def distances(self, points: Points) -> Points:
        return np.asarray(np.linalg.norm(self.beyond(points).clip(0), axis=1))


@dataclass(frozen=True)
class Polygon:
    corners: Points

    def distances(self, points: Points) -> Points:
        x, y = points[:, 0], points[:, 1]
        least = np.full(len(points), np.inf)
        inside = np.zeros(len(points), bool)
        for (x0, y0), (x1, y1) in zip(self.corners, np.roll(self.corners, 1, 0)):
            dx, dy = x1 - x0, y1 - y0
            share = (((x - x0) * dx + (y - y0) * dy) / (dx**2 + dy**2 or 1)).clip(0, 1)
            least = np.minimum(
                least, np.hypot(x0 + share * dx - x, y0 + share * dy - y)
            )
            if dy:
                # A ray from a point inside crosses the edge an odd number of times.
                inside ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * dx / dy)
        return np.where(inside, 0.0, least)


@dataclass(frozen=True)
class Site:
    """A shape with fewer than three coordinates has no top or bottom."""

    space: Box
    obstacles: tuple[Ball | Box | Polygon, ...] = ()

    @staticmethod
    def read(scenario: Table) -> "Site":
        space = scenario.table("space")
        listed = scenario.values.get("obstacles")
        obstacles = scenario.tables("obstacles") if listed else []
        return Site(
            Box(space.numbers("min"), space.numbers("max")),
            tuple(map(_obstacle, obstacles)),
        )

    @property
    def dimension(self) -> int:
        return len(self.space.low)

    def from_obstacles(self, points: Points) -> Points:
        """Metres from each point to the nearest obstacle, and 0 or less inside one."""
        least = np.full(len(points), np.inf)
        for obstacle in self.obstacles:
            least = np.minimum(least, obstacle.distances(points))
        return least

    def from_walls(self, points: Points, wall_distance: float) -> Points:
        """The same for walls and a ceiling that stand so far outside the space."""
        beyond = self.space.beyond(points)
        if self.dimension == 3:
            beyond[:, 2] = points[:, 2] - self.space.high[2]  # the floor is no wall
        return np.asarray(wall_distance - beyond.max(axis=1))

    def from_anything(self, points: Points, wall_distance: float) -> Points:
        walls = self.from_walls(points, wall_distance)
        return np.minimum(self.from_obstacles(points), walls)


def _obstacle(table: Table) -> Ball | Box | Polygon:
    if "polygon" in table.values:
        return Polygon(np.transpose(table.columns("polygon", 2)))
    if "center" in table.values:
        return Ball(table.numbers("center"), table.number("radius"))
    return Box(table.numbers("min"), table.numbers("max"))
