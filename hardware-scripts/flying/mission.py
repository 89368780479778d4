"""Flies a plan: team after team, each drone from its station to a charger."""

from flying import checks
from flying.airspace import Course, is_clear
from flying.clock import Routine
from flying.control import Control
from flying.drone import Drone
from flying.schedule import Shift, lead_in, spacing, with_take_off
from inputs.plan import Plan, Sortie, Team
from inputs.scenario import Station
from inputs.trajectory import Trajectory

# Seconds before a launch.
UPLOAD_LEAD = 30.0
ARMING_LEAD = 2.0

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

    def check(self) -> Routine[None]:
        for shift in self._shifts:
            if shift.leaves_gap:
                self._control.say(
                    f"horizon {shift.team[0].horizon} cannot take off while the one "
                    "before is up, so for some seconds nobody will be aloft"
                )
        yield from checks.preflight(self._control, self._plan)

    def fly(self) -> Routine[None]:
        control, launched = self._control, self._clock.now
        for shift in self._shifts:
            team, due = shift.team, launched + shift.after
            trajectories = yield from self._prepare(team, due)
            yield from self._until(due - ARMING_LEAD)
            if control.grounded:
                return
            self._require_ready(team)
            for drone in trajectories:
                yield from drone.arm()
            yield from self._until(due)
            yield from self._await_clearance(trajectories, CLEARANCE_TIMEOUT)
            if control.grounded:
                return
            courses = yield from control.launch(trajectories)
            launched = min(course.start for course in courses)
            for sortie, course in zip(team, courses):
                self._away.add(sortie.agent.name)
                control.spawn(self._follow(sortie, course, lead_in(team)))
        last = launched + max(course.trajectory.duration for course in courses)
        yield from self._until(last)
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

    def _prepare(self, team: Team, due: float) -> Routine[dict[Drone, Trajectory]]:
        """Uploads to the team, once it is back on its stations and charged enough."""
        yield from self._until(due - UPLOAD_LEAD)
        yield from self._await_docking([sortie.agent.name for sortie in team])
        for sortie in team:
            yield from self._await_charge(sortie, team, due)
        trajectories = {}
        for sortie in team:
            if self._control.grounded:
                break
            drone = self._drone(sortie)
            self._require_ready([sortie])
            trajectories[drone] = with_take_off(
                sortie, team, drone.sample.position, drone.link.telemetry.yaw
            )
            yield from drone.upload(trajectories[drone])
        return trajectories

    def _require_ready(self, sorties: list[Sortie]) -> None:
        for sortie in sorties:
            drone = self._drone(sortie)
            if problem := checks.health_problem(drone) or checks.station_problem(
                drone, sortie.origin, self._control.limits
            ):
                raise drone.trouble(problem)

    def _await_charge(self, sortie: Sortie, team: Team, due: float) -> Routine[None]:
        drone, control = self._drone(sortie), self._control

        def problem() -> str:
            return checks.charge_problem(drone, sortie, team, control.limits)

        if (shortfall := problem()) and not control.grounded:
            drone.say(f"waiting, since {shortfall}")
        patience = max(0, due - self._clock.now) + control.limits.charge_wait
        yield from self._clock.wait(
            lambda: not problem() or not drone.sample.on_charger or control.grounded,
            patience,
        )
        if problem() and not control.grounded:
            raise drone.trouble(problem())

    def _await_clearance(
        self, trajectories: dict[Drone, Trajectory], seconds: float
    ) -> Routine[None]:
        control = self._control
        distance = spacing(self._plan, control.limits)

        def clear() -> bool:
            new = (Course(each, self._clock.now) for each in trajectories.values())
            return control.grounded or is_clear(new, control.courses(), distance)

        if not (yield from self._clock.wait(clear, seconds)):
            raise next(iter(trajectories)).trouble("other drones stay in its way")

    def _follow(self, sortie: Sortie, course: Course, lead: float) -> Routine[None]:
        drone, start = self._drone(sortie), course.start + lead
        drone.say(f"takes off from {sortie.origin.name} for horizon {sortie.horizon}")
        yield from self._reach(drone, start)
        self._control.journal.sortie(sortie.horizon, drone.name, start)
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
        yield from self._await_clearance({drone: hop}, HOP_WAIT)
        if not self._control.grounded:
            yield from drone.arm()
            yield from self._await_clearance({drone: hop}, CLEARANCE_TIMEOUT)
        if not self._control.grounded:
            (course,) = yield from self._control.launch({drone: hop})
            yield from self._touch_down(drone, course)
