"""Flies a mission that is planned as it goes: tells the planner, and acts on its answers."""

import math
from typing import Any

from flying import checks
from flying.clock import Routine
from flying.control import Control
from flying.dispatch import Dispatch
from flying.drone import Drone
from flying.planner import Planner
from flying.protocol import Power, Supervisor
from flying.schedule import Shift
from inputs.answer import read_routes
from inputs.plan import Plan
from inputs.table import BadInput, Table

# Seconds.
PERIOD = 1.0  # between an answer and the next request
GIVE_UP_AFTER = 30.0  # beyond a deadline
# The share of a full charge by which the planner and the gauge may come to differ.
GAUGE_DRIFT = 0.01


class LiveMission:
    def __init__(
        self, planner: Planner, control: Control, plan: Plan, _: list[Shift]
    ) -> None:
        """Of the plan, only the scenario and the number of horizons are flown."""
        self._planner = planner
        self._control = control
        self._clock = control.clock
        self._plan = plan
        self._dispatch = Dispatch(control, plan)
        self._deadline = planner.answer().number("deadline")  # s, for the next request
        self._more = True  # horizons are still to be planned
        self._origin = 0.0  # s on the shared clock, at mission time 0
        self._samples: dict[Drone, list[list[float]]] = {}  # not yet sent
        self._times: list[tuple[float, float]] = []  # s taken and allowed, by request
        self._is_over = False

    def check(self) -> Routine[None]:
        yield from checks.preflight(self._control, self._plan)

    def fly(self) -> Routine[None]:
        control, dispatch = self._control, self._dispatch
        self._origin = self._clock.now
        control.at_end.append(self._say_times)
        control.spawn(self._watch())
        yield False
        try:
            while self._needs_planner() and (yield from self._consult()):
                yield from self._clock.sleep(PERIOD)
        except BadInput as failure:
            control.ground(
                f"No more drones take off, since {failure}. "
                "Those in the air fly their uploads, which end on their stations"
            )
        yield from dispatch.await_docking()
        self._is_over = True
        flown, planned = dispatch.horizons_flown, len(self._plan.teams)
        if flown < planned and not control.grounded:
            control.ground(f"Only {flown} of {planned} horizons were flown")
        elif not control.grounded:
            control.say("Every horizon is flown")

    def _needs_planner(self) -> bool:
        control = self._control
        heard = [drone for drone in control.drones.values() if not drone.lost]
        if not heard and not control.grounded:
            control.ground("Every drone is lost")
        # After the mission has ended, a drone in the air may still need a way home.
        launches = not control.grounded and (self._more or self._dispatch.waiting)
        return bool(launches) or any(drone.course for drone in heard)

    def _consult(self) -> Routine[bool]:
        """False if the answer was no longer needed, and so has not been read."""
        planner, control, deadline = self._planner, self._control, self._deadline
        elapsed, is_late = self._clock.stopwatch(), False
        planner.ask(self._request())
        control.host.keep_real_time(planner.has_answered)
        while not planner.has_answered.is_set():
            if elapsed() > deadline and not is_late:
                is_late = True
                control.say(
                    f"the planner is late, and its answer will be dropped: it had {deadline:g} s"
                )
            if elapsed() > deadline + GIVE_UP_AFTER:
                self._times.append((elapsed(), deadline))
                raise BadInput(f"the planner has not answered for {elapsed():.0f} s")
            if not self._needs_planner():
                return False
            yield True
            control.host.keep_real_time(planner.has_answered)
        answer, seconds = planner.answer(), max(elapsed(), planner.seconds_taken)
        self._times.append((seconds, deadline))
        self._deadline, self._more = answer.number("deadline"), answer.get("more", bool)
        if seconds <= deadline:
            self._take(answer)
        else:
            control.say(
                f"an answer took {seconds:.1f} s of {deadline:g} s, and is dropped"
                + "; a longer --deadline may help" * bool(answer.values.get("sorties"))
            )
        return True

    def _take(self, answer: Table) -> None:
        for note in answer.get("notes", list):
            self._control.say(f"planner: {note}")
        try:
            routes = read_routes(answer, self._plan.scenario)
        except BadInput as refusal:
            self._control.say(f"refused: {refusal}")
            return
        self._dispatch.accept([route.delayed(self._origin) for route in routes])

    def _request(self) -> dict[str, Any]:
        margin = self._control.limits.charge_margin + GAUGE_DRIFT
        return {
            "time": self._clock.now - self._origin,
            "drones": {
                name: {
                    "state": self._dispatch.state(drone),
                    "station": self._dispatch.station(drone).name,
                    "charge": checks.estimated_charge(drone) - margin,
                    "samples": self._samples.pop(drone, []),
                }
                for name, drone in self._control.drones.items()
            },
            "sorties": [
                {"id": number, "start": start - self._origin}
                for number, start in self._dispatch.starts().items()
            ],
        }

    def _watch(self) -> Routine[None]:
        seen: dict[Drone, float] = {}
        while not self._is_over:
            self._dispatch.review()
            for drone in self._control.drones.values():
                if drone.sample.t > seen.get(drone, -math.inf):
                    seen[drone] = drone.sample.t
                    self._keep_sample(drone)
            yield False

    def _keep_sample(self, drone: Drone) -> None:
        sample, flying = drone.sample, drone.sample.shows(Supervisor.FLYING)
        # "Flying" outlasts the thrust by 2 s, and the voltage would pass for more charge.
        if flying and (not drone.course or drone.course.cuts_motors):
            return
        charging = sample.charge_current if sample.power == Power.CHARGING else 0
        row = [
            sample.t - self._origin,
            *sample.position,
            sample.voltage,
            int(flying),
            charging,
        ]
        if all(map(math.isfinite, row)):
            self._samples.setdefault(drone, []).append(row)

    def _say_times(self) -> None:
        if self._times:
            taken, allowed = max(self._times, key=lambda pair: pair[0] / pair[1])
            late = sum(seconds > limit for seconds, limit in self._times)
            self._control.say(
                f"The worst replan took {100 * taken / allowed:.0f} % of its deadline, "
                f"{taken:.2f} of {allowed:g} s; {late} of {len(self._times)} answers were late"
            )
