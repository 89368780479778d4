"""What must hold before motors start. Each check says what is wrong, or nothing."""

import math
from collections.abc import Collection

from flying.clock import Routine, Trouble
from flying.control import Control
from flying.drone import LOST_AFTER, Drone
from flying.protocol import Supervisor
from flying.schedule import lead_in
from inputs.equipment import MOCAP
from inputs.fleet import Limits
from inputs.plan import Plan, Sortie, Team
from inputs.scenario import Station
from inputs.trajectory import Trajectory

# Seconds.
RESET_SECONDS = 0.2
SETTLING_TIMEOUT = 20.0
CONFIRMATION_TIMEOUT = 120.0
# Lighthouse's status covers only 0.2 s, so one sample without a position means little.
POSITION_WINDOW = 1.0

CONFIRMATION = "fly"


def settle_estimators(control: Control, drones: Collection[Drone]) -> Routine[None]:
    # A reset in flight would throw a drone off.
    resting = [d.link for d in drones if not d.sample.shows(Supervisor.FLYING)]
    for held in (True, False):
        for link in resting:
            link.set_estimator_reset(held)
        yield from control.clock.sleep(RESET_SECONDS, unhurried=True)
    for link in resting:
        link.telemetry.note_reset()
    yield from control.clock.wait(
        lambda: all(link.telemetry.settled for link in resting), SETTLING_TIMEOUT
    )


def problem(control: Control, drone: Drone, station: Station | None = None) -> str:
    """Why it cannot take off, from that station if one is given."""
    sample = drone.sample
    if drone.silent:
        return "it is not heard"
    if sample.disabled:
        return f"it is {sample.disabled}; set it upright and restart it"
    if sample.shows(Supervisor.FLYING):
        return "its motors are running"
    if drone.seconds_unpositioned >= POSITION_WINDOW:
        return f"{control.fleet.equipment.positioning.title} gives it no position"
    if not drone.link.telemetry.settled:
        return "its position estimate does not settle"
    gap = math.dist(sample.position, station.position) if station else 0
    if station and gap > _tolerance(control):
        x, y, z = sample.position
        return f"it is {gap:.2f} m from station {station.name}, at ({x:.2f}, {y:.2f}, {z:.2f})"
    return ""


def require_ready(
    control: Control, drone: Drone, station: Station | None = None
) -> Routine[None]:
    """What passes in a few seconds, as a dropout does, is waited out."""
    if drone.link.telemetry.needs_reset and not drone.silent:
        yield from settle_estimators(control, [drone])
    yield from control.clock.wait(
        lambda: not problem(control, drone, station), LOST_AFTER + 1
    )
    if found := problem(control, drone, station):
        raise drone.trouble(found)


def require_unmoved(control: Control, drone: Drone, upload: Trajectory) -> None:
    if drone.memory.slot(upload) is None:
        raise drone.trouble("it has restarted, and lost its upload")
    if math.dist(drone.sample.position, upload.at(0)) > _tolerance(control):
        raise drone.trouble("it has moved since its upload")


def await_heard(control: Control, drone: Drone) -> Routine[None]:
    if not (yield from control.clock.wait(lambda: not drone.silent, LOST_AFTER + 1)):
        raise drone.trouble("it is not heard")


def _tolerance(control: Control) -> float:
    return control.limits.station_tolerance + control.room.extra_error


def estimated_charge(drone: Drone) -> float:
    return drone.gauge.charge if drone.gauge else 0.0


def charge_problem(
    drone: Drone, sortie: Sortie, team: Team, limits: Limits, allowance: float = 0
) -> str:
    battery = sortie.agent.battery
    coulombs = battery.current * (lead_in(team) + sortie.trajectory.duration)
    on_landing = max(
        battery.reserve, battery.charge_at(limits.land_voltage, battery.current)
    )
    needed = on_landing + coulombs * battery.charge_per_coulomb + limits.charge_margin
    charge = estimated_charge(drone)
    if charge >= needed - allowance:
        return ""
    return f"its charge is about {charge:.2f}, and horizon {sortie.horizon} needs {needed:.2f}"


def preflight(control: Control, plan: Plan) -> Routine[None]:
    yield from settle_estimators(control, control.drones.values())
    equipment = control.fleet.equipment
    if equipment.positioning is MOCAP:
        control.say(
            "Poses reach a drone only by radio from this script, so one that loses its "
            "link drifts. Fly inside a net"
        )
    first, limits = plan.teams[0], control.limits
    sorties = {sortie.agent.name: sortie for sortie in first}
    failed = []
    for name, agent in plan.scenario.agents.items():
        drone = control.drones[name]
        problems = [problem(control, drone, agent.station)]
        has_power = drone.sample.on_charger or equipment.swaps_at(agent.station.name)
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
                + ("" if has_power else ", but NOT on a live charger")
            )
    if failed:
        raise Trouble(f"Preflight failed for {', '.join(failed)}")


def confirm(control: Control) -> Routine[None]:
    """The drones are watched and logged while the operator thinks."""
    operator = control.host.operator
    if operator.agrees_to_all:
        return
    control.say(
        "Ctrl-C lands the drones, and Ctrl-\\ cuts their motors. "
        f"Clear the area, then type {CONFIRMATION} to start the motors:"
    )
    operator.listen()
    yield from control.clock.wait(
        lambda: operator.lines or operator.gone or control.grounded,
        CONFIRMATION_TIMEOUT,
        unhurried=True,
    )
    if control.grounded or operator.lines[:1] != [CONFIRMATION]:
        raise Trouble("Not confirmed, so no motor has started")


def confirm_clear(control: Control, drone: Drone) -> Routine[None]:
    """A drone that a person has handled may start only when the person has left it."""
    operator = control.host.operator
    if operator.agrees_to_all:
        return
    drone.say(f"when everyone is clear of it, type {drone.name}:")
    earlier = len(operator.lines)

    def typed() -> bool:
        return drone.name.lower() in operator.lines[earlier:]

    yield from control.clock.wait(
        lambda: typed() or operator.gone or control.grounded,
        control.limits.charge_wait,
        unhurried=True,
    )
    if not typed():
        raise drone.trouble("not confirmed to be clear")
