"""Sees a drone down from every flight, whatever has become of the mission.

Each course ends on the floor, and is clear of all the others. A drone leaves its course only
for one that is clear of them too, so that it is always safe to do nothing.
"""

import math
from collections.abc import Collection

from flying.airspace import Course, Room, straight_down
from flying.clock import Clock, Routine
from flying.drone import DELAYS, Drone
from flying.free_floor import FreeFloor, descent_seconds, sidesteps
from inputs.site import BODY_RADIUS
from inputs.trajectory import distance_over_floor

# Seconds.
MOTORS_OFF_TIMEOUT = 6.0
UNHEARD_LANDING = 3.0
SEARCH_PAUSE = 0.3
FIRST_UPLOAD_LEAD = 0.3
GUST_ALLOWANCE = 2.0  # a slower descent, in which a displaced drone comes back
# Metres.
ON_FLOOR = 0.03
DRIFT_ALLOWANCE = 0.2

ATTEMPTS = 3


class Pilot:
    def __init__(
        self, drone: Drone, fleet: Collection[Drone], room: Room, clock: Clock
    ) -> None:
        self.drone = drone
        self._fleet = fleet
        self._room = room
        self._clock = clock
        self._upload_lead = FIRST_UPLOAD_LEAD
        self._landings = 0  # sent at the end of this flight
        self.may_make_way = False

    @property
    def is_done(self) -> bool:
        """Whether the drone is down, or nothing more can be done for it."""
        drone = self.drone
        if not drone.courses:
            return True
        hopeless = drone.lost or drone.sample.disabled or self._landings >= ATTEMPTS
        return bool(hopeless) and self._clock.now > self._finish + MOTORS_OFF_TIMEOUT

    def run(self, leaves_course: bool = True) -> Routine[None]:
        drone = self.drone
        while True:
            course = drone.course
            if not course:
                self._landings = 0
                if self.may_make_way and leaves_course and self._is_in_the_way():
                    yield from self._make_way()
            elif drone.awaits_answer or drone.intended or drone.sample.disabled:
                pass
            elif drone.silent:
                yield from self._land_unheard()
            elif len(drone.courses) > 1:
                pass
            elif drone.sample.t >= course.finish:
                yield from self._stop_motors(course)
            elif drone.recalled and leaves_course and not course.cuts_motors:
                yield from self._come_down(course)
            yield False

    @property
    def _finish(self) -> float:
        return max(course.finish for course in self.drone.courses)

    def _stop_motors(self, course: Course) -> Routine[None]:
        """At the end of an upload the drone hovers on, just above the floor."""
        drone = self.drone
        waited = drone.sample.t - course.finish
        ignored = waited > MOTORS_OFF_TIMEOUT and self._landings < ATTEMPTS
        if ignored or not course.cuts_motors:
            self._landings += 1
            yield from drone.land(descent_seconds(drone.sample.position[2]))

    def _land_unheard(self) -> Routine[None]:
        """It may still hear. Only after its upload is it known to be over free floor."""
        drone, clock = self.drone, self._clock
        if 0.5 < clock.now - self._finish < UNHEARD_LANDING:
            drone.send_landing(UNHEARD_LANDING)
            yield from clock.wait(lambda: not drone.silent, 1)

    def _come_down(self, course: Course) -> Routine[None]:
        drone, now = self.drone, self._clock.now
        place, setpoint = drone.sample.position, course.at(now)
        is_low = place[2] < ON_FLOOR + self._room.extra_error
        # A landing from a setpoint in the air would first lift it off the floor.
        if is_low and math.dist(place, setpoint) > 2 * ON_FLOOR:
            if (yield from self._divert(Course(straight_down(place, 0.5), now))):
                return
            now = self._clock.now
        if drone.silent or drone.courses != [course]:
            return

        seconds = descent_seconds(max(place[2], course.at(now + DELAYS[-1])[2]))
        seconds += GUST_ALLOWANCE * (len(drone.displaced(course)) > 1)
        floor, start = self._free_floor(), now + self._upload_lead

        def is_free(way: Course, spare: float) -> bool:
            return all(floor.allows(each, spare) for each in drone.displaced(way))

        # With no position it drifts, so it takes more room where there is any.
        for spare in (0,) if drone.sample.positioned else (DRIFT_ALLOWANCE, 0):
            if all(
                is_free(course.landing(now + delay, seconds), spare) for delay in DELAYS
            ):
                drone.say("landing now")
                yield from drone.land(seconds)
                return
            ways = (Course(path, start) for path in sidesteps(course.at(start)))
            if way := next((way for way in ways if is_free(way, spare)), None):
                yield from self._divert(way)
                return
        yield from self._clock.sleep(SEARCH_PAUSE)

    def _divert(self, way: Course) -> Routine[bool]:
        drone = self.drone
        if problem := (yield from drone.divert(way)):
            if self._upload_lead == FIRST_UPLOAD_LEAD:
                drone.say(f"stays on its course for now, since {problem}")
            self._upload_lead = min(2.0, 2 * self._upload_lead)
            yield from self._clock.sleep(SEARCH_PAUSE)
            return False
        x, y, _ = way.trajectory.end
        drone.say(f"landing now, at ({x:.2f}, {y:.2f})")
        drone.recalled = False
        return True

    def _is_in_the_way(self) -> bool:
        """Whether a drone that cannot be told otherwise is going to land on this one."""
        drone = self.drone
        return not (drone.silent or drone.sample.disabled or drone.handled) and any(
            distance_over_floor(course.trajectory.end, drone.sample.position)
            < 2 * BODY_RADIUS
            and course.finish > self._clock.now
            for other in self._fleet
            if other.silent
            for course in other.courses
        )

    def _make_way(self) -> Routine[None]:
        drone, clock = self.drone, self._clock
        place, floor = drone.sample.position, self._free_floor()
        ways = (Course(path, clock.now + 1) for path in sidesteps((*place[:2], 0)))
        way = next(
            (w for w in ways if all(map(floor.allows, drone.displaced(w)))), None
        )
        if way and drone.seconds_unpositioned < 1:
            drone.say("moves aside, since a drone that is not heard will land here")
            drone.intended = way
            try:
                yield from drone.upload(way.trajectory)
                yield from drone.arm()
                yield from drone.start(way.trajectory)
            finally:
                drone.intended = None
        yield from clock.sleep(SEARCH_PAUSE)

    def _free_floor(self) -> FreeFloor:
        others = (drone for drone in self._fleet if drone is not self.drone)
        hazards = [hazard for drone in others for hazard in drone.hazards()]
        return FreeFloor(self._room, hazards, self._clock.now)
