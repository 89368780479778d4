"""Cuts every motor, without the seconds that a full connection takes."""

import time
from concurrent.futures import ThreadPoolExecutor

import cflib.crtp  # type: ignore[import-untyped]

from flying import protocol
from flying.link import first_line, packet

TIMEOUT = 3.0  # s
RESEND_SECONDS = 0.1


def stop_all(addresses: dict[str, str]) -> bool:
    """Whether every drone confirmed."""
    with ThreadPoolExecutor(len(addresses)) as pool:
        problems = list(pool.map(_stop, addresses.values()))
    for name, problem in zip(addresses, problems):
        outcome = f"NOT CONFIRMED: {problem}" if problem else "locked until it restarts"
        print(f"{name}: {outcome}")
    return not any(problems)


def _stop(address: str) -> str:
    errors: list[str] = []
    try:
        driver = cflib.crtp.get_link_driver(address, None, errors.append)
    except Exception as error:  # noqa: BLE001 (cflib raises plain Exceptions)
        return first_line(str(error))
    stop = packet(protocol.SUPERVISOR_COMMAND, bytes([protocol.EMERGENCY_STOP]))
    ask = packet(protocol.SUPERVISOR_INFO, bytes([protocol.GET_STATE]))
    deadline, resend = time.monotonic() + TIMEOUT, 0.0
    try:
        while (now := time.monotonic()) < deadline:
            if now >= resend:
                driver.send_packet(stop)
                driver.send_packet(ask)
                resend = now + RESEND_SECONDS
            reply = driver.receive_packet(RESEND_SECONDS)
            if reply and reply.port == ask.port and _says_locked(bytes(reply.data)):
                return ""
        return first_line(errors[0]) if errors else "no answer"
    finally:
        driver.close()


def _says_locked(data: bytes) -> bool:
    is_state = data[:1] == bytes([protocol.ANSWER | protocol.GET_STATE])
    bits = int.from_bytes(data[1:], "little")
    return is_state and bool(bits & protocol.Supervisor.LOCKED)
