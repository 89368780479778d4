"""The control loop: it runs routines in turn, watches the drones, and lands them."""

import threading
import time
import traceback
from collections.abc import Callable

from flying.airspace import Course, landing_spots
from flying.clock import Clock, Routine, Trouble
from flying.drone import ANSWER_TIMEOUT, Drone
from flying.journal import Journal
from flying.link import Link
from flying.signals import Signals
from inputs.fleet import Limits
from inputs.trajectory import Point, Trajectory

IDLE_TURN = 0.05  # s
CLOSE_TIMEOUT = 3.0  # s
LAST_PACKET_SECONDS = 0.3
MOST_START_SKEW = 1.0  # s

# Exit statuses. 2 is for bad input.
DONE, CUT_SHORT, NOT_STARTED = 0, 1, 3


class Danger(Exception):
    """Every drone must land at once."""


class Control:
    def __init__(
        self,
        limits: Limits,
        journal: Journal,
        corners: tuple[Point, Point] | None = None,
    ) -> None:
        self.limits = limits
        self.journal = journal
        self.clock = Clock()
        self.links: dict[str, Link] = {}
        self.drones: dict[str, Drone] = {}
        self.grounded = False  # nothing more may take off
        self._corners = corners
        self._signals = Signals()
        self._news = threading.Event()
        self._routines: list[Routine[None]] = []
        self._launched = False
        self._paced = 0.0

    def run(self, main: Routine[None]) -> int:
        """Returns the exit status, once the drones are down and the links closed."""
        self.spawn(main)
        try:
            self._run_routines(self._watch)
        except Danger as danger:
            self._land_all(str(danger))
        except Exception:  # noqa: BLE001 (whatever went wrong, the drones come first)
            self._land_all(f"the script failed:\n{traceback.format_exc().rstrip()}")
        finally:
            self._close()
        if not self.grounded:
            return DONE
        return CUT_SHORT if self._launched else NOT_STARTED

    def spawn(self, routine: Routine[None]) -> None:
        self._routines.append(routine)

    def open(self, name: str, address: str) -> None:
        self.links[name] = Link(address, self._news.set)

    def say(self, text: str) -> None:
        self.journal.event(self.clock.now, text)

    def ground(self, cause: str) -> None:
        self.grounded = True
        self.say(f"STOPPING. {cause}")

    def courses(self) -> list[Course]:
        return [drone.course for drone in self.drones.values() if drone.course]

    def launch(
        self, team: dict[Drone, Trajectory], slot: int = 0
    ) -> Routine[list[Course]]:
        """Starts armed drones on what they hold in this slot, all together."""
        self._launched = True
        answers = [drone.link.start(slot) for drone in team]
        for drone, trajectory in team.items():
            drone.course = Course(trajectory, self.clock.now)
        courses = []
        for (drone, trajectory), pending in zip(team.items(), answers):
            # Never sent twice: if only the answer is lost, the drone would start over.
            answer = yield from self.clock.result(pending, ANSWER_TIMEOUT)
            if answer is None or answer.error:
                raise Danger(f"{drone.name}: it did not confirm its start")
            drone.course = Course(trajectory, answer.t)
            courses.append(drone.course)
        starts = [course.start for course in courses]
        if max(starts) - min(starts) > MOST_START_SKEW:
            raise Danger("the team did not start together")
        return courses

    def _run_routines(self, watch: Callable[[], None]) -> None:
        while self._routines:
            self._refresh()
            unhurried = [self._step(routine) for routine in list(self._routines)]
            watch()
            if not any(unhurried):
                self._pace()

    def _refresh(self) -> None:
        self._news.wait(IDLE_TURN)
        self._news.clear()
        if self._signals.stop:
            self._signals.stop = False
            for link in self.links.values():
                link.emergency_stop()
            self.ground("Emergency stop: the motors stay off until a restart")
        samples = (link.telemetry.latest for link in self.links.values())
        self.clock.advance(max((s.t for s in samples if s), default=0.0))
        for drone in self.drones.values():
            known = drone.lost
            drone.refresh()
            if drone.lost and not known:
                self.ground(f"{drone.name}: link lost: {drone.lost}")

    def _step(self, routine: Routine[None]) -> bool:
        try:
            return next(routine)
        except StopIteration:
            pass
        except Trouble as trouble:
            self.ground(str(trouble))
        self._routines.remove(routine)
        return False

    def _watch(self) -> None:
        if self._signals.land:
            raise Danger(f"interrupted by {self._signals.land}")
        if self.journal.failure and not self.grounded:
            self.ground(self.journal.failure)
        for drone in self.drones.values():
            if danger := drone.danger():
                raise Danger(f"{drone.name}: {danger}")

    def _pace(self) -> None:
        """Lets a simulator's clock run ahead, but only as fast as this loop keeps up."""
        heard = [drone for drone in self.drones.values() if not drone.lost]
        if heard and heard[0].link.simulated:
            oldest = min(drone.sample.t for drone in heard)
            if oldest > self._paced:
                self._paced = oldest
                heard[0].link.pace(oldest)

    def _land_all(self, cause: str) -> None:
        self.ground(cause)
        drones = self.drones.values()
        aloft = [drone for drone in drones if drone.course and not drone.lost]
        taken = [
            drone.course.trajectory.end if drone.course else drone.sample.position
            for drone in drones
            if drone not in aloft
        ]
        places = [drone.sample.position for drone in aloft]
        spots = landing_spots(places, taken, self.limits.clearance, self._corners)
        self._routines = []
        for drone, place, spot in zip(aloft, places, spots):
            self.spawn(drone.land(None if spot == place else spot))
            drone.say("landing now")
        self._run_routines(lambda: None)

    def _close(self) -> None:
        unconfirmed = [drone for drone in self.drones.values() if drone.course]
        for drone in unconfirmed:
            # It may still hear, though it is not heard.
            drone.link.land(max(drone.landing_seconds, 3.0))
            drone.say(
                "not seen to land. If it hears nothing, it flies its upload to the "
                "floor, where its motors run on: switch it off there"
            )
        if unconfirmed or self._signals.land:
            time.sleep(LAST_PACKET_SECONDS)
        for closed in [link.close() for link in self.links.values()]:
            closed.wait(CLOSE_TIMEOUT)
