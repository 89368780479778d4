"""A connected drone: what is known of it, and the few things that it is asked to do."""

import math
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from flying.airspace import Course
from flying.clock import Clock, Danger, Routine, Trouble
from flying.free_floor import Hazard, descent_seconds
from flying.gauge import Gauge
from flying.link import Answer, Link
from flying.memory import ANSWER_TIMEOUT, Memory
from flying.protocol import Supervisor
from flying.telemetry import Sample
from inputs.fleet import Fleet
from inputs.trajectory import Trajectory

# Seconds without a sample.
SILENT_AFTER = 1.0
LOST_AFTER = 5.0
# Seconds.
REDIAL_INTERVAL = 0.5
ARMING_TIMEOUT = 3.0
MOTORS_START = 2.0
LOW_VOLTAGE_LIMIT = 1.0
SIDESTEP = 4.0
# A brushed drone arms itself anew every 30 s, and refuses to start for 0.12 s.
REFUSAL_PAUSE = 0.13
# When a command may take effect, after the sample that led to it.
DELAYS = (0.0, 0.2, 0.4)

START_ATTEMPTS = 4
LANDING_RESERVE = 1.5  # times the charge that a landing takes
# Metres. The motors stop on time, and the drone trails its setpoint, so it aims lower.
BELOW_FLOOR = 0.08
DISPLACED = 0.12


@dataclass(frozen=True)
class Pending:
    """A command that has not been answered yet."""

    answer: Future[Answer]
    course_from: Callable[[float], Course]  # if it takes effect at that time
    before: list[Course]
    age: Callable[[], float]


class Drone:
    def __init__(
        self,
        name: str,
        link: Link,
        first: Sample,
        clock: Clock,
        fleet: Fleet,
        say: Callable[[str], None],
    ) -> None:
        self.name = name
        self.link = link
        # Fixed for a turn of the control loop, so that all routines see the same.
        self.sample = first
        self.gauge: Gauge | None = None  # set by a mission, which knows the battery
        # What it may be flying, from the start command until the motors are seen to be
        # off. There are several while a command is not confirmed, the likeliest first.
        self.courses: list[Course] = []
        self.intended: Course | None = None  # being uploaded in flight
        self.recalled = False  # it is to land at the first free place
        # Set by a routine for which a low voltage is the goal, and which then lands it.
        self.draining = False
        self.handled = False  # a person may switch it off, so silence is no loss
        self.memory = Memory(link, clock, lambda: self.silent, self.say)
        self._clock = clock
        self._limits = fleet.limits
        self._positioning = fleet.equipment.positioning
        self._say = say
        self._silence = clock.host_stopwatch()
        self._since_redial = clock.stopwatch()
        self._last_charged = self._last_positioned = self._launched = first.t
        self._pending: Pending | None = None
        self._stalled = False

    @property
    def course(self) -> Course | None:
        return self.courses[0] if self.courses else None

    @property
    def silent(self) -> bool:
        return self._silence() > SILENT_AFTER or bool(self.link.dropped)

    @property
    def is_heard(self) -> bool:
        """Whether its sample is as new as it can be."""
        return self._silence() < SILENT_AFTER / 4 and not self.link.dropped

    @property
    def lost(self) -> bool:
        """Until it is heard again."""
        return self._silence() > LOST_AFTER and not self.handled

    @property
    def awaits_answer(self) -> bool:
        return self._pending is not None

    @property
    def voltage_is_low(self) -> bool:
        """A short dip, as at take-off, does not count."""
        return self.sample.t - self._last_charged >= LOW_VOLTAGE_LIMIT

    @property
    def seconds_unpositioned(self) -> float:
        return self.sample.t - self._last_positioned

    def refresh(self) -> None:
        latest = self.link.telemetry.latest
        if latest and latest is not self.sample:
            if self.gauge:
                self.gauge.update(latest)
            self.sample, self._silence = latest, self._clock.host_stopwatch()
            if latest.voltage > self._limits.land_voltage:
                self._last_charged = latest.t
            if latest.positioned:
                self._last_positioned = latest.t
            if self.courses and not self._pending:
                self._match_courses()
        if self._pending:
            self._take_answer(self._pending)
        if self.silent and self._since_redial() >= REDIAL_INTERVAL:
            self._since_redial = self._clock.stopwatch()
            self.link.redial()

    def danger(self) -> str:
        """Why it must not fly on, or nothing."""
        sample, course = self.sample, self.course
        if sample.disabled and (course or self._stalled):
            return f"it is {sample.disabled}"
        if self._stalled:
            return "its motors are off"
        if not course or course.cuts_motors or self.silent or self._pending:
            return ""
        if self.voltage_is_low and not self.draining:
            return f"low voltage, {sample.voltage:.2f} V"
        # From high up, a landing can outlast the little that is left at land_voltage.
        down = min(
            course.finish - sample.t, descent_seconds(sample.position[2]) + SIDESTEP
        )
        if self.gauge and self.gauge.seconds_of_flight < LANDING_RESERVE * down:
            return f"its charge is about {self.gauge.charge:.2f}, just enough to land"
        if self.seconds_unpositioned >= self._positioning.patience:
            return f"{self._positioning.title} gives it no position"
        error = self._error(course)
        if not error <= self._limits.max_error:
            return f"it is {error:.2f} m off its course"
        return ""

    def hazards(self) -> list[Hazard]:
        """All that other drones must keep clear of."""
        standing = [Course.standing(self.sample.position, self.sample.t)]
        courses = (self.courses or standing) + [self.intended] * bool(self.intended)
        return [hazard for c in courses if c for hazard in self.displaced(c)]

    def displaced(self, course: Course) -> list[Hazard]:
        """A drone that is off its course may stay so, come back, or be blown further."""
        offset = np.zeros(3)
        if self.course:
            offset[:2] = self.course.offset(self.sample.position, self.sample.t)[:2]
        far = np.linalg.norm(offset) > DISPLACED
        shares = (0, 0.3, 0.6, 1, 1.3) if far else (0,)
        return [Hazard(course, share * offset) for share in shares]

    def say(self, text: str) -> None:
        self._say(f"{self.name}: {text}")

    def trouble(self, text: str) -> Trouble:
        return Trouble(f"{self.name}: {text}")

    def upload(
        self, trajectory: Trajectory, keep: Trajectory | None = None
    ) -> Routine[None]:
        """On the ground, in place of all but the one to keep."""
        if self.course or self.sample.shows(Supervisor.FLYING):
            raise self.trouble("no upload, since it is flying")
        if problem := (yield from self.memory.store(trajectory, keep)):
            raise self.trouble(problem)

    def arm(self) -> Routine[None]:
        def can_fly() -> bool:
            return self.sample.shows(Supervisor.CAN_FLY)

        self.link.arm()
        if not (yield from self._clock.wait(can_fly, ARMING_TIMEOUT, unhurried=True)):
            raise self.trouble("it does not arm")

    def start(self, trajectory: Trajectory) -> Routine[None]:
        """Starts what it holds. Only a refusal is sent again: it could start twice."""
        slot = self.memory.slot(trajectory)
        if slot is None:
            raise Danger(f"{self.name}: it has restarted since its upload")
        for _ in range(START_ATTEMPTS):
            if not self.courses:
                self._launched, self.recalled = self._clock.now, False
            answer = self.link.start(slot)
            yield from self._await(answer, lambda t: Course(trajectory, t))
            if not answer.done():
                raise Danger(f"{self.name}: it did not confirm its start")
            if not answer.result().error:
                return
            yield from self._clock.sleep(REFUSAL_PAUSE, unhurried=True)
        raise Danger(f"{self.name}: it refused to start {START_ATTEMPTS} times")

    def divert(self, course: Course) -> Routine[str]:
        """Uploads a course beside the running one, and changes to it at its start.

        It must begin on the running one, and end on the floor. Returns why the drone
        stays on its old course, or nothing.
        """
        running = self.course
        if not running or running.cuts_motors or len(self.courses) > 1:
            return "it is not on a known course"
        self.intended = course
        try:
            path, clock = course.trajectory, self._clock
            if problem := (yield from self.memory.store(path, running.trajectory)):
                return problem
            while clock.now < course.start and not self.silent:
                yield course.start - clock.now < 1
            slot = self.memory.slot(path)
            if slot is None or self.silent or self.courses != [running]:
                return "it is not on a known course"
            if clock.now > course.start + DELAYS[-1]:
                return "the upload ended too late"
            answer = self.link.start(slot)
            yield from self._await(answer, lambda t: replace(course, start=t))
            accepted = answer.done() and not answer.result().error
            return "" if accepted else "it did not confirm the change"
        finally:
            self.intended = None

    def land(self, seconds: float) -> Routine[None]:
        landing = partial(self.courses[0].landing, seconds=seconds)
        yield from self._await(self.send_landing(seconds), landing)

    def send_landing(self, seconds: float) -> Future[Answer]:
        return self.link.land(-BELOW_FLOOR - self._positioning.extra_error, seconds)

    def _await(
        self, answer: Future[Answer], course_from: Callable[[float], Course]
    ) -> Routine[None]:
        """The answer is taken in by `refresh`, even if this routine is dropped."""
        now, before = self._clock.now, self.courses
        self._pending = Pending(
            answer, course_from, before, self._clock.host_stopwatch()
        )
        otherwise = before or [Course.standing(self.sample.position, now)]
        self.courses = [*(course_from(now + delay) for delay in DELAYS), *otherwise]
        while self._pending:
            yield True

    def _take_answer(self, pending: Pending) -> None:
        if pending.answer.done():
            answer, self._pending = pending.answer.result(), None
            accepted = [pending.course_from(answer.t)]
            self.courses = pending.before if answer.error else accepted
        elif pending.age() > ANSWER_TIMEOUT:
            self._pending = None

    def _match_courses(self) -> None:
        """Learns from a new sample which course it is on, if any."""
        sample = self.sample
        if len(self.courses) > 1:
            self.courses = [min(self.courses, key=self._error)]
        course = self.courses[0]
        if (
            not sample.shows(Supervisor.FLYING)
            and sample.t > self._launched + MOTORS_START
        ):
            self._stalled = not course.cuts_motors and sample.t < course.finish
            self.courses = []

    def _error(self, course: Course) -> float:
        return math.hypot(*course.offset(self.sample.position, self.sample.t))
