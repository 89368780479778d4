"""What a drone reports, put on the clock that all drones of a flight share."""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from flying.protocol import LIGHTHOUSE_WORKING, STAMP_WRAP, Power, Supervisor
from inputs.trajectory import Point

STATE_PERIOD = 0.1  # s
POSITION = ("stateEstimate.x", "stateEstimate.y", "stateEstimate.z")
# 24 of the 26 bytes that a log block holds.
STATE = (
    *POSITION,
    "pm.vbat",
    "pm.chargeCurrent",
    "pm.state",
    "supervisor.info",
    "lighthouse.status",
)

ESTIMATOR_PERIOD = 0.5  # s
VARIANCES = ("kalman.varPX", "kalman.varPY", "kalman.varPZ")
ESTIMATOR = (*VARIANCES, "stabilizer.yaw")
SETTLED_SAMPLES = 10
SETTLED_SPAN = 0.001  # m²
SETTLED_VARIANCE = 0.01  # m²; steadiness alone would pass an estimate that is no good


@dataclass(frozen=True)
class Sample:
    t: float  # s, on the shared clock
    position: Point
    voltage: float
    charge_current: float  # A
    power: int
    supervisor: int
    positioned: bool

    @property
    def on_charger(self) -> bool:
        return self.power in (Power.CHARGING, Power.CHARGED)

    def shows(self, bits: Supervisor) -> bool:
        return bool(self.supervisor & bits.value)

    @property
    def disabled(self) -> str:
        """Why the supervisor holds the motors off, or nothing."""
        causes = (Supervisor.LOCKED, Supervisor.TUMBLED, Supervisor.CRASHED)
        return " and ".join(str(c.name).lower() for c in causes if self.shows(c))


class Telemetry:
    """cflib's thread writes here, and the control loop reads."""

    def __init__(self) -> None:
        self.latest: Sample | None = None
        self.yaw = 0.0  # degrees
        # Host time less drone time. The least of these has had the shortest delay.
        self.host_leads: list[float] = []
        self._variances: deque[list[float]] = deque(maxlen=SETTLED_SAMPLES)
        self._milliseconds: int | None = None
        self._arrival = 0.0
        self._offset: float | None = None
        self._listener: Callable[[Sample], None] = lambda _: None

    def join_clock(self, host_zero: float, listener: Callable[[Sample], None]) -> None:
        """Samples flow from now on. The shared clock read 0 at this host time."""
        self._listener = listener
        self._offset = min(self.host_leads) - host_zero

    def receive_state(self, stamp: int, values: dict[str, Any]) -> None:
        previous = stamp if self._milliseconds is None else self._milliseconds
        step = (stamp - previous) % STAMP_WRAP
        if step > STAMP_WRAP // 2:
            return  # overtaken by a later packet
        self._milliseconds = previous + step
        self._arrival = time.monotonic()
        if self._offset is None:
            self.host_leads.append(self._arrival - self._milliseconds / 1000)
            return
        x, y, z, voltage, current, power, supervisor, status = (
            values[name] for name in STATE
        )
        self.latest = Sample(
            self._milliseconds / 1000 + self._offset,
            (x, y, z),
            voltage,
            current,
            power,
            supervisor,
            status == LIGHTHOUSE_WORKING,
        )
        self._listener(self.latest)

    def receive_estimator(self, _: int, values: dict[str, Any]) -> None:
        *variances, self.yaw = (values[name] for name in ESTIMATOR)
        self._variances.append(variances)

    def forget_variances(self) -> None:
        self._variances.clear()

    @property
    def settled(self) -> bool:
        recent = self._variances.copy()
        return len(recent) == SETTLED_SAMPLES and all(
            max(axis) - min(axis) < SETTLED_SPAN and max(axis) < SETTLED_VARIANCE
            for axis in zip(*recent)
        )

    def time_of_packet(self) -> float:
        """When a packet that arrives now was sent: between the last sample and the next."""
        since = min(time.monotonic() - self._arrival, STATE_PERIOD)
        return self.latest.t + since if self.latest else 0.0

    def stamp_at(self, t: float) -> int:
        return round(1000 * (t - (self._offset or 0))) % STAMP_WRAP
