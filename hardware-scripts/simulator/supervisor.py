"""Arming, the watchdogs and the lock. Like a brushless drone, it must be armed."""

import math

from flying import protocol

# Seconds.
FLYING_LINGERS = 2.0
UNUSED_ARMING = 30.0
ARMING_AFTER_LANDING = 3.0
SETPOINT_WATCHDOG = 2.0
EMERGENCY_WATCHDOG = 1.0


class Supervisor:
    def __init__(self) -> None:
        self.locked = False
        self.low_level = False  # a streamed setpoint outranks the high-level commander
        self._now = 0.0
        self._flying_until = self._armed_until = -math.inf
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
        armed = state.ARMED | state.CAN_FLY if self.can_fly else 0
        flying = state.FLYING if self.flying else 0
        return (state.LOCKED if self.locked else state.CAN_ARM) | armed | flying

    def step(self, now: float, motors_on: bool) -> None:
        self._now = now
        if motors_on:
            self._flying_until = now + FLYING_LINGERS
            self._armed_until = self._flying_until + ARMING_AFTER_LANDING
        if now > min(self._setpoint_due, self._watchdog_due):
            self.locked = True

    def arm(self, armed: bool) -> None:
        if not (armed and self.can_fly):
            self._armed_until = self._now + UNUSED_ARMING if armed else -math.inf

    def take_setpoint(self) -> None:
        self.low_level = True
        self._setpoint_due = self._now + SETPOINT_WATCHDOG if self.flying else math.inf

    def end_setpoints(self) -> None:
        self.low_level, self._setpoint_due = False, math.inf

    def feed_watchdog(self) -> None:
        self._watchdog_due = self._now + EMERGENCY_WATCHDOG
