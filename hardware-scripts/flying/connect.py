"""Opens the links, puts the drones on one clock, and starts any motion capture."""

from collections.abc import Callable, Collection
from functools import partial

from flying.clock import Routine, Trouble
from flying.control import Control
from flying.drone import Drone
from flying.link import Link
from flying.mocap import PoseRelay
from inputs.equipment import MOCAP

# Seconds. A fleet's tables may take minutes over one radio, so only a stall times out.
STALL_TIMEOUT = 3.0
TELEMETRY_TIMEOUT = 5.0
MOCAP_TIMEOUT = 10.0

ALIGNING_SAMPLES = 5


def connect(
    control: Control, agents: Collection[str], flies: bool = True
) -> Routine[None]:
    links = control.links
    for name, address in control.fleet.addresses_of(agents).items():
        links[name] = control.host.open(address, control.fleet.equipment)
        # The others then find its tables in the cache.
        if len(links) == 1:
            yield from _await_tables(control)
    yield from _await_tables(control)
    _require(links, lambda link: link.ready, "no answer")

    simulated = {link.simulated for link in links.values()}
    if len(simulated) > 1:
        raise Trouble("the fleet mixes real and simulated drones")
    yield from _join_clock(control, True in simulated)
    for name, link in links.items():
        first = link.telemetry.latest
        assert first
        control.add(Drone(name, link, first, control.clock, control.fleet, control.say))
    # Simulated drones bring their own cameras.
    if control.fleet.equipment.positioning is MOCAP and flies and False in simulated:
        yield from start_mocap(control)


def start_mocap(control: Control) -> Routine[None]:
    mocap = control.fleet.equipment.mocap
    if not mocap.system:
        raise Trouble(f"{control.fleet.file} has no [mocap], to name a system and host")
    relay = PoseRelay(mocap, control.links)
    control.at_end.append(relay.close)
    yield from control.clock.wait(
        lambda: relay.failure or not relay.missing, MOCAP_TIMEOUT, unhurried=True
    )
    source = f"motion capture ({mocap.system} at {mocap.host})"
    if relay.failure:
        raise Trouble(f"{source} failed: {relay.failure}")
    if relay.missing:
        raise Trouble(
            f"{source} has no body named {', '.join(relay.missing)}; it sends "
            f"{', '.join(sorted(relay.seen)) or 'nothing'}. See mocap.bodies"
        )


def _await_tables(control: Control) -> Routine[None]:
    def progress() -> list[int]:
        links = control.links.values()
        return [link.packets for link in links if not (link.ready or link.failure)]

    while before := progress():
        if not (
            yield from control.clock.wait(
                lambda: progress() != before,
                STALL_TIMEOUT,
            )
        ):
            return


def _join_clock(control: Control, simulated: bool) -> Routine[None]:
    links, clock = control.links, control.clock

    def await_all(done: Callable[[Link], object]) -> Routine[None]:
        yield from clock.wait(lambda: all(map(done, links.values())), TELEMETRY_TIMEOUT)
        _require(links, done, "it sends no log")

    yield from await_all(lambda link: link.telemetry.host_leads)
    # All clocks are compared with the host's over the same moments.
    zero = control.host.time()
    for link in links.values():
        link.telemetry.host_leads.clear()
    yield from await_all(lambda link: link.telemetry.host_leads[ALIGNING_SAMPLES - 1 :])
    control.journal.begin(list(links), simulated)
    if control.journal.folder:
        control.say(f"Logging to {control.journal.folder}")
    for name, link in links.items():
        log = partial(control.journal.sample, name)
        link.telemetry.join_clock(zero, lambda: clock.now, log)
    yield from await_all(lambda link: link.telemetry.latest)


def _require(
    links: dict[str, Link], done: Callable[[Link], object], otherwise: str
) -> None:
    problems = [
        f"{name}: no link at {link.address}: {link.failure or otherwise}"
        for name, link in links.items()
        if link.failure or not done(link)
    ]
    if problems:
        raise Trouble("; ".join(problems))
