"""Whether a sortie leaves room for the drone's body and its tracking error."""

import math

import numpy as np

from flying.airspace import Room, lagged
from inputs.plan import Sortie
from inputs.table import BadInput

CHECK_STEP = 0.02  # s
COLUMN_POINTS = 100
ROUNDING = 0.002  # m


def require_room(sortie: Sortie, room: Room) -> None:
    """On its setpoints, on the corners that a lagging drone cuts, and in its climb."""
    assert room.site
    setpoints = sortie.trajectory.sampled(CHECK_STEP)
    climb = np.linspace(sortie.origin.position, setpoints[0], COLUMN_POINTS)
    points = np.vstack([climb, setpoints, lagged(setpoints, CHECK_STEP)])
    needs = f"and the drone's body and tracking error need {room.margin:.2f} m"

    gap = float(room.site.from_obstacles(points).min())
    if gap < room.margin - ROUNDING:
        raise BadInput(
            f"{sortie.file}: it comes within {max(0, gap):.3f} m of an obstacle, {needs}; "
            f"raise the scenario's mission.clearance by {_up(room.margin - gap)} m or "
            "more, then plan and export again"
        )
    gap = float(room.site.from_walls(points, room.wall_distance).min())
    if gap < room.margin - ROUNDING:
        raise BadInput(
            f"{sortie.file}: it comes within {max(0, gap):.3f} m of a wall, {needs}; if "
            f"{_up(room.wall_distance + room.margin - gap)} m are free round the space, "
            "give that as the fleet file's limits.wall_distance, and otherwise move the "
            "scenario's space.min and space.max in from the walls"
        )


def _up(metres: float) -> str:
    return f"{math.ceil(100 * metres + 1) / 100:g}"
