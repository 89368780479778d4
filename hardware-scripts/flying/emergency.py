"""Cuts every motor, and names each drone that does not confirm it."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from flying import protocol
from flying.clock import Clock, Routine
from flying.connection import first_line, packet
from flying.drone import Drone
from flying.link import Link
from flying.wire import Wire, open_driver

# Seconds.
TIMEOUT = 5.0
RESEND_SECONDS = 0.1
REOPEN_SECONDS = 1.0
LAST_SAMPLES = 0.5

CONFIRMED = "locked until it restarts"


def stop_connected(
    links: dict[str, Link],
    drones: dict[str, Drone],
    clock: Clock,
    say: Callable[[str], None],
) -> Routine[None]:
    """In a running script. It keeps trying for as long as a drone may be in the air."""
    waiting = dict(links)
    elapsed, warned = clock.host_stopwatch(), False
    for link in waiting.values():
        link.emergency_stop()
    say("STOPPING. Emergency stop")

    def may_be_aloft(name: str) -> bool:
        courses = drones[name].courses if name in drones else []
        return any(clock.now < course.finish + TIMEOUT for course in courses)

    while waiting and (elapsed() < TIMEOUT or any(map(may_be_aloft, waiting))):
        yield from clock.sleep(RESEND_SECONDS, unhurried=elapsed() < TIMEOUT)
        for name, link in list(waiting.items()):
            if link.stop_confirmed:
                say(f"{name}: {CONFIRMED}")
                del waiting[name]
            else:
                link.emergency_stop()
        if elapsed() >= REOPEN_SECONDS and not warned:
            warned = True
            for name in waiting:
                say(
                    f"{name}: its stop is NOT CONFIRMED, and it may fly on; still trying"
                )
    yield from clock.sleep(LAST_SAMPLES)
    for name in waiting:
        say(f"{name}: its stop is NOT CONFIRMED; its motors may be running")


def stop_all(addresses: dict[str, str]) -> bool:
    """Without the seconds that a full connection takes. Whether every drone confirmed."""
    with ThreadPoolExecutor(len(addresses)) as pool:
        return all(list(pool.map(_stop, addresses, addresses.values())))


def _stop(name: str, address: str) -> bool:
    wire, deadline = Wire(), time.monotonic() + TIMEOUT
    while (problem := _try_to_stop(wire, address)) and time.monotonic() < deadline:
        time.sleep(RESEND_SECONDS)
    outcome = f"NOT CONFIRMED: {problem}" if problem else CONFIRMED
    print(f"{name}: {outcome}\n", end="", flush=True)
    wire.close()
    wire.await_closed()
    return not problem


def _try_to_stop(wire: Wire, address: str) -> str:
    errors: list[str] = []
    try:
        wire.open(partial(open_driver, address), errors.append)
    except Exception as error:  # noqa: BLE001 (cflib raises plain Exceptions)
        return first_line(str(error))
    stop = packet(protocol.SUPERVISOR_COMMAND, bytes([protocol.EMERGENCY_STOP]))
    ask = packet(protocol.SUPERVISOR_INFO, bytes([protocol.GET_STATE]))
    deadline, resend = time.monotonic() + REOPEN_SECONDS, 0.0
    while (now := time.monotonic()) < deadline and not errors:
        if now >= resend:
            wire.send_packet(stop)
            wire.send_packet(ask)
            resend = now + RESEND_SECONDS
        reply = wire.receive_packet(RESEND_SECONDS)
        if reply and reply.port == ask.port and protocol.says_locked(bytes(reply.data)):
            return ""
    return first_line(errors[0]) if errors else "no answer"
