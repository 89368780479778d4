"""A scenario's battery: an open-circuit curve, a resistor and two RC branches."""

import bisect
from dataclasses import dataclass

from inputs.table import Table

TINY = 1e-9


@dataclass(frozen=True)
class Battery:
    capacity: float  # Ah
    current: float  # A, in flight
    zeta: float
    reserve: float
    r0: float  # ohms
    branches: tuple[tuple[float, float], ...]  # ohms and farads, the fast one first
    curve: list[list[float]]  # columns of charge and volts
    factors: list[list[float]]  # columns of charge, and factors on r0 and the branches

    @staticmethod
    def read(table: Table) -> "Battery":
        return Battery(
            capacity=table.number("capacity", TINY),
            current=table.number("current"),
            zeta=table.number("zeta", TINY),
            reserve=table.number("reserve", 0, 1),
            r0=table.number("r0"),
            branches=tuple(
                (table.number(f"r{n}"), table.number(f"c{n}")) for n in (1, 2)
            ),
            curve=table.columns("curve", 2),
            factors=table.columns("resistance", 3),
        )

    @property
    def charge_per_coulomb(self) -> float:
        return self.zeta / (3600 * self.capacity)

    def rest_voltage(self, charge: float) -> float:
        return _interpolate(charge, self.curve[0], self.curve[1])

    def factors_at(self, charge: float) -> tuple[float, float]:
        charges, on_r0, on_branches = self.factors
        return (
            _interpolate(charge, charges, on_r0),
            _interpolate(charge, charges, on_branches),
        )

    def charge_at(self, voltage: float, current: float) -> float:
        """The charge that shows these volts under a steady load; charging is negative."""
        drop = current * (self.r0 + self.branches[0][0])
        return _interpolate(voltage + drop, self.curve[1], self.curve[0])


def _interpolate(x: float, xs: list[float], ys: list[float]) -> float:
    """As numpy.interp, which for one point would take most of a rehearsal's time."""
    right = bisect.bisect(xs, x)
    if not 0 < right < len(xs):
        return ys[-1 if right else 0]
    share = (x - xs[right - 1]) / (xs[right] - xs[right - 1])
    return ys[right - 1] + share * (ys[right] - ys[right - 1])
