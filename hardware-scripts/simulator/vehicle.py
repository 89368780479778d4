"""A simulated drone: its parts, what its sensors read, and whether it came to harm."""

import math
import random

from flying.protocol import LIGHTHOUSE_WORKING, Power
from flying.protocol import Supervisor as Bits
from inputs.equipment import LIGHTHOUSE, Equipment
from inputs.scenario import Agent, Scenario
from inputs.trajectory import Point, distance_over_floor
from simulator import gust
from simulator.body import Body
from simulator.cell import Cell
from simulator.commander import Commander
from simulator.estimator import Estimator
from simulator.faults import Faults
from simulator.supervisor import Supervisor

# Metres.
SENSOR_NOISE = 0.001
HARMLESS_DROP = 0.05
CHARGER_RADIUS = 0.03
SKID = 0.06
# Volts.
VOLTAGE_NOISE = 0.003
WEAK_VOLTAGE = 3.0
LOW_VOLTAGE = 3.2

# Above 60 °C the charger waits for the chip to cool, and the drone calls itself charged.
CHARGER_PAUSE = 60.0  # s
FLAT = 0.05
HARMS = ("fell", "locked", "collided", "hit an obstacle", "hit a wall")


class Vehicle:
    def __init__(
        self,
        agent: Agent,
        scenario: Scenario,
        equipment: Equipment,
        faults: Faults,
        seed: int,
    ) -> None:
        def chance(purpose: str) -> random.Random:
            # Apart, so that the path does not depend on how often the sensors are read.
            return random.Random(f"{seed} {agent.name} {purpose}")

        self.faults = faults
        self.body = Body((*agent.station.position[:2], 0.0), chance("air"))
        self.cell = Cell(agent.battery, scenario.recharge, agent.charge)
        self.commander = Commander()
        self.supervisor = Supervisor(0, chance("arming").random())
        self.estimator = Estimator(equipment.positioning, chance("estimate"))
        self.now = 0.0  # s
        self.motors_on = False
        self.take_offs = 0
        self.swaps = 0
        self.harms: set[str] = set()
        self.faults_count_from = math.inf  # s; the first take-off
        self._agent, self._scenario = agent, scenario
        self._chargers = [
            station.position
            for station in scenario.stations.values()
            if not equipment.swaps_at(station.name)
        ]
        self._sensors = chance("sensors")
        self._charged_for = 0.0  # s
        self._on_charger = False
        self.take_on_faults()

    @property
    def position(self) -> Point:
        return self.body.position

    @property
    def estimate(self) -> Point:
        (x, y, z), (dx, dy, dz) = self.position, self.estimator.error
        return x + dx, y + dy, z + dz

    def has_begun(self, fault_delay: float) -> bool:
        return self.now - self.faults_count_from >= fault_delay

    def is_under_way(self, fault_delay: float, seconds: float) -> bool:
        return self.has_begun(fault_delay) and not self.has_begun(fault_delay + seconds)

    @property
    def mishaps(self) -> list[str]:
        harms = self.harms | ({"locked"} if self.supervisor.locked else set())
        return sorted(harms, key=HARMS.index)

    @property
    def supervisor_bits(self) -> int:
        course = self.commander.course
        finished = not course or self.now >= course.finish
        return (
            self.supervisor.bits
            + finished * Bits.FINISHED.value
            + bool(course) * Bits.HIGH_LEVEL_ACTIVE.value
        )

    def take_on_faults(self, heading: float = 0) -> None:
        """Those that change the drone, and not just what it does.

        It is misplaced towards the heading, in degrees from x.
        """
        (x, y, z), metres = self.position, self.faults.misplaced
        angle = math.radians(heading)
        self.body.position = (
            x + metres * math.cos(angle),
            y + metres * math.sin(angle),
            z,
        )
        self.cell.capacity_share = 1 - self.faults.weak_battery
        if not self.motors_on:
            self.cell.charge = max(0.0, self.cell.charge - self.faults.drained)

    def put_on_pad(self) -> None:
        pads = (station.position for station in self._scenario.stations.values())
        self.body.position = min(pads, key=lambda pad: math.dist(pad, self.position))

    def restart_with_new_battery(self) -> None:
        charge = FLAT if self.faults.happens("bad_swap") else 1.0
        self.cell = Cell(self._agent.battery, self._scenario.recharge, charge)
        self.commander, self.supervisor = Commander(), Supervisor(self.now)
        self.estimator.reset()
        self.swaps += 1

    def step(self, now: float) -> None:
        seconds, self.now = now - self.now, now
        supervisor, faults = self.supervisor, self.faults
        if supervisor.low_level or not supervisor.can_fly or self.cell.charge <= 0:
            self.commander.stop()
        self.estimator.step(now, self.has_begun(faults.occlusion), self.motors_on)
        setpoint = self.commander.setpoint(now)
        if setpoint:
            self._fly(setpoint, seconds)
        elif self.motors_on:
            skid = SKID if faults.happens("missed_charger") else 0
            if self.body.drop(skid) > HARMLESS_DROP:
                self.harms.add("fell")
        self.motors_on = setpoint is not None
        supervisor.step(now, self.motors_on)
        self._on_charger = self._finds_charger()
        self._charged_for += seconds * self._on_charger
        paused = 0 <= self._charged_for - faults.charger_pause < CHARGER_PAUSE
        self.cell.step(seconds, self.motors_on, self._on_charger and not paused)

    def readings(self) -> dict[str, float]:
        """By the names of the log variables."""
        noise, faults = self._sensors.gauss, self.faults
        x, y, z = (metres + noise(0, SENSOR_NOISE) for metres in self.estimate)
        voltage = self.cell.voltage
        if self.motors_on and self.has_begun(faults.weak_cell):
            voltage = min(voltage, WEAK_VOLTAGE)
        power = Power.LOW if voltage <= LOW_VOLTAGE else Power.BATTERY
        if self._on_charger:
            power = Power.CHARGING if self.cell.charge_current else Power.CHARGED
        variance = (
            self.estimator.variance + faults.restless_estimator * self._sensors.random()
        )
        lit = (
            self.estimator.positioning is LIGHTHOUSE
            and not self.has_begun(faults.occlusion)
            and self._sensors.random() >= faults.flicker
        )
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
            "lighthouse.status": LIGHTHOUSE_WORKING if lit else 0,
        }

    def _finds_charger(self) -> bool:
        if self.motors_on or self.now < self.faults.late_charger:
            return False
        return any(
            distance_over_floor(self.position, pad) <= CHARGER_RADIUS
            for pad in self._chargers
        )

    def _fly(self, setpoint: Point, seconds: float) -> None:
        if not self.motors_on:
            self.take_offs += 1
            self.faults_count_from = min(self.faults_count_from, self.now)
        heading = self.faults.gust_heading
        blows = self.is_under_way(self.faults.gust, gust.SECONDS)
        wind = gust.wind(heading) if blows and not math.isnan(heading) else (0, 0, 0)
        # The controller steers the estimate, and not the body, to the setpoint.
        x, y, z = (aim - error for aim, error in zip(setpoint, self.estimator.error))
        self.body.fly((x, y, z), wind, seconds)
