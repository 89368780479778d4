"""The simulated fleet in its room, on one clock."""

import itertools
import math

import numpy as np

from flying import protocol
from inputs.fleet import Fleet
from inputs.scenario import Scenario
from inputs.site import BODY_RADIUS
from inputs.trajectory import Point, Points
from simulator import gust
from simulator.body import LAG
from simulator.faults import Faults
from simulator.firmware import Firmware
from simulator.radio import Radio
from simulator.vehicle import Vehicle

STEP = 0.05  # s
RUN_OUT_SECONDS = 5.0
# Milliseconds since boot. No two clocks agree, and the first wraps after 15 s.
FIRST_UPTIME = protocol.STAMP_WRAP - 15_000
UPTIME_SPREAD = 1_234_567


class SimulatedFleet:
    def __init__(
        self,
        scenario: Scenario,
        lab: Fleet,
        faults: dict[str, Faults],
        seed: int,
        real_tables: bool = True,
    ) -> None:
        """Without tables of real size, connecting takes no time."""
        self.vehicles = {
            name: Vehicle(agent, scenario, lab.equipment, faults[name], seed)
            for name, agent in scenario.agents.items()
        }
        self.radios = {
            name: Radio(
                Firmware(vehicle, FIRST_UPTIME + index * UPTIME_SPREAD, real_tables)
            )
            for index, (name, vehicle) in enumerate(self.vehicles.items())
        }
        self.now = 0.0  # s
        self._site = scenario.site
        self._wall_distance = lab.limits.wall_distance
        # For each vehicle a place, and the metres round it in which nothing is touched.
        self._clear: dict[Vehicle, tuple[Point, float]] = {}

    def step(self) -> None:
        self.now += STEP
        for vehicle in self.vehicles.values():
            vehicle.step(self.now)
            self._aim_gust(vehicle)
            self._note_hits(vehicle)
        for one, other in itertools.combinations(self.vehicles.values(), 2):
            if math.dist(one.position, other.position) < 2 * BODY_RADIUS:
                one.harms.add("collided")
                other.harms.add("collided")
        for radio in self.radios.values():
            radio.step()

    def run_out(self) -> None:
        """Lets each drone finish what it was left with, for good or ill."""
        courses = [vehicle.commander.course for vehicle in self.vehicles.values()]
        end = max([self.now, *(course.finish for course in courses if course)])
        while self.now < end + RUN_OUT_SECONDS:
            self.step()

    def mishaps(self) -> list[str]:
        return [
            f"{name} {mishap}"
            for name, vehicle in self.vehicles.items()
            for mishap in vehicle.mishaps
        ]

    def most_open_heading(self, vehicle: Vehicle) -> float:
        return gust.most_open_heading(
            self._ahead(vehicle),
            [self._ahead(v) for v in self.vehicles.values() if v is not vehicle],
            lambda points: self._site.from_anything(points, self._wall_distance),
        )

    def _note_hits(self, vehicle: Vehicle) -> None:
        here = vehicle.position
        place, radius = self._clear.get(vehicle, (here, 0))
        if math.dist(here, place) < radius:
            return
        point = np.array([here])
        gaps = {
            "hit an obstacle": self._site.from_obstacles(point)[0],
            "hit a wall": self._site.from_walls(point, self._wall_distance)[0],
        }
        vehicle.harms.update(hit for hit, gap in gaps.items() if gap < BODY_RADIUS)
        self._clear[vehicle] = here, min(gaps.values()) - BODY_RADIUS

    def _aim_gust(self, vehicle: Vehicle) -> None:
        faults = vehicle.faults
        if vehicle.has_begun(faults.gust) and math.isnan(faults.gust_heading):
            faults.gust_heading = self.most_open_heading(vehicle)

    def _ahead(self, vehicle: Vehicle) -> Points:
        course = vehicle.commander.course
        times = self.now - LAG + gust.LOOK_AHEAD
        return np.array([course.at(t) if course else vehicle.position for t in times])
