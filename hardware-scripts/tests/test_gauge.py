"""The charge that the scripts read from a voltage."""

import pytest

from flying.gauge import Gauge
from flying.protocol import Power, Supervisor
from flying.telemetry import Sample
from inputs.scenario import read_scenario
from simulator.cell import Cell


def test_the_estimate_holds_soon_after_a_long_flight(short):
    scenario = read_scenario(short / "plan")
    battery = scenario.agents["a1"].battery
    cell = Cell(battery, scenario.recharge, 0.9)

    def sample(t, flying):
        power = Power.CHARGING if cell.charge_current else Power.BATTERY
        bits = Supervisor.FLYING.value if flying else 0
        return Sample(
            t, (0, 0, 0), cell.voltage, cell.charge_current, power, bits, True
        )

    gauge = Gauge(battery, sample(0, False))
    for second in range(1, 540):
        flying = second < 450
        cell.step(1, flying, not flying)
        gauge.update(sample(second, flying))
    assert gauge.charge == pytest.approx(cell.charge, abs=0.005)
    assert battery.charge_at(cell.voltage, -cell.charge_current) < cell.charge - 0.04
