"""Flies sorties, whoever planned them: upload, launch, landing and docking."""

import math
from collections.abc import Callable
from functools import partial

from flying import checks, docking
from flying.airspace import SLACK, Course
from flying.clock import Danger, Routine, Trouble
from flying.control import Control
from flying.drone import Drone
from flying.gauge import Gauge
from flying.schedule import Flight, keep_apart, lead_in, with_take_off
from inputs.plan import Sortie, Team
from inputs.scenario import Scenario
from inputs.site import BODY_RADIUS
from inputs.trajectory import Trajectory, distance_over_floor

# Seconds before a launch.
UPLOAD_LEAD = 30.0
ARMING_LEAD = 2.0
# Seconds before its last knot at which a drone needs its station to be free.
LANDING_LEAD = 1.0
# Seconds. A brushless drone's arming lapses after 30 s unused.
CLEARANCE_TIMEOUT = 20.0
HOP_WAIT = 60.0
DOCKING_TIMEOUT = 1200.0

# Share of a full battery by which the estimate may fall between upload and launch.
CHARGE_NOISE = 0.05


class Sorties:
    def __init__(
        self,
        control: Control,
        scenario: Scenario,
        next_team: Callable[[str], Team | None],
    ) -> None:
        """`next_team` gives those with whom an agent leaves next, if it flies again."""
        self._control = control
        self._clock = control.clock
        self._scenario = scenario
        self._next_team = next_team
        self.away: set[str] = set()  # launched, and not yet ready to leave again
        self.flights: dict[Drone, Flight] = {}  # the last sortie of each
        self._uploads: dict[Drone, Trajectory] = {}  # not yet launched
        for name, agent in scenario.agents.items():
            drone = control.drones[name]
            drone.gauge = Gauge(agent.battery, drone.sample)
            drone.handled = control.fleet.equipment.swaps_at(agent.station.name)

    def drone(self, sortie: Sortie) -> Drone:
        return self._control.drones[sortie.agent.name]

    def charge_problem(self, sortie: Sortie, team: Team, allowance: float = 0) -> str:
        drone, limits = self.drone(sortie), self._control.limits
        return checks.charge_problem(drone, sortie, team, limits, allowance)

    def until(self, t: float) -> Routine[None]:
        yield from self._clock.wait(
            lambda: self._clock.now >= t or self._control.grounded, math.inf
        )

    def await_docking(self, names: list[str]) -> Routine[None]:
        if not (
            yield from self._clock.wait(
                lambda: self.away.isdisjoint(names) or self._control.grounded,
                DOCKING_TIMEOUT + self._control.limits.charge_wait,
            )
        ):
            self._control.ground(f"Not back on a station: {', '.join(self.away)}")

    def prepare(self, team: Team, due: float) -> Routine[None]:
        """Uploads to the team, once it is back on its stations and charged enough."""
        yield from self.until(due - UPLOAD_LEAD)
        yield from self.await_docking([sortie.agent.name for sortie in team])
        for sortie in team:
            yield from self._await_charge(sortie, team, due)
        for sortie in team:
            drone = self.drone(sortie)
            if self._control.grounded or drone in self._uploads:
                continue
            yield from checks.require_ready(self._control, drone, sortie.origin)
            self._uploads[drone] = with_take_off(
                sortie, team, drone.sample.position, drone.link.telemetry.yaw
            )
            yield from drone.upload(self._uploads[drone])

    def withdraw(self, team: Team) -> None:
        """Forgets the uploads of a team that will not leave."""
        for sortie in team:
            self._uploads.pop(self.drone(sortie), None)

    def launch(self, team: Team, due: float) -> Routine[float | None]:
        """When the team left: at its time, or the first after it that is safe."""
        control = self._control
        yield from self.until(due - ARMING_LEAD)
        if control.grounded:
            return None
        uploads = {d: self._uploads.pop(d) for d in map(self.drone, team)}
        flights = [Flight(Course(uploads[self.drone(s)], 0), s) for s in team]
        # Arming would lapse in a long wait, so the time is found first.
        start = max(due, self._clock.now)
        while not (control.grounded or self._is_clear(flights, start)):
            start += SLACK
            yield True
        if start > max(due, self._clock.now) + SLACK:
            for drone in uploads:
                drone.say(f"waits {start - self._clock.now:.0f} s for a clear course")
        yield from self.until(start - ARMING_LEAD)
        for sortie in team:
            if not control.grounded:
                yield from checks.require_ready(
                    control, self.drone(sortie), sortie.origin
                )
                if problem := self.charge_problem(sortie, team, CHARGE_NOISE):
                    raise self.drone(sortie).trouble(problem)
        courses = yield from self._start(uploads, flights, start)
        for sortie, course in zip(team, courses):
            self.away.add(sortie.agent.name)
            self.flights[self.drone(sortie)] = Flight(course, sortie)
            control.spawn(self._follow(sortie, course.start + lead_in(team)))
        return min((course.start for course in courses), default=None)

    def _start(
        self, uploads: dict[Drone, Trajectory], flights: list[Flight], start: float
    ) -> Routine[list[Course]]:
        """None starts if the mission has ended meanwhile."""
        control = self._control
        for drone in uploads:
            if not control.grounded:
                yield from drone.arm()
        yield from self.until(start)
        yield from self._await_clearance(list(uploads), flights, CLEARANCE_TIMEOUT)
        if control.grounded:
            return []
        for drone, trajectory in uploads.items():
            checks.require_unmoved(control, drone, trajectory)
            drone.handled = False
        return (yield from control.launch(uploads))

    def _await_charge(self, sortie: Sortie, team: Team, due: float) -> Routine[None]:
        drone, control = self.drone(sortie), self._control
        problem = partial(self.charge_problem, sortie, team)
        if control.grounded or not problem():
            return
        drone.say(f"waiting, since {problem()}")
        if control.fleet.equipment.swaps_at(sortie.origin.name):
            self._uploads.pop(drone, None)
            yield from docking.swap_battery(
                control, drone, sortie.agent, sortie.origin, problem
            )
        patience = max(0, due - self._clock.now) + control.limits.charge_wait
        yield from self._clock.wait(
            lambda: not problem() or not drone.sample.on_charger or control.grounded,
            patience,
        )
        if problem() and not control.grounded:
            raise drone.trouble(problem())

    def _is_clear(self, flights: list[Flight], start: float) -> bool:
        """Whether courses that begin at 0 could be launched at this time."""
        control = self._control
        flying = []
        for drone in control.drones.values():
            last = self.flights.get(drone)
            for course in drone.courses:
                is_last = last and course is last.course
                flying.append(last if last and is_last else Flight(course))
            flying += [Flight(drone.intended)] if drone.intended else []
        new = [flight.delayed(start) for flight in flights]
        return keep_apart(new, flying, self._scenario, control.room)

    def _await_clearance(
        self, drones: list[Drone], flights: list[Flight], seconds: float
    ) -> Routine[None]:
        def clear() -> bool:
            heard = not any(drone.silent for drone in drones)
            now = self._clock.now
            return self._control.grounded or (heard and self._is_clear(flights, now))

        if not (yield from self._clock.wait(clear, seconds)):
            raise drones[0].trouble("other drones stay in its way, or it is not heard")

    def _follow(self, sortie: Sortie, first_knot: float) -> Routine[None]:
        drone, control = self.drone(sortie), self._control
        drone.say(f"takes off from {sortie.origin.name} for horizon {sortie.horizon}")
        try:
            yield from self._await(drone, lambda: drone.sample.t >= first_knot)
            control.journal.sortie(sortie.horizon, drone.name, first_knot)
            yield from self._await(drone, partial(self._is_about_to_land, drone))
            self._require_free_station(drone)
            yield from self._await(drone, lambda: not drone.course)
            yield from self._dock(drone)
            self.away.discard(drone.name)
        except Trouble as trouble:
            # A loss has been reported, and an ended mission needs no docking.
            if not (drone.lost or control.grounded):
                control.on_setback(drone, str(trouble))

    def _await(self, drone: Drone, done: Callable[[], bool]) -> Routine[None]:
        yield from self._clock.wait(lambda: done() or drone.lost, DOCKING_TIMEOUT)
        if not done():
            raise drone.trouble("it is not seen to land")

    def _is_about_to_land(self, drone: Drone) -> bool:
        flight = self.flights[drone]
        assert flight.sortie
        descent = flight.sortie.trajectory.duration - flight.sortie.duration
        due = flight.course.finish - descent - LANDING_LEAD
        return not drone.course or drone.sample.t >= due

    def _require_free_station(self, drone: Drone) -> None:
        pad = self.flights[drone].course.trajectory.end
        for other in self._control.drones.values():
            gap = distance_over_floor(other.sample.position, pad)
            if other is not drone and not other.course and gap < 2 * BODY_RADIUS:
                raise Danger(f"{drone.name}: {other.name} stands where it is to land")

    def _dock(self, drone: Drone) -> Routine[None]:
        control, flown = self._control, self.flights[drone].sortie
        assert flown
        station = flown.destination
        if not control.fleet.equipment.swaps_at(station.name):
            yield from docking.find_charger(control, drone, station, self._fly_hop)
            return
        drone.handled = True
        drone.say(f"landed on {station.name}")
        team = [] if control.grounded else self._next_team(drone.name) or []
        for sortie in (s for s in team if s.agent.name == drone.name):
            problem = partial(self.charge_problem, sortie, team)
            yield from docking.swap_battery(
                control, drone, flown.agent, station, problem
            )

    def _fly_hop(self, drone: Drone, hop: Course) -> Routine[None]:
        flights = [Flight(hop)]
        yield from self._await_clearance([drone], flights, HOP_WAIT)
        yield from self._start({drone: hop.trajectory}, flights, self._clock.now)
        yield from self._await(drone, lambda: not drone.course)
