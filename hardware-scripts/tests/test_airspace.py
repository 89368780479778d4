"""Take-offs, hand-overs and landings keep drones apart."""

import math
from dataclasses import replace

import numpy as np
import pytest
from cflib.crazyflie.mem import CompressedSegment, CompressedStart

from flying.airspace import Course, Room, lagged, straight_down
from flying.clearances import require_room
from flying.free_floor import FreeFloor, Hazard
from flying.schedule import (
    TAKE_OFF_BYTES,
    Flight,
    keep_apart,
    schedule,
    with_take_off,
)
from inputs.plan import read_plan
from inputs.site import Ball, Box, Polygon, Site
from inputs.table import BadInput
from inputs.trajectory import Trajectory

ROOM = Room(Site(Box([0, 0], [2, 2])), 0.2, 0.2, 0)


@pytest.fixture
def plan(short):
    return read_plan(short / "plan", short / "onboard")


def by_way_of(sortie, *waypoints):
    """The sortie, as straight legs to each (x, y, seconds), and then down."""
    path = Trajectory.beginning_at((*sortie.origin.position[:2], 0.5))
    for x, y, seconds in waypoints:
        path = path.then((x, y, 0.5), seconds)
    return replace(sortie, trajectory=path.then(sortie.destination.position, 2))


def test_the_take_off_is_packed_as_cflib_would(plan):
    sortie = plan.teams[0][0]
    image = with_take_off(sortie, [sortie], (0.25, 0.5, 0), yaw=90).encode()
    x, y = 0.2001, 0.6001  # cflib truncates
    parts = [
        CompressedStart(0.25, 0.5, 0, math.pi / 2),
        CompressedSegment(2, [], [], [0, 0.5, 0.5], [math.pi / 2, 0, 0]),
        CompressedSegment(1, [0.25, x, x], [0.5, y, y], [], []),
    ]
    exported = sortie.file.read_bytes()
    assert image == b"".join(part.pack() for part in parts) + exported[8:]
    assert len(image) == len(exported) + TAKE_OFF_BYTES


def test_a_newcomer_waits_for_an_outgoing_curve_to_leave_its_station(plan):
    outgoing, incoming = plan.teams[0][0], plan.teams[1][0]
    incoming = by_way_of(incoming, (0.2, 1.4, 20))

    def launch(*waypoints):
        teams = [[by_way_of(outgoing, *waypoints)], [incoming]]
        return schedule(replace(plan, teams=teams), ROOM)[1]

    assert launch((1.8, 1.4, 20)).after == 19
    # It is over the newcomer's station from 8 s to 21 s after its own launch.
    hindered = launch((0.2, 1.4, 5), (0.2, 1.4, 13), (1.8, 1.4, 2))
    assert 22 <= hindered.after < 23.5
    stuck = launch((0.2, 1.4, 5), (0.2, 1.4, 15))
    assert stuck.leaves_gap and stuck.after > 23


def test_only_a_launch_on_time_may_come_within_the_separation(plan):
    # They fly side by side, between the clearance of 0.2 m and the separation of 0.3 m.
    def flight(sortie, y, start, take_off):
        path = Trajectory.beginning_at((1, y, 0.5)).then((1, y, 0.5), 30)
        return Flight(Course(path, start), replace(sortie, take_off=take_off))

    def may_launch(start, take_off=3.0, y=1.25):
        outgoing = flight(plan.teams[0][0], 1, 100, take_off)
        relief = flight(plan.teams[1][0], y, start, take_off)
        return keep_apart([relief], [outgoing], plan.scenario, ROOM)

    assert may_launch(120) and may_launch(120.4)
    assert not may_launch(121)
    assert may_launch(131)
    assert not may_launch(120, take_off=None)
    assert not may_launch(120, y=1.15)


def test_a_staggered_team_needs_room_for_the_slack(plan):
    one, other = plan.teams[0]
    # The first is 0.45 m past the second's station when that lifts off.
    team = [
        by_way_of(one, (1.8, 1.4, 5), (0.2, 1.4, 2), (0.2, 0.2, 13)),
        replace(by_way_of(other, (1.8, 0.6, 4), (1.8, 0.6, 20)), start=8.7),
    ]
    with pytest.raises(BadInput, match="of a2 if one is up to 0.5 s late"):
        schedule(replace(plan, teams=[team]), ROOM)
    team[1] = replace(team[1], start=10)
    shifts = schedule(replace(plan, teams=[team]), ROOM)
    assert [shift.after for shift in shifts] == [0, 10]


def test_teammates_that_cross_are_refused(plan):
    team = [by_way_of(s, (*s.destination.position[:2], 20)) for s in plan.teams[0]]
    with pytest.raises(BadInput, match=r"h0-a1.bin: it comes within 0.000 m of a2"):
        schedule(replace(plan, teams=[team]), ROOM)


def test_a_swerve_that_lagging_drones_would_flatten_is_refused(plan):
    def team(seconds):
        one, other = plan.teams[0]
        swerve = [
            (0.78, 1, 3),
            (0.78, 1.22, seconds),
            (1.22, 1.22, seconds),
            (1.22, 1, seconds),
        ]
        still = by_way_of(other, (1, 1, 3), (1, 1, 30), (0.2, 0.6, 3))
        return [by_way_of(one, (0.5, 1, 3), *swerve, (1.8, 1.4, 3)), still]

    schedule(replace(plan, teams=[team(3)]), ROOM)
    with pytest.raises(BadInput, match="raise mission.separation"):
        schedule(replace(plan, teams=[team(0.3)]), ROOM)


def test_a_sortie_that_fills_the_memory_is_refused(plan):
    legs = [(0.1 + leg % 2, 0.1 + leg % 2, 1) for leg in range(270)]
    with pytest.raises(BadInput, match="no room for the take-off"):
        schedule(replace(plan, teams=[[by_way_of(plan.teams[0][0], *legs)]]), ROOM)


def test_a_way_down_must_clear_drones_obstacles_and_walls():
    site = Site(Box([0, 0, 0], [4, 4, 3]), (Ball([2, 2, 1], 0.5),))
    passing = Trajectory.beginning_at((0, 3, 0.5)).then((4, 3, 0.5), 8)
    hazards = [
        Hazard(course, np.zeros(3))
        for course in (Course.standing((1, 1, 0), 0), Course(passing, 0))
    ]
    floor = FreeFloor(Room(site, 0, 0.2, 0), hazards, 0)

    def allows(place, seconds=3, start=0):
        return floor.allows(
            Hazard(Course(straight_down(place, seconds), start), np.zeros(3))
        )

    assert allows((1.25, 1, 1)) and not allows((1.15, 1, 1))
    assert allows((2.62, 2, 2)) and not allows((2.55, 2, 2))
    assert allows((0.11, 2, 1)) and not allows((0.05, 2, 1))
    # The other passes x = 2 after 4 s, and flies over one that has landed by then.
    assert allows((2, 3, 1), seconds=2) and not allows((2, 3, 1), seconds=8)


def test_distances_agree_with_points_on_each_surface():
    chance = np.random.default_rng(0)
    corners = np.array([[0, 0], [2, 0], [2, 2], [1, 0.5], [0, 2]], float)
    edge = np.vstack(
        [np.linspace(a, b, 2000) for a, b in zip(corners, np.roll(corners, 1, 0))]
    )
    points = chance.uniform(-1, 3, (200, 3))
    nearest = np.linalg.norm(points[:, None, :2] - edge, axis=2).min(axis=1)
    x, y, _ = points.T
    inside = (x > 0) & (x < 2) & (y > 0) & (y < 0.5 + 1.5 * abs(x - 1))
    assert Polygon(corners).distances(points) == pytest.approx(
        nearest * ~inside, abs=1e-3
    )
    box = Box([0, 0], [2, 1]).distances(np.array([[5, 5, 9], [1, 0.5, 9], [1, -2, 0]]))
    assert box.tolist() == [5, 0, 2]


def test_a_lagging_drone_flies_inside_a_circle():
    times = np.arange(0, 20, 0.02)
    circle = np.column_stack([np.cos(2 * times), np.sin(2 * times), 0 * times])
    # A first-order lag of T passes a frequency w with a gain of 1 / sqrt(1 + (wT)²).
    radius = np.linalg.norm(lagged(circle, 0.02)[700])
    assert radius == pytest.approx(1 / math.sqrt(2), abs=1e-3)


def test_a_corner_that_is_cut_or_a_wall_that_is_near_is_refused(plan):
    sortie = by_way_of(
        plan.teams[0][0], (1.2, 0.6, 1.5), (1.2, 1.4, 1.5), (1.8, 1.4, 3)
    )
    site = Site(plan.scenario.site.space, (Box([0.7, 0.71], [1.09, 1.0]),))
    assert site.from_obstacles(sortie.trajectory.samples).min() > 0.1
    with pytest.raises(BadInput, match="of an obstacle.*mission.clearance"):
        require_room(sortie, Room(site, 0.2, 0.2, 0))
    along_the_edge = by_way_of(sortie, (0.05, 0.6, 5))
    require_room(along_the_edge, Room(plan.scenario.site, 0.06, 0.2, 0))
    with pytest.raises(BadInput, match="0.050 m of a wall.*limits.wall_distance"):
        require_room(along_the_edge, Room(plan.scenario.site, 0, 0.2, 0))
