"""The simulated fleet: a UDP port for each drone, and one clock.

The clock keeps real time. It runs faster only while a script reports that it has dealt
with all that was sent, so a stall of the host costs no more than it would in a real flight.
"""

import itertools
import json
import math
import selectors
import socket
import threading
import time
from typing import Any, Self

from flying import protocol
from inputs.scenario import Scenario
from simulator.faults import Faults
from simulator.firmware import LOG_CONTROL, LOG_DATA, Firmware, Route
from simulator.vehicle import Vehicle

HOST = "127.0.0.1"
STEP = 0.05  # s
LEAD = 0.3  # s by which the clock may run ahead of a script
COLLISION_DISTANCE = 0.1  # m
RUN_OUT_SECONDS = 5.0
SIMULATED_FLEET = (
    "# Simulated drones, at ports that last as long as the simulator runs."
)

# Milliseconds since boot. No two clocks agree, and the first wraps after 15 s.
FIRST_UPTIME = protocol.STAMP_WRAP - 15_000
UPTIME_SPREAD = 1_234_567


class Radio:
    """One drone's socket."""

    def __init__(self, firmware: Firmware) -> None:
        self.firmware = firmware
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.bind((HOST, 0))
        self.socket.setblocking(False)
        self._log_reader: Any = None

    def receive(self) -> float:
        """Answers a packet. Returns the time up to which it lets the clock run fast."""
        try:
            packet, sender = self.socket.recvfrom(64)
        except OSError:
            return 0
        vehicle = self.firmware.vehicle
        if not packet or vehicle.has_begun(vehicle.faults.link_loss):
            return 0
        route, data = (packet[0] >> 4, packet[0] & 3), packet[1:]
        if route == protocol.PACE:
            behind = self.firmware.milliseconds - int.from_bytes(data, "little")
            # Signed, since the script's idea of this clock may be a little ahead.
            half = protocol.STAMP_WRAP // 2
            return (
                vehicle.now
                - ((behind + half) % protocol.STAMP_WRAP - half) / 1000
                + LEAD
            )
        if route == LOG_CONTROL:
            self._log_reader = sender
        if (answer := self.firmware.answer(route, data)) is not None:
            self._send(route, answer, sender)
        return 0

    def send_logs(self) -> None:
        for data in self.firmware.due_logs():
            self._send(LOG_DATA, data, self._log_reader)

    def _send(self, route: Route, data: bytes, to: Any) -> None:
        vehicle = self.firmware.vehicle
        faults = vehicle.faults
        if not vehicle.has_begun(min(faults.link_loss, faults.telemetry_loss)):
            self.socket.sendto(bytes([route[0] << 4 | 0x0C | route[1]]) + data, to)


class SimulatedFleet:
    """Runs in a thread of its own for the length of a `with` block."""

    def __init__(
        self, scenario: Scenario, faults: dict[str, Faults], speed: float, seed: int
    ) -> None:
        self.vehicles = {
            name: Vehicle(agent, scenario, faults[name], seed)
            for name, agent in scenario.agents.items()
        }
        self._radios = [
            Radio(Firmware(vehicle, FIRST_UPTIME + index * UPTIME_SPREAD))
            for index, vehicle in enumerate(self.vehicles.values())
        ]
        self.addresses = {
            name: f"udp://{HOST}:{radio.socket.getsockname()[1]}"
            for name, radio in zip(self.vehicles, self._radios)
        }
        self.now = 0.0  # s
        self.speed = speed
        self._closing = False
        self._thread = threading.Thread(target=self._serve, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing = True
        self._thread.join()
        for radio in self._radios:
            radio.socket.close()

    def fleet_file(self) -> str:
        drones = "".join(
            f'{json.dumps(name, ensure_ascii=False)} = "{address}"\n'
            for name, address in self.addresses.items()
        )
        return f"{SIMULATED_FLEET}\nformat = 1\n\n[drones]\n{drones}"

    def run_out(self) -> None:
        """After the block: lets each drone finish what it was left with, for good or ill."""
        courses = [vehicle.commander.course for vehicle in self.vehicles.values()]
        end = max([self.now, *(course.finish for course in courses if course)])
        while self.now < end + RUN_OUT_SECONDS:
            self.step()

    def mishaps(self) -> list[str]:
        return [
            f"{name} {mishap}"
            for name, vehicle in self.vehicles.items()
            for mishap in vehicle.mishaps
        ]

    def step(self) -> None:
        self.now += STEP
        for vehicle in self.vehicles.values():
            vehicle.step(self.now)
        for one, other in itertools.combinations(self.vehicles.values(), 2):
            if math.dist(one.position, other.position) < COLLISION_DISTANCE:
                one.collided = other.collided = True

    def _serve(self) -> None:
        allowed, stepped = 0.0, time.monotonic()
        with selectors.DefaultSelector() as selector:
            for radio in self._radios:
                selector.register(radio.socket, selectors.EVENT_READ, radio)
            while not self._closing:
                due = stepped + STEP / (self.speed if self.now < allowed else 1)
                ready = selector.select(max(0, due - time.monotonic()))
                for key, _ in ready:
                    allowed = max(allowed, key.data.receive())
                if (now := time.monotonic()) >= due:
                    # Time lost to a stall is not made up.
                    stepped = due if now - due < STEP / self.speed else now
                    self.step()
                    for radio in self._radios:
                        radio.send_logs()
