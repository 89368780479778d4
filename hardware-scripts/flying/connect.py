"""Opens the links, and puts the drones on one clock."""

import time
from collections.abc import Callable
from functools import partial

from flying.clock import Routine, Trouble
from flying.control import Control
from flying.drone import Drone
from flying.link import Link

# Seconds. A drone answers at once, but its tables take a while over a shared radio.
FIRST_ANSWER_TIMEOUT = 3.0
SET_UP_TIMEOUT = 60.0
TELEMETRY_TIMEOUT = 5.0

ALIGNING_SAMPLES = 5


def connect(control: Control, addresses: dict[str, str]) -> Routine[None]:
    for name, address in addresses.items():
        control.open(name, address)
    links, clock = control.links, control.clock

    def require(
        done: Callable[[Link], object], seconds: float, otherwise: str
    ) -> Routine[None]:
        yield from clock.wait(
            lambda: all(done(link) or link.failure for link in links.values()), seconds
        )
        problems = [
            f"{name}: no link at {link.address}: {link.failure or otherwise}"
            for name, link in links.items()
            if link.failure or not done(link)
        ]
        if problems:
            raise Trouble("; ".join(problems))

    def require_samples(count: int) -> Routine[None]:
        yield from require(
            lambda link: len(link.telemetry.host_leads) >= count,
            TELEMETRY_TIMEOUT,
            "it sends no log",
        )

    yield from require(lambda link: link.answered, FIRST_ANSWER_TIMEOUT, "no answer")
    yield from require(lambda link: link.ready, SET_UP_TIMEOUT, "it stopped answering")
    simulated = {link.simulated for link in links.values()}
    if len(simulated) > 1:
        raise Trouble("the fleet mixes real and simulated drones")
    yield from require_samples(1)
    # All clocks are compared with the host's over the same moments.
    zero = time.monotonic()
    for link in links.values():
        link.telemetry.host_leads.clear()
    yield from require_samples(ALIGNING_SAMPLES)
    control.journal.begin(list(links), simulated.pop())
    if control.journal.folder:
        control.say(f"Logging to {control.journal.folder}")
    for name, link in links.items():
        link.telemetry.join_clock(zero, partial(control.journal.sample, name))
    yield from require(
        lambda link: link.telemetry.latest, TELEMETRY_TIMEOUT, "it sends no log"
    )
    for name, link in links.items():
        assert link.telemetry.latest
        control.drones[name] = Drone(
            name, link, link.telemetry.latest, clock, control.limits, control.say
        )
