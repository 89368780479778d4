"""Take-offs, hand-overs and landings keep drones apart."""

import math
from dataclasses import replace
from unittest.mock import Mock

import pytest
from cflib.crazyflie.mem import CompressedSegment, CompressedStart

from flying.airspace import Course, landing_spots
from flying.clock import Clock
from flying.control import Danger
from flying.mission import Mission
from flying.schedule import (
    TAKE_OFF_BYTES,
    Flight,
    Shift,
    keep_apart,
    schedule,
    with_take_off,
)
from inputs.fleet import Limits
from inputs.plan import read_plan
from inputs.table import BadInput
from inputs.trajectory import Trajectory, distance_over_floor

CORNERS = ((0, 0, 0), (2, 2, 0))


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
        CompressedSegment(
            2, [0.25, x, x], [0.5, y, y], [0, 0.5, 0.5], [math.pi / 2, 0, 0]
        ),
        CompressedSegment(1, [], [], [], []),
    ]
    exported = sortie.file.read_bytes()
    assert image == b"".join(part.pack() for part in parts) + exported[8:]
    assert len(image) == len(exported) + TAKE_OFF_BYTES


def test_a_newcomer_waits_for_an_outgoing_curve_to_leave_its_station(plan):
    outgoing, incoming = plan.teams[0][0], plan.teams[1][0]
    incoming = by_way_of(incoming, (0.2, 1.4, 20))

    def launch(*waypoints):
        teams = [[by_way_of(outgoing, *waypoints)], [incoming]]
        return schedule(replace(plan, teams=teams), Limits())[1]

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
        return keep_apart([relief], [outgoing], plan, Limits())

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
        schedule(replace(plan, teams=[team]), Limits())
    team[1] = replace(team[1], start=10)
    shifts = schedule(replace(plan, teams=[team]), Limits())
    assert [shift.after for shift in shifts] == [0, 10]


def test_no_drone_lands_on_a_teammate_that_never_left(plan):
    one, other = plan.teams[0]
    drone = Mock(lost="", sample=Mock(t=99.0))
    drone.name = "a1"
    control = Mock(clock=Clock(), drones={"a1": drone})
    mission = Mission(control, plan, [Shift([other], 5, False)])
    with pytest.raises(Danger, match="a1: a2 has not left s2"):
        list(mission._follow(one, Course(one.trajectory, 0), 3))


def test_teammates_that_cross_are_refused(plan):
    team = [by_way_of(s, (*s.destination.position[:2], 20)) for s in plan.teams[0]]
    with pytest.raises(BadInput, match=r"h0-a1.bin: it comes within 0.000 m of a2"):
        schedule(replace(plan, teams=[team]), Limits())


def test_a_sortie_that_fills_the_memory_is_refused(plan):
    legs = [(0.1 + leg % 2, 0.1 + leg % 2, 1) for leg in range(270)]
    with pytest.raises(BadInput, match="no room for the take-off"):
        schedule(replace(plan, teams=[[by_way_of(plan.teams[0][0], *legs)]]), Limits())


def test_no_drone_lands_on_another_or_outside_the_space():
    parked = (0, 0, 0)
    places = [(1, 1, 1.5), (1, 1, 0.5), (0.01, 0.01, 0.5), (1.5, 0.5, 0.5)]
    spots = landing_spots(places, [parked], 0.2, CORNERS)
    assert [spot == place for spot, place in zip(spots, places)] == [0, 1, 0, 1]
    assert distance_over_floor(spots[0], spots[1]) >= 0.2
    assert distance_over_floor(spots[2], parked) >= 0.2
    assert min(spots[2]) >= 0
