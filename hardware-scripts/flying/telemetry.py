"""What a drone reports, put on the clock that all drones of a flight share."""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from flying.protocol import LIGHTHOUSE_WORKING, STAMP_WRAP, Power, Supervisor
from inputs.equipment import LIGHTHOUSE, MOCAP, Positioning
from inputs.trajectory import Point

STATE_PERIOD = 0.1  # s
POSITION = ("stateEstimate.x", "stateEstimate.y", "stateEstimate.z")
# With the status of Lighthouse, 24 of the 26 bytes that a log block holds.
STATE = (
    *POSITION,
    "pm.vbat",
    "pm.chargeCurrent",
    "pm.state",
    "supervisor.info",
)
LIGHTHOUSE_STATUS = "lighthouse.status"
CLOCK_TOLERANCE = 2.0  # s
POSE_LIFETIME = 400  # ms

ESTIMATOR_PERIOD = 0.5  # s
VARIANCES = ("kalman.varPX", "kalman.varPY", "kalman.varPZ")
ESTIMATOR = (*VARIANCES, "stabilizer.yaw")
SETTLED_SAMPLES = 10
SETTLED_SPAN = 0.001  # m²
SETTLED_VARIANCE = 0.01  # m²; steadiness alone would pass an estimate that is no good

Receiver = Callable[[int, dict[str, Any]], None]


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

    def __init__(
        self, positioning: Positioning, host_time: Callable[[], float]
    ) -> None:
        self.restarts = 0
        self._restarts_at_reset = 0
        self.may_have_restarted = False  # it has been silent
        self._positioning = positioning
        self._host_time = host_time
        self._last_pose = -math.inf  # ms
        self._shared_now: Callable[[], float] = lambda: 0.0
        self.latest: Sample | None = None
        self.yaw = 0.0  # degrees
        # Host time less drone time. The least of these has had the shortest delay.
        self.host_leads: list[float] = []
        self._variances: deque[list[float]] = deque(maxlen=SETTLED_SAMPLES)
        self._milliseconds: int | None = None
        self._variance = math.inf  # m², the latest
        self._stamp: int | None = None
        self._arrival = 0.0
        self._offset: float | None = None
        self._listener: Callable[[Sample], None] = lambda _: None

    def blocks(self) -> list[tuple[tuple[str, ...], float, Receiver]]:
        """The variables, period and receiver of each log block."""
        status = (LIGHTHOUSE_STATUS,) if self._positioning is LIGHTHOUSE else ()
        return [
            (STATE + status, STATE_PERIOD, self.receive_state),
            (ESTIMATOR, ESTIMATOR_PERIOD, self.receive_estimator),
        ]

    def join_clock(
        self,
        host_zero: float,
        shared_now: Callable[[], float],
        listener: Callable[[Sample], None],
    ) -> None:
        """Samples flow from now on. The shared clock read 0 at this host time."""
        self._shared_now, self._listener = shared_now, listener
        self._offset = min(self.host_leads) - host_zero

    def note_pose(self) -> None:
        self._last_pose = self._milliseconds or 0

    def receive_state(self, stamp: int, values: dict[str, Any]) -> None:
        previous = stamp if self._milliseconds is None else self._milliseconds
        if self.latest and self._has_restarted(stamp, previous, self.latest):
            self._rejoin_clock(stamp, self.latest)
            previous = stamp
        step = (stamp - previous) % STAMP_WRAP
        if stamp == self._stamp or step > STAMP_WRAP // 2:
            return  # repeated, or overtaken by a later packet
        self._stamp = stamp
        self.may_have_restarted = False
        self._milliseconds = previous + step
        self._arrival = self._host_time()
        if self._offset is None:
            self.host_leads.append(self._arrival - self._milliseconds / 1000)
            return
        x, y, z, voltage, current, power, supervisor = (values[name] for name in STATE)
        self.latest = Sample(
            self._milliseconds / 1000 + self._offset,
            (x, y, z),
            voltage,
            current,
            power,
            supervisor,
            self._is_positioned(values),
        )
        self._listener(self.latest)

    def _has_restarted(self, stamp: int, previous: int, latest: Sample) -> bool:
        """Its clock went back in a silence, and not just because it wrapped."""
        seconds = (stamp - previous) % STAMP_WRAP / 1000
        return (
            self.may_have_restarted
            and stamp < previous % STAMP_WRAP
            and abs(latest.t + seconds - self._shared_now()) > CLOCK_TOLERANCE
        )

    def _rejoin_clock(self, stamp: int, latest: Sample) -> None:
        self._offset = max(self._shared_now(), latest.t + STATE_PERIOD) - stamp / 1000
        self._last_pose = -math.inf
        self.restarts += 1

    def receive_estimator(self, _: int, values: dict[str, Any]) -> None:
        *variances, self.yaw = (values[name] for name in ESTIMATOR)
        self._variances.append(variances)
        self._variance = max(variances)

    @property
    def needs_reset(self) -> bool:
        """Whether the estimator has not been reset since the drone last started."""
        return self._restarts_at_reset != self.restarts

    def note_reset(self) -> None:
        self._restarts_at_reset = self.restarts
        self._variances.clear()

    @property
    def settled(self) -> bool:
        recent = self._variances.copy()
        return len(recent) == SETTLED_SAMPLES and all(
            max(axis) - min(axis) < SETTLED_SPAN and max(axis) < self._most_variance
            for axis in zip(*recent)
        )

    @property
    def _most_variance(self) -> float:
        return SETTLED_VARIANCE + self._positioning.extra_error**2

    def _is_positioned(self, values: dict[str, Any]) -> bool:
        if self._positioning is LIGHTHOUSE:
            return bool(values[LIGHTHOUSE_STATUS] == LIGHTHOUSE_WORKING)
        pose_age = (self._milliseconds or 0) - self._last_pose
        if self._positioning is MOCAP and pose_age > POSE_LIFETIME:
            return False
        # The estimator grows unsure of itself when it gets no measurements.
        return self._variance < self._most_variance

    def time_of_packet(self) -> float:
        """When a packet that arrives now was sent: between the last sample and the next."""
        since = min(self._host_time() - self._arrival, STATE_PERIOD)
        return self.latest.t + since if self.latest else 0.0

    def stamp_at(self, t: float) -> int:
        return round(1000 * (t - (self._offset or 0))) % STAMP_WRAP
