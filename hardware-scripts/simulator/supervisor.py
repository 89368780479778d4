"""Arming, the watchdogs and the lock."""

import math

from flying import protocol

# Seconds.
FLYING_LINGERS = 2.0
UNUSED_ARMING = 30.04
ARMING_AFTER_LANDING = 3.0
REARMING = 0.12
SETPOINT_WATCHDOG = 2.0
EMERGENCY_WATCHDOG = 1.0


class Supervisor:
    def __init__(self, now: float = 0, phase: float = 0) -> None:
        """The phase is the share of its arming that has passed."""
        self.locked = False
        self.low_level = False  # a streamed setpoint outranks the high-level commander
        self.auto_arm = True  # as a brushed drone; a brushless one waits for a request
        self._now = now
        self._flying_until = -math.inf
        self._armed_until = now + (1 - phase) * UNUSED_ARMING
        self._setpoint_due = self._watchdog_due = math.inf

    @property
    def flying(self) -> bool:
        return self._now < self._flying_until

    @property
    def can_fly(self) -> bool:
        return self._now < self._armed_until and not self.locked

    @property
    def bits(self) -> int:
        state = protocol.Supervisor
        return (
            (state.LOCKED if self.locked else state.CAN_ARM).value
            + self.auto_arm * state.AUTO_ARM.value
            + self.can_fly * (state.ARMED.value + state.CAN_FLY.value)
            + self.flying * state.FLYING.value
        )

    def step(self, now: float, motors_on: bool) -> None:
        self._now = now
        if motors_on:
            self._flying_until = now + FLYING_LINGERS
            self._armed_until = self._flying_until + ARMING_AFTER_LANDING
        if self.auto_arm and now >= self._armed_until + REARMING:
            self._armed_until += REARMING + UNUSED_ARMING
        if now > min(self._setpoint_due, self._watchdog_due):
            self.locked = True

    def arm(self, armed: bool) -> None:
        """A request neither puts off the lapse nor shortens a brushed drone's pause."""
        if not armed:
            self._armed_until = self._now
        elif not (self.auto_arm or self.can_fly):
            self._armed_until = self._now + UNUSED_ARMING

    def take_setpoint(self) -> None:
        self.low_level = True
        self._setpoint_due = self._now + SETPOINT_WATCHDOG if self.flying else math.inf

    def end_setpoints(self) -> None:
        self.low_level, self._setpoint_due = False, math.inf

    def feed_watchdog(self) -> None:
        self._watchdog_due = self._now + EMERGENCY_WATCHDOG
