"""A simulated drone's motion and sensors, and whether it came to harm."""

import math
import random

from flying.protocol import LIGHTHOUSE_WORKING, Power
from flying.protocol import Supervisor as Bits
from inputs.scenario import Agent, Scenario
from inputs.trajectory import Point, distance_over_floor
from simulator.cell import Cell
from simulator.commander import Commander
from simulator.faults import Faults
from simulator.supervisor import Supervisor

# Seconds.
LAG = 0.15
SETTLING = 1.0

# Metres.
WANDER = 0.01  # per root second
SENSOR_NOISE = 0.001
HARMLESS_DROP = 0.05
CHARGER_RADIUS = 0.03
SKID = 0.06
GUST = 1.0

# Volts.
VOLTAGE_NOISE = 0.003
WEAK_VOLTAGE = 3.0
LOW_VOLTAGE = 3.2


class Vehicle:
    def __init__(
        self, agent: Agent, scenario: Scenario, faults: Faults, seed: int
    ) -> None:
        self.faults = faults
        x, y, _ = agent.station.position
        self.position: Point = (x + faults.misplaced, y, 0.0)
        charge = max(0.0, agent.charge - faults.drained)
        self.cell = Cell(agent.battery, scenario.recharge, charge)
        self.commander = Commander()
        self.supervisor = Supervisor()
        self.now = 0.0  # s
        self.motors_on = False
        self.take_offs = 0
        self.fell = False
        self.collided = False
        self._pads = [station.position for station in scenario.stations.values()]
        # Apart, so that the path does not depend on how often the sensors are read.
        self._air = random.Random(f"{seed} {agent.name} air")
        self._sensors = random.Random(f"{seed} {agent.name} sensors")
        self._first_take_off = math.inf
        self._estimator_reset = 0.0

    def has_begun(self, fault_delay: float) -> bool:
        return self.now - self._first_take_off >= fault_delay

    @property
    def on_charger(self) -> bool:
        return (
            not self.motors_on
            and self.now >= self.faults.late_charger
            and any(
                distance_over_floor(self.position, pad) <= CHARGER_RADIUS
                for pad in self._pads
            )
        )

    @property
    def mishaps(self) -> list[str]:
        happened = (self.fell, self.supervisor.locked, self.collided)
        return [m for m, it in zip(("fell", "locked", "collided"), happened) if it]

    @property
    def supervisor_bits(self) -> int:
        course = self.commander.course
        finished = Bits.FINISHED if not course or self.now >= course.finish else 0
        return (
            self.supervisor.bits | finished | (Bits.HIGH_LEVEL_ACTIVE if course else 0)
        )

    def reset_estimator(self) -> None:
        self._estimator_reset = self.now

    def step(self, now: float) -> None:
        seconds, self.now = now - self.now, now
        supervisor = self.supervisor
        if supervisor.low_level or not supervisor.can_fly or self.cell.charge <= 0:
            self.commander.stop()
        setpoint = self.commander.setpoint(now)
        if setpoint:
            self._fly(setpoint, seconds)
        elif self.motors_on:
            self._drop()
        self.motors_on = setpoint is not None
        supervisor.step(now, self.motors_on)
        self.cell.step(seconds, self.motors_on, self.on_charger)

    def readings(self) -> dict[str, float]:
        """By the names of the log variables."""
        noise = self._sensors.gauss
        x, y, z = (metres + noise(0, SENSOR_NOISE) for metres in self.position)
        voltage = self.cell.voltage
        if self.motors_on and self.has_begun(self.faults.weak_cell):
            voltage = min(voltage, WEAK_VOLTAGE)
        power = Power.LOW if voltage <= LOW_VOLTAGE else Power.BATTERY
        if self.on_charger:
            power = Power.CHARGING if self.cell.charge_current else Power.CHARGED
        variance = (
            1e-4
            + math.exp((self._estimator_reset - self.now) / SETTLING)
            + self.faults.restless_estimator * self._sensors.random()
        )
        occluded = self.has_begun(self.faults.occlusion)
        return {
            "stateEstimate.x": x,
            "stateEstimate.y": y,
            "stateEstimate.z": z,
            "stabilizer.yaw": 0.0,
            "kalman.varPX": variance,
            "kalman.varPY": variance,
            "kalman.varPZ": variance,
            "pm.vbat": voltage + noise(0, VOLTAGE_NOISE),
            "pm.chargeCurrent": self.cell.charge_current,
            "pm.state": power,
            "supervisor.info": self.supervisor_bits,
            "lighthouse.status": 0 if occluded else LIGHTHOUSE_WORKING,
        }

    def _fly(self, setpoint: Point, seconds: float) -> None:
        if not self.motors_on:
            self.take_offs += 1
            self._first_take_off = min(self._first_take_off, self.now)
        if self.has_begun(self.faults.gust):
            setpoint = (setpoint[0], setpoint[1] + GUST, setpoint[2])
        share = -math.expm1(-seconds / LAG)
        x, y, z = (
            at + share * (aim - at) + self._air.gauss(0, WANDER * math.sqrt(seconds))
            for at, aim in zip(self.position, setpoint)
        )
        self.position = (x, y, max(0.0, z))

    def _drop(self) -> None:
        x, y, z = self.position
        self.fell = self.fell or z > HARMLESS_DROP
        skids = self.take_offs <= self.faults.missed_charger
        self.position = (x + SKID if skids else x, y, 0.0)
