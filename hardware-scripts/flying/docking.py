"""What follows a landing: finding the charger, or a new battery."""

from collections.abc import Callable

from flying import checks
from flying.airspace import Course
from flying.clock import Routine
from flying.control import Control
from flying.drone import Drone
from flying.gauge import Gauge
from flying.protocol import Surroundings
from inputs.scenario import Agent, Station
from inputs.trajectory import Trajectory

CHARGER_DELAY = 4.0  # s
HOP_HEIGHT = 0.13  # m
SWAP_ATTEMPTS = 3

# Waits until a drone may set off on a course that begins at 0, and launches it.
Launcher = Callable[[Drone, Course], Routine[None]]


def find_charger(
    control: Control, drone: Drone, station: Station, launch: Launcher
) -> Routine[None]:
    yield from _await_charger(control, drone)
    if control.room.extra_error and not (drone.sample.on_charger or control.grounded):
        # A hop would be no more accurate than the landing.
        drone.say(f"\anot charging. Put it on the pad of {station.name}")
        drone.link.call_simulated_person(Surroundings.PUT_ON_PAD)
        yield from _await_person(control, drone, lambda: drone.sample.on_charger)
        yield from checks.confirm_clear(control, drone)
    hops = 0
    while not drone.sample.on_charger:
        if hops == control.limits.hops or control.grounded:
            raise drone.trouble(f"not charging on {station.name} after {hops} hops")
        hops += 1
        drone.say(f"not charging on {station.name}; hop {hops}")
        yield from checks.require_ready(control, drone)
        hop = _hop(drone, station)
        yield from drone.upload(hop)
        yield from launch(drone, Course(hop, 0))
        yield from _await_charger(control, drone)
    drone.say(f"charging on {station.name}")


def swap_battery(
    control: Control,
    drone: Drone,
    agent: Agent,
    station: Station,
    charge_problem: Callable[[], str],
) -> Routine[None]:
    """Asks for a new battery, until the drone is back in place with enough charge."""
    telemetry = drone.link.telemetry
    for _ in range(SWAP_ATTEMPTS):
        restarts = telemetry.restarts
        drone.say(f"\aswap its battery, put it back on {station.name} and switch it on")
        drone.link.call_simulated_person(Surroundings.SWAP_BATTERY)
        yield from _await_person(
            control,
            drone,
            lambda: telemetry.restarts > restarts and drone.is_heard,  # noqa: B023 (used at once)
        )
        drone.gauge = Gauge(agent.battery, drone.sample)
        if not (problem := charge_problem()):
            # Its estimate can settle only once it is left alone.
            drone.say(f"new battery at {drone.sample.voltage:.2f} V")
            yield from checks.confirm_clear(control, drone)
            yield from checks.require_ready(control, drone, station)
            drone.say(f"ready on {station.name}")
            return
        drone.say(f"that battery will not do: {problem}")
    raise drone.trouble(f"no battery would do, in {SWAP_ATTEMPTS} swaps")


def _await_person(
    control: Control, drone: Drone, done: Callable[[], bool]
) -> Routine[None]:
    seconds = control.limits.charge_wait
    yield from control.clock.wait(lambda: done() or control.grounded, seconds)
    if not done():
        waited = "the mission ended" if control.grounded else f"{seconds:g} s passed"
        raise drone.trouble(f"{waited} before anyone saw to it")


def _await_charger(control: Control, drone: Drone) -> Routine[None]:
    yield from control.clock.wait(lambda: drone.sample.on_charger, CHARGER_DELAY)
    yield from checks.await_heard(control, drone)


def _hop(drone: Drone, station: Station) -> Trajectory:
    x, y, _ = here = drone.sample.position
    above = (*station.position[:2], HOP_HEIGHT)
    return (
        Trajectory.beginning_at(here, drone.link.telemetry.yaw)
        .then((x, y, HOP_HEIGHT), 2)
        .then(above, 1.5)
        .then(above, 2)
        .then(station.position, 1)
    )
