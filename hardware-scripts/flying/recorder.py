"""Records a hover or a charge, for `battery fit`. Both logs begin at rest."""

import math

from flying import checks
from flying.clock import Routine
from flying.control import Control
from flying.drone import Drone
from flying.protocol import Power
from flying.schedule import climb_seconds
from inputs.trajectory import Trajectory

# Seconds.
REST_AFTER_HOVER = 30.0
PLACING_TIMEOUT = 120.0
CHARGER_START = 3.0  # with power but no current yet, a drone may call itself charged
# Volts. A charger that pauses, outside 15 to 60 °C, also reads as charged.
FULL_VOLTAGE = 4.15

# A hover is a short trajectory that ends on the floor, begun again before it descends.
# A drone that loses its link so lands, and does not hover until its battery is empty.
HOLD_SECONDS = 8.0
RENEWAL_SECONDS = 3.0


def record_hover(
    control: Control, drone: Drone, height: float, seconds: float
) -> Routine[None]:
    yield from checks.settle_estimators(control, [drone])
    _require_fit_to_hover(control, drone)
    yield from checks.confirm(control)
    _require_fit_to_hover(control, drone)
    x, y, z = floor = drone.sample.position
    aloft, climb = (x, y, z + height), climb_seconds(height)
    hold = Trajectory.beginning_at(aloft).then(aloft, HOLD_SECONDS).then(floor, climb)
    take_off = Trajectory.beginning_at(floor, drone.link.telemetry.yaw)
    take_off = take_off.then(aloft, climb).followed_by(hold)
    yield from drone.upload(take_off)
    yield from drone.upload(hold, keep=take_off)
    yield from drone.arm()
    drone.draining = True
    yield from control.launch({drone: take_off})
    drone.say(
        f"hovering until {control.limits.land_voltage:g} V, {seconds:g} s at most"
    )
    flown = control.clock.stopwatch()

    def over() -> bool:
        ended = control.grounded or drone.silent
        return drone.voltage_is_low or flown() >= seconds or ended

    pause = climb + RENEWAL_SECONDS
    while not (yield from control.clock.wait(over, pause)):
        yield from control.launch({drone: hold})
        pause = RENEWAL_SECONDS
    drone.say(f"the hover ends after {flown():.0f} s, at {drone.sample.voltage:.2f} V")
    drone.recalled = True
    yield from control.clock.wait(lambda: not drone.course or drone.lost, math.inf)
    yield from control.clock.wait(lambda: drone.lost, REST_AFTER_HOVER)


def record_charge(control: Control, drone: Drone, seconds: float) -> Routine[None]:
    _require_off_charger(drone)
    drone.say(f"at rest, {drone.sample.voltage:.2f} V. Put it on its charger now")
    yield from control.clock.wait(
        lambda: drone.sample.on_charger or drone.lost, PLACING_TIMEOUT
    )
    if not drone.sample.on_charger:
        raise drone.trouble("charging did not begin")
    drone.say("charging")
    yield from control.clock.sleep(CHARGER_START)
    elapsed = control.clock.stopwatch()

    def is_idle() -> bool:
        return drone.sample.power == Power.CHARGED

    def is_full() -> bool:
        return is_idle() and drone.sample.voltage >= FULL_VOLTAGE

    def is_over() -> bool:
        return is_full() or drone.lost or elapsed() >= seconds

    while not is_over():
        yield from control.clock.wait(lambda: is_idle() or is_over(), math.inf)
        if not is_over():
            drone.say(f"the charger pauses at {drone.sample.voltage:.2f} V; is it hot?")
            yield from control.clock.wait(lambda: not is_idle() or is_over(), math.inf)
    state = "full" if is_full() else "not yet full"
    drone.say(f"{state} at {drone.sample.voltage:.2f} V")


def _require_off_charger(drone: Drone) -> None:
    if drone.sample.on_charger:
        raise drone.trouble("take it off its charger, since the log must begin at rest")


def _require_fit_to_hover(control: Control, drone: Drone) -> None:
    _require_off_charger(drone)
    if problem := checks.problem(control, drone):
        raise drone.trouble(problem)
    if drone.voltage_is_low:
        raise drone.trouble(f"its battery is empty, at {drone.sample.voltage:.2f} V")
