"""The control loop: it runs routines in turn, watches the drones, and has them landed."""

import itertools
import math
import traceback
from collections.abc import Callable

from flying.airspace import Course, Room, closest_approach
from flying.clock import Clock, Danger, Routine, Trouble, together
from flying.drone import Drone
from flying.emergency import stop_connected
from flying.host import Host
from flying.journal import Journal
from flying.link import Link
from flying.pilot import Pilot
from inputs.fleet import Fleet
from inputs.site import Site
from inputs.trajectory import Trajectory

# Seconds.
CLOSE_TIMEOUT = 3.0
MOST_START_SKEW = 1.0
REMINDER_AFTER = 10.0
# Courses that began a little out of step may use up this share of the clearance.
SKEW_ALLOWANCE = 0.2
MOST_FAILURES = 10  # of the script itself, before it leaves the drones to their uploads

# Exit statuses. 2 is for bad input.
DONE, CUT_SHORT, NOT_STARTED = 0, 1, 3


class Control:
    def __init__(
        self, fleet: Fleet, journal: Journal, host: Host, site: Site | None = None
    ) -> None:
        self.fleet = fleet
        self.limits = fleet.limits
        self.room = Room.of(fleet, site)
        self.journal = journal
        self.host = host
        self.clock = Clock(host.time)
        self.links: dict[str, Link] = {}
        self.drones: dict[str, Drone] = {}
        self.grounded = False  # nothing more may take off
        # Told what has gone wrong with one drone, which the others might do without.
        self.on_setback: Callable[[Drone, str], None] = lambda _, why: self.ground(why)
        self.at_end: list[Callable[[], object]] = []
        self._routines: list[Routine[None]] = []
        self._pilots: dict[Pilot, Routine[None]] = {}
        self._launched = self._landing = self._stopped = False
        self._silent: set[Drone] = set()
        self._lost: set[Drone] = set()
        self._named: dict[Drone, float] = {}  # when, as not confirmed to have stopped
        self._paced = 0.0

    def run(self, main: Routine[None]) -> int:
        """Returns the exit status, once the drones are down and the links closed."""
        self.spawn(main)
        failures = 0
        try:
            while failures < MOST_FAILURES and not self._is_over():
                try:
                    self._turn()
                except Danger as danger:
                    self._land_all(str(danger))
                except Exception:  # noqa: BLE001 (the drones come first)
                    failures += 1
                    self._land_all(f"the script failed:\n{traceback.format_exc()}")
        finally:
            self._close()
        if not self.grounded:
            return DONE
        return CUT_SHORT if self._launched else NOT_STARTED

    def spawn(self, routine: Routine[None]) -> None:
        self._routines.append(routine)

    def add(self, drone: Drone) -> None:
        self.drones[drone.name] = drone
        pilot = Pilot(drone, self.drones.values(), self.room, self.clock)
        self._pilots[pilot] = pilot.run()

    def say(self, text: str) -> None:
        self.host.show(self.journal.event(self.clock.now, text.rstrip()))

    def ground(self, cause: str) -> None:
        self.grounded = True
        self.say(f"STOPPING. {cause}")

    def courses(self) -> list[Course]:
        return [course for drone in self.drones.values() for course in drone.courses]

    def launch(self, team: dict[Drone, Trajectory]) -> Routine[list[Course]]:
        """Starts armed drones on what they hold, all together."""
        self._launched = True
        yield from together([drone.start(path) for drone, path in team.items()])
        courses = [drone.courses[0] for drone in team]
        least = (1 - SKEW_ALLOWANCE) * self.room.clearance
        if any(
            abs(one.start - other.start) > MOST_START_SKEW
            or closest_approach(one, other) < least
            for one, other in itertools.combinations(courses, 2)
        ):
            raise Danger("the team did not start together")
        return courses

    def _is_over(self) -> bool:
        return not self._routines and all(
            pilot.is_done or self._stopped for pilot in self._pilots
        )

    def _turn(self) -> None:
        self.host.wait()
        self._refresh()
        if self.host.signals.stop and not self._stopped:
            self._stopped = self._landing = self.grounded = True
            self._routines = [
                stop_connected(self.links, self.drones, self.clock, self.say)
            ]
        unhurried = [self._step(routine) for routine in list(self._routines)]
        if not self._stopped:
            unhurried += [self._step_pilot(pilot) for pilot in self._pilots]
        if not self._landing:
            self._watch()
        if not any(unhurried):
            self._pace()

    def _refresh(self) -> None:
        samples = (link.telemetry.latest for link in self.links.values())
        self.clock.advance(max((s.t for s in samples if s), default=0.0))
        for drone in self.drones.values():
            drone.refresh()
            if drone.lost and drone not in self._lost:
                self._lost.add(drone)
                left = "; it is left to fly its upload to the floor" * bool(
                    drone.course
                )
                self.on_setback(drone, f"{drone.name}: link lost{left}")
            if drone.silent and not drone.handled and drone not in self._silent:
                self._silent.add(drone)
                drone.say(f"{drone.link.dropped or 'not heard'}; calling it again")
            elif drone in self._silent and drone.is_heard:
                self._silent.discard(drone)
                self._lost.discard(drone)
                drone.say("heard again")

    def _step(self, routine: Routine[None]) -> bool:
        try:
            return next(routine)
        except StopIteration:
            pass
        except Trouble as trouble:
            self.ground(str(trouble))
        self._routines.remove(routine)
        return False

    def _step_pilot(self, pilot: Pilot) -> bool:
        pilot.may_make_way = self.grounded
        drone = pilot.drone
        if drone.course and pilot.is_done and drone not in self._named:
            self._name_unconfirmed(drone)
        try:
            return next(self._pilots[pilot])
        except (Trouble, Danger) as setback:
            self._pilots[pilot] = pilot.run(leaves_course=False)
            self.say(str(setback))
            return False
        except Exception:
            self._pilots[pilot] = pilot.run(leaves_course=False)
            raise

    def _watch(self) -> None:
        if self.host.signals.land:
            raise Danger(f"interrupted by {self.host.signals.land}")
        if self.journal.failure and not self.grounded:
            self.ground(self.journal.failure)
        for drone in self.drones.values():
            if danger := drone.danger():
                raise Danger(f"{drone.name}: {danger}")

    def _pace(self) -> None:
        """Lets a simulator's clock run ahead, but only as fast as this loop keeps up."""
        heard = [
            drone
            for drone in self.drones.values()
            if not (drone.lost or (drone.handled and drone.silent))
        ]
        if heard and heard[0].link.simulated:
            oldest = min(drone.sample.t for drone in heard)
            if oldest > self._paced:
                self._paced = oldest
                heard[0].link.pace(oldest)

    def _land_all(self, cause: str) -> None:
        self.ground(cause)
        self._landing = True
        for routine in self._routines:
            routine.close()
        self._routines = []
        for drone in self.drones.values():
            drone.recalled = True

    def _name_unconfirmed(self, drone: Drone) -> None:
        """As soon as its pilot gives up, and again at the end if that was a while ago."""
        if self.clock.now > self._named.get(drone, -math.inf) + REMINDER_AFTER:
            self._named[drone] = self.clock.now
            drone.say(
                "not seen to land, and its stop is NOT CONFIRMED. If it hears "
                "nothing, its motors run on at the end of its upload: switch it off"
            )

    def _close(self) -> None:
        for drone in self.drones.values():
            if drone.course and not self._stopped:
                self.grounded = True
                self._name_unconfirmed(drone)
        for finish in self.at_end:
            finish()
        closing = [link.close() for link in self.links.values()]
        deadline = self.host.time() + CLOSE_TIMEOUT
        while not all(c.is_set() for c in closing) and self.host.time() < deadline:
            self.host.wait()
        self.journal.close()
