"""A drone's charge, from its voltage and the load that it has carried."""

import math

from flying.protocol import Power, Supervisor
from flying.telemetry import Sample
from inputs.battery import TINY, Battery

SMOOTHING_SECONDS = 1.0


class Gauge:
    """The slow RC branch holds the voltage down for minutes after a flight.

    On the flat middle of the curve that would pass for much less charge, so the gauge
    follows the branch, from rest at its first sample.
    """

    def __init__(self, battery: Battery, first: Sample) -> None:
        self._battery = battery
        self._sample = first
        self._voltage = first.voltage  # smoothed
        self._slow_branch = 0.0  # V

    def update(self, sample: Sample) -> None:
        seconds, self._sample = sample.t - self._sample.t, sample
        share = min(1, seconds / SMOOTHING_SECONDS)
        self._voltage += share * (sample.voltage - self._voltage)
        ohms, farads = self._battery.branches[1]
        steady = self._current * ohms * self._battery.factors_at(self.charge)[1]
        share = -math.expm1(-seconds / max(ohms * farads, TINY))
        self._slow_branch += share * (steady - self._slow_branch)

    @property
    def charge(self) -> float:
        return self._battery.charge_at(self._voltage + self._slow_branch, self._current)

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
