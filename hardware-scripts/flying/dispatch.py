"""Checks the routes of a live planner again, and flies those that pass."""

import itertools
import math
from dataclasses import replace

from flying.airspace import Course, closest_with_slack
from flying.clearances import require_room
from flying.clock import Routine, Trouble
from flying.control import Control
from flying.drone import LOST_AFTER, Drone
from flying.schedule import Flight, lead_in, require_flyable
from flying.sorties import UPLOAD_LEAD, Sorties
from inputs.answer import Route
from inputs.plan import MATCH_TOLERANCE, Plan, Team
from inputs.scenario import Station
from inputs.site import BODY_RADIUS
from inputs.table import BadInput
from inputs.trajectory import distance_over_floor

# Seconds.
PATIENCE = 10.0  # for which a launch waits for a drone that is not ready
FIRST_LAUNCH_LEAD = 4.0
CHANGE_LEAD = 0.3  # the least that is left for the upload of a change


class Dispatch:
    def __init__(self, control: Control, plan: Plan) -> None:
        self._control = control
        self._clock = control.clock
        self._scenario = plan.scenario
        self._last_horizon = len(plan.teams) - 1
        self._sorties = Sorties(control, plan.scenario, self._next_team)
        self.waiting: dict[int, Route] = {}  # by id: accepted, and not yet launched
        self._first_knots: dict[
            int, float
        ] = {}  # s, by the id of each that was launched
        self._last: dict[Drone, Route] = {}  # launched
        self._horizons: set[int] = set()
        self._unfollowed: set[Drone] = set()  # away, with nothing to see to its docking
        self._benched: dict[Drone, float] = {}  # until this time, after a failed launch
        self._refused = ""  # why the last change was, which is not said twice
        control.on_setback = self._on_setback

    @property
    def horizons_flown(self) -> int:
        return len(self._horizons)

    def starts(self) -> dict[int, float]:
        """The first knot of every sortie that was or will be flown, by its id."""
        return self._first_knots | {
            number: max(route.sortie.start, self._clock.now + lead_in([route.sortie]))
            for number, route in self.waiting.items()
        }

    def station(self, drone: Drone) -> Station:
        """The one that it stands on, or is flying to."""
        if drone in self._last:
            return self._last[drone].sortie.destination
        return self._scenario.agents[drone.name].station

    def state(self, drone: Drone) -> str:
        """In the planner's words. A drone that is unfit to fly is as good as lost."""
        control, sample, station = self._control, drone.sample, self.station(drone)
        if drone.lost or self._clock.now < self._benched.get(drone, -math.inf):
            return "lost"
        if drone.course or drone.name in self._sorties.away:
            return "flying"
        if control.fleet.equipment.swaps_at(station.name):
            return "lost" if sample.disabled else "charging"
        tolerance = control.limits.station_tolerance + control.room.extra_error
        if (
            sample.disabled
            or drone.seconds_unpositioned > LOST_AFTER
            or not math.dist(sample.position, station.position) <= tolerance
        ):
            return "lost"
        return "charging" if sample.on_charger else "waiting"

    def accept(self, routes: list[Route]) -> None:
        new = [route for route in routes if route.replaces is None]
        if new and not self._control.grounded:
            self._accept_team(new)
        for route in routes:
            if route.replaces is not None:
                self._control.spawn(self._change(route))

    def review(self) -> None:
        """At every turn."""
        control = self._control
        for drone in list(self._unfollowed):
            if not (drone.lost or drone.course):
                self._unfollowed.discard(drone)
                self._sorties.away.discard(drone.name)
            elif drone.lost and drone.course and drone.course.finish > self._clock.now:
                # Only once the mission has ended does a parked drone move aside.
                other = self._occupant(drone, self.station(drone))
                if other and not control.grounded:
                    control.ground(
                        f"{drone.name} is lost, and will land on {other.name}"
                    )

    def await_docking(self) -> Routine[None]:
        def is_docked() -> bool:
            unfollowed = {drone.name for drone in self._unfollowed}
            return self._sorties.away <= unfollowed or self._control.grounded

        yield from self._clock.wait(is_docked, math.inf)

    def _on_setback(self, drone: Drone, why: str) -> None:
        self._unfollowed.add(drone)
        self._control.say(f"{why}. The mission goes on")

    def _next_team(self, agent: str) -> Team | None:
        """For a battery swap. Its next sortie is not yet known, so its last stands in."""
        last = self._last[self._control.drones[agent]].sortie
        return [last] if last.horizon < self._last_horizon else None

    def _occupant(self, drone: Drone, station: Station) -> Drone | None:
        """Another that stands on a station or is flying to it, and is not due to leave."""
        leaving = [self._sorties.drone(route.sortie) for route in self.waiting.values()]
        for other in self._control.drones.values():
            place = (
                other.course.trajectory.end if other.course else other.sample.position
            )
            stays = other is not drone and (other.lost or other not in leaving)
            if stays and distance_over_floor(place, station.position) < 2 * BODY_RADIUS:
                return other
        return None

    def _accept_team(self, routes: list[Route]) -> None:
        routes = sorted(routes, key=lambda route: route.sortie.start)
        if not self._last:
            # With nobody to keep clear of, there is no need to wait for the deadline.
            first = routes[0].sortie
            spare = first.start - lead_in([first]) - self._clock.now - FIRST_LAUNCH_LEAD
            routes = [route.delayed(-max(0, spare)) for route in routes]
        groups = [
            list(group)
            for _, group in itertools.groupby(routes, lambda route: route.sortie.start)
        ]
        try:
            for group in groups:
                require_flyable([route.sortie for route in group], self._control.room)
        except BadInput as refusal:
            self._control.say(f"refused: {refusal}")
            return
        self.waiting |= {route.id: route for route in routes}
        for group in groups:
            self._control.spawn(self._launch(group))

    def _launch(self, group: list[Route]) -> Routine[None]:
        """Of routes that leave together, those whose drones are ready."""
        control, sorties = self._control, self._sorties
        due = group[0].sortie.start - lead_in([group[0].sortie])
        yield from sorties.until(due - UPLOAD_LEAD)
        while group and not control.grounded:
            yield from self._await_ready(group, due)
            # One that stays may leave another with no station.
            while unready := [route for route in group if self._problem(route)]:
                self._drop(unready[0], self._problem(unready[0]))
                group.remove(unready[0])
            team = [route.sortie for route in group]
            try:
                yield from sorties.prepare(team, due)
                if team and (yield from sorties.launch(team, due)) is not None:
                    self._note_launch(group)
                break
            except Trouble as trouble:
                sorties.withdraw(team)
                named = [
                    r for r in group if trouble.args[0].startswith(f"{_name(r)}: ")
                ]
                for route in named or list(group):
                    self._bench(route)
                    self._drop(route, str(trouble).removeprefix(f"{_name(route)}: "))
                    group.remove(route)
        for route in group:
            self.waiting.pop(route.id, None)

    def _await_ready(self, group: list[Route], due: float) -> Routine[None]:
        control = self._control

        def is_settled(route: Route) -> bool:
            return self._sorties.drone(route.sortie).lost or not self._problem(route)

        def is_over() -> bool:
            # A person with a battery is worth waiting for.
            swaps = any(self._sorties.drone(r.sortie).handled for r in group)
            patience = control.limits.charge_wait if swaps else PATIENCE
            return control.grounded or self._clock.now > due + patience

        yield from self._clock.wait(
            lambda: is_over() or all(map(is_settled, group)), math.inf
        )

    def _problem(self, route: Route) -> str:
        """Why a sortie cannot be launched now, or nothing."""
        control, sortie = self._control, route.sortie
        drone = self._sorties.drone(sortie)
        if drone.lost:
            return "it is lost"
        if drone.course or drone.name in self._sorties.away:
            return "it is not back on its station"
        if other := self._occupant(drone, sortie.destination):
            return f"{other.name} is in the way on {sortie.destination.name}"
        if control.fleet.equipment.swaps_at(sortie.origin.name):
            return ""
        return self._sorties.charge_problem(sortie, [sortie])

    def _bench(self, route: Route) -> None:
        """The planner would otherwise choose the same drone again."""
        drone = self._sorties.drone(route.sortie)
        self._benched[drone] = self._clock.now + route.sortie.duration

    def _drop(self, route: Route, why: str) -> None:
        del self.waiting[route.id]
        if not self._control.grounded:
            drone = self._sorties.drone(route.sortie)
            drone.say(f"does not fly horizon {route.sortie.horizon}: {why}")

    def _note_launch(self, group: list[Route]) -> None:
        for route in group:
            sortie, drone = route.sortie, self._sorties.drone(route.sortie)
            course = self._sorties.flights[drone].course
            self._first_knots[route.id] = course.start + lead_in([sortie])
            self._last[drone] = route
            self._horizons.add(sortie.horizon)
            self._control.journal.route(sortie.horizon, drone.name, route.knots)

    def _change(self, route: Route) -> Routine[None]:
        drone = self._sorties.drone(route.sortie)
        old = self._last.get(drone)
        if not old or old.id != route.replaces:
            drone.say("a change is refused, since it is for another sortie")
            return
        start = self._first_knots[old.id] + route.branch
        course = Course(route.sortie.trajectory, start)
        problem = self._change_problem(drone, route, course)
        if not problem:
            self._replace(drone, old, route)
            problem = yield from drone.divert(course)
            if problem:
                self._replace(drone, route, old)
        if not problem:
            # It is as late as the sortie that it changes.
            sortie = replace(
                route.sortie, start=old.sortie.start + route.branch - old.branch
            )
            self._last[drone] = replace(route, sortie=sortie)
            self._sorties.flights[drone] = Flight(drone.courses[0], sortie)
            self._control.journal.route(sortie.horizon, drone.name, route.knots)
            drone.say(f"changes course for {sortie.destination.name}")
        elif problem.split()[:2] != self._refused.split()[:2]:
            drone.say(
                f"keeps to its upload, since its changed path cannot be flown: {problem}. "
                "If its battery runs low or its station is not free, all drones land"
            )
        self._refused = problem

    def _replace(self, drone: Drone, old: Route, new: Route) -> None:
        self._first_knots[new.id] = self._first_knots.pop(old.id)
        self._last[drone] = new

    def _change_problem(self, drone: Drone, route: Route, course: Course) -> str:
        control, station = self._control, route.sortie.destination
        if not drone.course or drone.intended:
            return "it is not on a known course"
        if course.start < self._clock.now + CHANGE_LEAD:
            return "it comes too late"
        jump = math.dist(drone.course.at(course.start), course.at(course.start))
        if jump > MATCH_TOLERANCE:
            return f"it begins {jump:.2f} m off the running course"
        try:
            require_room(route.sortie, control.room)
        except BadInput as refusal:
            return str(refusal)
        if occupant := self._occupant(drone, station):
            return f"{occupant.name} is in the way on {station.name}"
        for other in control.drones.values():
            for theirs in [] if other is drone else [*other.courses, other.intended]:
                if (
                    theirs
                    and closest_with_slack(course, theirs) < control.room.clearance
                ):
                    return f"it passes too near {other.name}"
        return ""


def _name(route: Route) -> str:
    return route.sortie.agent.name
