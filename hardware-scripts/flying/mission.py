"""Flies a plan: launch after launch, each drone from its station to a charger."""

import itertools

from flying import checks
from flying.airspace import SLACK, Course
from flying.clock import Routine
from flying.control import Control, Danger
from flying.drone import Drone
from flying.gauge import Gauge
from flying.schedule import Flight, Shift, keep_apart, lead_in, with_take_off
from inputs.plan import Plan, Sortie, Team
from inputs.scenario import Station
from inputs.trajectory import Trajectory

# Seconds before a launch.
UPLOAD_LEAD = 30.0
ARMING_LEAD = 2.0

# Seconds before its last knot at which a drone needs its station to be free.
LANDING_LEAD = 1.0

# Seconds. Arming lapses after 30 s unused, and 3 s after a landing.
CLEARANCE_TIMEOUT = 20.0
CHARGER_DELAY = 4.0
HOP_WAIT = 60.0
DOCKING_TIMEOUT = 1200.0

HOP_HEIGHT = 0.13  # m


class Mission:
    def __init__(self, control: Control, plan: Plan, shifts: list[Shift]) -> None:
        self._control = control
        self._clock = control.clock
        self._plan = plan
        self._shifts = shifts
        self._away: set[str] = set()  # launched, and not yet seen to charge
        self._uploads: dict[Drone, Trajectory] = {}  # not yet launched
        self._flights: dict[Drone, Flight] = {}  # the last sortie of each
        self._waiting = [sortie for shift in shifts for sortie in shift.team]

    def check(self) -> Routine[None]:
        for name, agent in self._plan.scenario.agents.items():
            drone = self._control.drones[name]
            drone.gauge = Gauge(agent.battery, drone.sample)
        for shift in self._shifts:
            if shift.leaves_gap:
                self._control.say(
                    f"horizon {shift.team[0].horizon} does not take off while the one "
                    "before is up, so for some seconds nobody will be aloft"
                )
        for team in self._plan.teams:
            for one, other in itertools.permutations(team, 2):
                if one.destination == other.origin and one.start < other.start:
                    self._control.say(
                        f"in horizon {one.horizon}, {one.agent.name} leaves for "
                        f"{other.origin.name} while {other.agent.name} is still on it, and "
                        "would land on that drone if its link were lost in between"
                    )
        yield from checks.preflight(self._control, self._plan)

    def fly(self) -> Routine[None]:
        control, due = self._control, self._clock.now
        for index, shift in enumerate(self._shifts):
            due += shift.after
            yield from self._prepare(shift.team, due)
            yield from self._prepare_teammates(shift.team, self._shifts[index + 1 :])
            launched = yield from self._launch(shift.team, due)
            if launched is None:
                return
            # Later launches keep their times relative to a late one.
            if launched > due + SLACK or index == 0:
                due = launched
        yield from self._until(max(f.course.finish for f in self._flights.values()))
        yield from self._await_docking(list(self._plan.scenario.agents))
        if not control.grounded:
            control.say("Every horizon is flown")

    def _drone(self, sortie: Sortie) -> Drone:
        return self._control.drones[sortie.agent.name]

    def _until(self, t: float) -> Routine[None]:
        # By the drones' clock alone, with the wait's own limit well beyond it.
        yield from self._clock.wait(
            lambda: self._clock.now >= t or self._control.grounded,
            t - self._clock.now + CLEARANCE_TIMEOUT,
        )

    def _await_docking(self, names: list[str]) -> Routine[None]:
        if not (
            yield from self._clock.wait(
                lambda: self._away.isdisjoint(names) or self._control.grounded,
                DOCKING_TIMEOUT,
            )
        ):
            self._control.ground(f"Not back on a station: {', '.join(self._away)}")

    def _prepare(self, team: Team, due: float) -> Routine[None]:
        """Uploads to the team, once it is back on its stations and charged enough."""
        yield from self._until(due - UPLOAD_LEAD)
        yield from self._await_docking([sortie.agent.name for sortie in team])
        for sortie in team:
            yield from self._await_charge(sortie, team, due)
        for sortie in team:
            drone = self._drone(sortie)
            if self._control.grounded or drone in self._uploads:
                continue
            self._require_ready([sortie])
            self._uploads[drone] = with_take_off(
                sortie, team, drone.sample.position, drone.link.telemetry.yaw
            )
            yield from drone.upload(self._uploads[drone])

    def _prepare_teammates(self, first: Team, later: list[Shift]) -> Routine[None]:
        """There may be no time between launches. Any that must make room is waited for."""
        destinations = [sortie.destination for sortie in first]
        for team in itertools.takewhile(
            lambda team: team[0].horizon == first[0].horizon,
            (shift.team for shift in later),
        ):
            if self._away.isdisjoint(sortie.agent.name for sortie in team) and (
                any(sortie.origin in destinations for sortie in team)
                or not any(self._charge_problem(sortie, team) for sortie in team)
            ):
                yield from self._prepare(team, self._clock.now)

    def _launch(self, team: Team, due: float) -> Routine[float | None]:
        """When the team left: at its time, or the first after it that is safe."""
        control = self._control
        yield from self._until(due - ARMING_LEAD)
        if control.grounded:
            return None
        uploads = {d: self._uploads.pop(d) for d in map(self._drone, team)}
        flights = [Flight(Course(uploads[self._drone(s)], 0), s) for s in team]
        # Arming would lapse in a long wait, so the time is found first.
        start = max(due, self._clock.now)
        while not (control.grounded or self._is_clear(flights, start)):
            start += SLACK
            yield True
        if start > max(due, self._clock.now) + SLACK:
            for drone in uploads:
                drone.say(f"waits {start - self._clock.now:.0f} s for a clear course")
        yield from self._until(start - ARMING_LEAD)
        if control.grounded:
            return None
        self._require_ready(team)
        for drone in uploads:
            yield from drone.arm()
        yield from self._until(start)
        yield from self._await_clearance(self._drone(team[0]), flights)
        if control.grounded:
            return None
        courses = yield from control.launch(uploads)
        for sortie, course in zip(team, courses):
            self._waiting.remove(sortie)
            self._away.add(sortie.agent.name)
            self._flights[self._drone(sortie)] = Flight(course, sortie)
            control.spawn(self._follow(sortie, course, lead_in(team)))
        return min(course.start for course in courses)

    def _require_ready(self, sorties: list[Sortie]) -> None:
        for sortie in sorties:
            drone = self._drone(sortie)
            if problem := checks.health_problem(drone) or checks.station_problem(
                drone, sortie.origin, self._control.limits
            ):
                raise drone.trouble(problem)

    def _charge_problem(self, sortie: Sortie, team: Team) -> str:
        drone, limits = self._drone(sortie), self._control.limits
        return checks.charge_problem(drone, sortie, team, limits)

    def _await_charge(self, sortie: Sortie, team: Team, due: float) -> Routine[None]:
        drone, control = self._drone(sortie), self._control

        def problem() -> str:
            return self._charge_problem(sortie, team)

        if (shortfall := problem()) and not control.grounded:
            drone.say(f"waiting, since {shortfall}")
        patience = max(0, due - self._clock.now) + control.limits.charge_wait
        yield from self._clock.wait(
            lambda: not problem() or not drone.sample.on_charger or control.grounded,
            patience,
        )
        if problem() and not control.grounded:
            raise drone.trouble(problem())

    def _is_clear(self, flights: list[Flight], start: float) -> bool:
        """Whether courses that begin at 0 could be launched at this time."""
        sorties = {id(f.course): f.sortie for f in self._flights.values()}
        flying = [Flight(c, sorties.get(id(c))) for c in self._control.courses()]
        new = [flight.delayed(start) for flight in flights]
        return keep_apart(new, flying, self._plan, self._control.limits)

    def _await_clearance(
        self, drone: Drone, flights: list[Flight], seconds: float = CLEARANCE_TIMEOUT
    ) -> Routine[None]:
        def clear() -> bool:
            return self._control.grounded or self._is_clear(flights, self._clock.now)

        if not (yield from self._clock.wait(clear, seconds)):
            raise drone.trouble("other drones stay in its way")

    def _follow(self, sortie: Sortie, course: Course, lead: float) -> Routine[None]:
        drone, start = self._drone(sortie), course.start + lead
        drone.say(f"takes off from {sortie.origin.name} for horizon {sortie.horizon}")
        yield from self._reach(drone, start)
        self._control.journal.sortie(sortie.horizon, drone.name, start)
        yield from self._reach(drone, start + sortie.duration - LANDING_LEAD)
        for other in self._waiting:
            if other.horizon <= sortie.horizon and other.origin == sortie.destination:
                raise Danger(
                    f"{drone.name}: {other.agent.name} has not left {other.origin.name}"
                )
        yield from self._touch_down(drone, course)
        yield from self._dock(drone, sortie.destination)
        self._away.remove(drone.name)

    def _reach(self, drone: Drone, t: float) -> Routine[None]:
        """Waits for this drone's own clock. Only the loss of the drone ends it early."""
        yield from self._clock.wait(
            lambda: drone.sample.t >= t or drone.lost,
            t - drone.sample.t + CLEARANCE_TIMEOUT,
        )
        if drone.lost:
            raise drone.trouble("it is left to the trajectory it holds")

    def _touch_down(self, drone: Drone, course: Course) -> Routine[None]:
        yield from self._reach(drone, course.finish)
        yield from drone.land()
        yield from self._reach(drone, drone.sample.t + CHARGER_DELAY)

    def _dock(self, drone: Drone, station: Station) -> Routine[None]:
        control, hops = self._control, 0
        while not drone.sample.on_charger:
            if hops == control.limits.hops or control.grounded:
                raise drone.trouble(f"not charging on {station.name} after {hops} hops")
            hops += 1
            drone.say(f"not charging on {station.name}; hop {hops}")
            yield from self._hop(drone, station)
        drone.say(f"charging on {station.name}")

    def _hop(self, drone: Drone, station: Station) -> Routine[None]:
        if problem := checks.health_problem(drone):
            raise drone.trouble(problem)
        x, y, _ = here = drone.sample.position
        above = (*station.position[:2], HOP_HEIGHT)
        hop = (
            Trajectory.beginning_at(here, drone.link.telemetry.yaw)
            .then((x, y, HOP_HEIGHT), 1)
            .then(above, 1.5)
            .then(above, 2)
            .then(station.position, 1)
        )
        yield from drone.upload(hop)
        flights = [Flight(Course(hop, 0))]
        yield from self._await_clearance(drone, flights, HOP_WAIT)
        if not self._control.grounded:
            yield from drone.arm()
            yield from self._await_clearance(drone, flights)
        if not self._control.grounded:
            (course,) = yield from self._control.launch({drone: hop})
            yield from self._touch_down(drone, course)
