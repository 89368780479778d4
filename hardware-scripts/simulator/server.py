"""Serves a simulated fleet, with a UDP port for each drone.

The clock keeps real time. It runs faster only while a script reports that it has dealt
with all that was sent, so a stall of the host costs no more than it would in a real flight.
"""

import contextlib
import json
import selectors
import socket
import threading
import time
from functools import partial
from typing import Any, Self

from simulator.fleet import STEP, SimulatedFleet
from simulator.radio import Radio

HOST = "127.0.0.1"
SIMULATED_FLEET = (
    "# Simulated drones, at ports that last as long as the simulator runs."
)


class Server:
    """Runs in a thread of its own for the length of a `with` block."""

    def __init__(self, fleet: SimulatedFleet, speed: float) -> None:
        self.fleet = fleet
        self.speed = speed
        self._sockets = {name: _bound_socket() for name in fleet.radios}
        self.addresses = {
            name: f"udp://{HOST}:{port.getsockname()[1]}"
            for name, port in self._sockets.items()
        }
        self._closing = False
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing = True
        self._thread.join()
        for port in self._sockets.values():
            port.close()

    def fleet_file(self) -> str:
        drones = "".join(
            f'{json.dumps(name, ensure_ascii=False)} = "{address}"\n'
            for name, address in self.addresses.items()
        )
        return f"{SIMULATED_FLEET}\nformat = 1\n\n[drones]\n{drones}"

    def _serve(self) -> None:
        radios, stepped = self.fleet.radios, time.monotonic()
        with selectors.DefaultSelector() as selector:
            for name, port in self._sockets.items():
                selector.register(port, selectors.EVENT_READ, (port, radios[name]))
            while not self._closing:
                hurried = any(self.fleet.now < r.allowed for r in radios.values())
                due = stepped + STEP / (self.speed if hurried else 1)
                for key, _ in selector.select(max(0, due - time.monotonic())):
                    self._receive(*key.data)
                if (now := time.monotonic()) >= due:
                    # Time lost to a stall is not made up.
                    stepped = due if now - due < STEP / self.speed else now
                    self.fleet.step()

    def _receive(self, port: socket.socket, radio: Radio) -> None:
        try:
            packet, sender = port.recvfrom(64)
        except OSError:
            return
        if airtime := radio.receive(packet, partial(_send, port, sender)):
            time.sleep(airtime / self.speed)


def _bound_socket() -> socket.socket:
    port = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    port.bind((HOST, 0))
    port.setblocking(False)
    return port


def _send(port: socket.socket, to: Any, packet: bytes) -> None:
    with contextlib.suppress(OSError):
        port.sendto(packet, to)
