"""A drone's charge, from its voltage and the load that it has carried."""

import math

from flying.protocol import Power, Supervisor
from flying.telemetry import Sample
from inputs.battery import TINY, Battery

SMOOTHING_SECONDS = 1.0


class Gauge:
    """The RC branches hold the voltage down after a flight, the slow one for minutes.

    On the flat middle of the curve that would pass for much less charge, so the gauge
    follows them, from rest at its first sample.
    """

    def __init__(self, battery: Battery, first: Sample) -> None:
        self._battery = battery
        self._sample = first
        self._voltage = first.voltage  # smoothed
        self._branches = [0.0] * len(battery.branches)  # V

    def update(self, sample: Sample) -> None:
        seconds, self._sample = sample.t - self._sample.t, sample
        share = min(1, seconds / SMOOTHING_SECONDS)
        self._voltage += share * (sample.voltage - self._voltage)
        drive = self._current * self._battery.factors_at(self.charge)[1]
        for index, (ohms, farads) in enumerate(self._battery.branches):
            share = -math.expm1(-seconds / max(ohms * farads, TINY))
            self._branches[index] += share * (drive * ohms - self._branches[index])

    @property
    def charge(self) -> float:
        fast, slow = self._branches
        # The battery's own reading takes the fast branch to have settled.
        unsettled = fast - self._current * self._battery.branches[0][0]
        return self._battery.charge_at(self._voltage + slow + unsettled, self._current)

    @property
    def seconds_of_flight(self) -> float:
        """Until it is empty."""
        battery = self._battery
        return self.charge / max(battery.current * battery.charge_per_coulomb, TINY)

    @property
    def _current(self) -> float:
        """Amperes; charging is negative."""
        sample = self._sample
        if sample.shows(Supervisor.FLYING):
            return self._battery.current
        return -sample.charge_current if sample.power == Power.CHARGING else 0
