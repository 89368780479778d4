"""Flies a fixed plan, launch after launch."""

import itertools

from flying import checks
from flying.airspace import SLACK
from flying.clock import Routine
from flying.control import Control
from flying.schedule import Shift
from flying.sorties import Sorties
from inputs.plan import Plan, Team


class Mission:
    def __init__(self, control: Control, plan: Plan, shifts: list[Shift]) -> None:
        """The drones must be connected."""
        self._control = control
        self._plan = plan
        self._waiting = list(shifts)
        self._sorties = Sorties(control, plan.scenario, self._next_team)

    def check(self) -> Routine[None]:
        for shift in self._waiting:
            if shift.leaves_gap:
                self._control.say(
                    f"horizon {shift.team[0].horizon} does not take off while the one "
                    "before is up, so for some seconds nobody will be aloft"
                )
        yield from checks.preflight(self._control, self._plan)

    def fly(self) -> Routine[None]:
        control, sorties = self._control, self._sorties
        due = control.clock.now
        while self._waiting:
            shift, is_first = self._waiting[0], not sorties.flights
            due += shift.after
            yield from sorties.prepare(shift.team, due)
            yield from self._prepare_teammates(shift.team)
            launched = yield from sorties.launch(shift.team, due)
            if launched is None:
                return
            del self._waiting[0]
            # Later launches keep their times relative to a late one.
            if launched > due + SLACK or is_first:
                due = launched
        yield from sorties.until(max(f.course.finish for f in sorties.flights.values()))
        yield from sorties.await_docking(list(self._plan.scenario.agents))
        if not control.grounded:
            control.say("Every horizon is flown")

    def _next_team(self, agent: str) -> Team | None:
        teams = (shift.team for shift in self._waiting)
        return next((t for t in teams if any(s.agent.name == agent for s in t)), None)

    def _prepare_teammates(self, first: Team) -> Routine[None]:
        """There may be no time between launches. Any that must make room is waited for."""
        sorties, destinations = self._sorties, [s.destination for s in first]
        for team in itertools.takewhile(
            lambda team: team[0].horizon == first[0].horizon,
            (shift.team for shift in self._waiting[1:]),
        ):
            if sorties.away.isdisjoint(sortie.agent.name for sortie in team) and (
                any(sortie.origin in destinations for sortie in team)
                or not any(sorties.charge_problem(sortie, team) for sortie in team)
            ):
                yield from sorties.prepare(team, self._control.clock.now)
