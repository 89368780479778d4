"""What must hold before motors start. Each check says what is wrong, or nothing."""

import math
import os
import threading
from concurrent.futures import Future

from flying.clock import Routine, Trouble
from flying.control import Control
from flying.drone import Drone
from flying.protocol import Supervisor
from flying.schedule import lead_in
from inputs.fleet import Limits
from inputs.plan import Plan, Sortie, Team
from inputs.scenario import Station

# Seconds.
RESET_SECONDS = 0.2
SETTLING_TIMEOUT = 20.0
CONFIRMATION_TIMEOUT = 120.0

CONFIRMATION = "fly"


def settle_estimators(control: Control) -> Routine[None]:
    # A reset in flight would throw a drone off.
    resting = [
        drone.link
        for drone in control.drones.values()
        if not drone.sample.shows(Supervisor.FLYING)
    ]
    for held in (True, False):
        for link in resting:
            link.set_estimator_reset(held)
        yield from control.clock.wait(lambda: False, RESET_SECONDS, unhurried=True)
    for link in resting:
        link.telemetry.forget_variances()
    yield from control.clock.wait(
        lambda: all(link.telemetry.settled for link in resting), SETTLING_TIMEOUT
    )


def health_problem(drone: Drone) -> str:
    if drone.lost:
        return "its link is lost"
    if drone.sample.disabled:
        return f"it is {drone.sample.disabled}; set it upright and restart it"
    if drone.sample.shows(Supervisor.FLYING):
        return "its motors are running"
    if not drone.sample.positioned:
        return "Lighthouse gives it no position"
    if not drone.link.telemetry.settled:
        return "its position estimate does not settle"
    return ""


def station_problem(drone: Drone, station: Station, limits: Limits) -> str:
    gap = math.dist(drone.sample.position, station.position)
    if gap <= limits.station_tolerance:
        return ""
    x, y, z = drone.sample.position
    return (
        f"it is {gap:.2f} m from station {station.name}, at ({x:.2f}, {y:.2f}, {z:.2f})"
    )


def estimated_charge(drone: Drone) -> float:
    return drone.gauge.charge if drone.gauge else 0.0


def charge_problem(drone: Drone, sortie: Sortie, team: Team, limits: Limits) -> str:
    battery = sortie.agent.battery
    coulombs = battery.current * (lead_in(team) + sortie.trajectory.duration)
    on_landing = max(
        battery.reserve, battery.charge_at(limits.land_voltage, battery.current)
    )
    needed = on_landing + coulombs * battery.charge_per_coulomb + limits.charge_margin
    charge = estimated_charge(drone)
    if charge >= needed:
        return ""
    return f"its charge is about {charge:.2f}, and horizon {sortie.horizon} needs {needed:.2f}"


def preflight(control: Control, plan: Plan) -> Routine[None]:
    yield from settle_estimators(control)
    first, limits = plan.teams[0], control.limits
    sorties = {sortie.agent.name: sortie for sortie in first}
    failed = []
    for name, agent in plan.scenario.agents.items():
        drone = control.drones[name]
        problems = [
            health_problem(drone) or station_problem(drone, agent.station, limits)
        ]
        # Later teams have time to charge, and are checked before their turn.
        if name in sorties:
            problems.append(charge_problem(drone, sorties[name], first, limits))
        if any(problems):
            failed.append(name)
            drone.say("FAILED: " + "; ".join(filter(None, problems)))
        else:
            drone.say(
                f"ready on {agent.station.name}, {drone.sample.voltage:.2f} V, "
                f"charge about {estimated_charge(drone):.2f}"
                + ("" if drone.sample.on_charger else ", but NOT on a live charger")
            )
    if failed:
        raise Trouble(f"Preflight failed for {', '.join(failed)}")


def confirm(control: Control) -> Routine[None]:
    """The drones are watched and logged while the operator thinks."""
    control.say(
        "Ctrl-C lands the drones, and Ctrl-\\ cuts their motors. "
        f"Clear the area, then type {CONFIRMATION} to start the motors:"
    )
    line: Future[bytes] = Future()
    threading.Thread(
        target=lambda: line.set_result(os.read(0, 80)), daemon=True
    ).start()
    yield from control.clock.wait(
        lambda: line.done() or control.grounded, CONFIRMATION_TIMEOUT, unhurried=True
    )
    typed = line.result() if line.done() and not control.grounded else b""
    if typed.strip().lower() != CONFIRMATION.encode():
        raise Trouble("Not confirmed, so no motor has started")
