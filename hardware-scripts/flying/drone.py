"""A connected drone, and the few things that it is asked to do."""

import math
from collections.abc import Callable

from flying.airspace import Course
from flying.clock import Clock, Routine, Trouble
from flying.gauge import Gauge
from flying.link import Link
from flying.protocol import Supervisor
from flying.telemetry import Sample
from inputs.fleet import Limits
from inputs.trajectory import Point, Trajectory

# Seconds.
SILENCE_LIMIT = 2.0
ANSWER_TIMEOUT = 2.0
UPLOAD_TIMEOUT = 30.0
ARMING_TIMEOUT = 3.0
MOTORS_OFF_TIMEOUT = 6.0
LOW_VOLTAGE_LIMIT = 1.0
UNPOSITIONED_LIMIT = 2.0
SIDESTEP_SECONDS = 1.5

ATTEMPTS = 3
SINK_RATE = 0.3  # m/s, on average


class Drone:
    def __init__(
        self,
        name: str,
        link: Link,
        first: Sample,
        clock: Clock,
        limits: Limits,
        say: Callable[[str], None],
    ) -> None:
        self.name = name
        self.link = link
        # Fixed for a turn of the control loop, so that all routines see the same.
        self.sample = first
        self.gauge: Gauge | None = None  # set by a mission, which knows the battery
        self.lost = ""  # why
        # Set from the start command until the motors are seen to be off.
        self.course: Course | None = None
        self.landing = False
        # Set by a routine for which a low voltage is the goal, and which then lands it.
        self.draining = False
        self._clock = clock
        self._limits = limits
        self._say = say
        self._silence = clock.host_stopwatch()
        self._last_charged = self._last_positioned = first.t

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
        silent = self._silence() > SILENCE_LIMIT
        cause = self.link.failure or (
            f"silent for {SILENCE_LIMIT:g} s" if silent else ""
        )
        self.lost = self.lost or cause

    @property
    def voltage_is_low(self) -> bool:
        """A short dip, as at take-off, does not count."""
        return self.sample.t - self._last_charged >= LOW_VOLTAGE_LIMIT

    def danger(self) -> str:
        """Why it must not fly on, or nothing."""
        sample = self.sample
        if self.course is None or self.landing or self.lost:
            return ""
        if sample.disabled:
            return f"it is {sample.disabled}"
        if self.voltage_is_low and not self.draining:
            return f"low voltage, {sample.voltage:.2f} V"
        if sample.t - self._last_positioned >= UNPOSITIONED_LIMIT:
            return "Lighthouse gives it no position"
        error = math.dist(sample.position, self.course.at(sample.t))
        if not error <= self._limits.max_error:
            return f"it is {error:.2f} m off its course"
        return ""

    def say(self, text: str) -> None:
        self._say(f"{self.name}: {text}")

    def trouble(self, text: str) -> Trouble:
        return Trouble(f"{self.name}: {text}")

    def upload(self, *trajectories: Trajectory) -> Routine[None]:
        """Puts them in slots 0, 1 and so on. An upload in flight can crash the firmware."""
        if self.course or self.sample.shows(Supervisor.FLYING):
            raise self.trouble("no upload, since it is flying")
        images = [trajectory.encode() for trajectory in trajectories]
        yield from self._write(b"".join(images))
        for slot, trajectory in enumerate(trajectories):
            defined = self.link.define(slot, sum(map(len, images[:slot])), trajectory)
            answer = yield from self._clock.result(defined, ANSWER_TIMEOUT)
            if answer is None or answer.error:
                raise self.trouble("the upload failed: its definition was not accepted")

    def arm(self) -> Routine[None]:
        self.link.arm()
        if not (
            yield from self._clock.wait(
                lambda: self.sample.shows(Supervisor.CAN_FLY),
                ARMING_TIMEOUT,
                unhurried=True,
            )
        ):
            raise self.trouble("it does not arm")

    def land(self, spot: Point | None = None) -> Routine[None]:
        """Straight down, or down from the spot. The motors then stop by themselves."""
        self.landing = True
        if spot and not self.sample.disabled:
            yield from self._clock.result(
                self.link.go_to(spot, SIDESTEP_SECONDS), ANSWER_TIMEOUT
            )
            yield from self._clock.sleep(SIDESTEP_SECONDS)
        for _ in range(ATTEMPTS):
            if self.lost:
                return
            seconds = self.landing_seconds
            answer = yield from self._clock.result(
                self.link.land(seconds), ANSWER_TIMEOUT
            )
            if answer is None:
                continue
            yield from self._clock.sleep(seconds)
            if (yield from self._clock.wait(self._motors_off, MOTORS_OFF_TIMEOUT)):
                self.course, self.landing = None, False
                return
        raise self.trouble("it does not land")

    @property
    def landing_seconds(self) -> float:
        return max(0.5, self.sample.position[2] / SINK_RATE)

    def _motors_off(self) -> bool:
        return not self.lost and not self.sample.shows(Supervisor.FLYING)

    def _write(self, image: bytes) -> Routine[None]:
        for _ in range(ATTEMPTS):
            written = self.link.write_memory(image)
            yield from self._clock.wait(
                lambda: written.done() or self.lost,  # noqa: B023 (used at once)
                UPLOAD_TIMEOUT,
                unhurried=True,
            )
            if not written.done():
                raise self.trouble("the upload failed: no answer")
            if written.result() == image:
                return
            refused = written.result() is None
            self.say("upload refused" if refused else "upload reads back wrong")
        raise self.trouble(f"the upload failed {ATTEMPTS} times")
