"""A battery that drains, sags and recharges as the plan's scenario says."""

import math

from inputs.battery import TINY, Battery
from inputs.scenario import Recharge

FULL_CURRENT = 0.02  # A; the charger takes less than this for a full battery


class Cell:
    def __init__(self, battery: Battery, recharge: Recharge, charge: float) -> None:
        self.charge = charge
        self.voltage = battery.rest_voltage(charge)
        self.charge_current = 0.0  # A
        self.capacity_share = 1.0  # of the model's
        self._full = False  # the charger has cut off, and stays so
        self._battery = battery
        self._recharge = recharge
        self._full_voltage = battery.rest_voltage(1)
        self._branch_voltages = [0.0] * len(battery.branches)

    def step(self, seconds: float, motors_on: bool, on_charger: bool) -> None:
        battery = self._battery
        rest = battery.rest_voltage(self.charge)
        on_r0, on_branches = battery.factors_at(self.charge)
        r0 = battery.r0 * on_r0
        charging = on_charger and not self._full
        self.charge_current = self._charger(rest, r0) if charging else 0.0
        self._full = on_charger and not self.charge_current
        current = battery.current if motors_on else -self.charge_current
        self.charge -= (
            current * seconds * battery.charge_per_coulomb / self.capacity_share
        )
        self.charge = min(1.0, max(0.0, self.charge))
        for index, (ohms, farads) in enumerate(battery.branches):
            share = -math.expm1(-seconds / max(ohms * farads, TINY))
            steady = current * ohms * on_branches
            self._branch_voltages[index] += share * (
                steady - self._branch_voltages[index]
            )
        self.voltage = rest - current * r0 - sum(self._branch_voltages)

    def _charger(self, rest: float, r0: float) -> float:
        """Amperes that follow the recharge rule, until the voltage reaches its limit."""
        eta, rule = self._recharge.eta, self._recharge
        compounding = math.log(eta) / (eta - 1) if eta not in (0, 1) else 1
        rate = compounding * ((eta - 1) * self.charge + rule.theta) / rule.seconds
        headroom = self._full_voltage - rest + sum(self._branch_voltages)
        current = min(rate / self._battery.charge_per_coulomb, headroom / max(r0, TINY))
        return current if current > FULL_CURRENT and self.charge < 1 else 0.0
