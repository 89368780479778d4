"""What lies between a drone and the host: its radio, the cameras, and a person."""

import math
import struct
from collections.abc import Callable

from flying import protocol
from flying.protocol import Surroundings
from inputs.equipment import MOCAP
from simulator.firmware import LOG_CONTROL, LOG_DATA, Firmware, Route

# Seconds.
LEAD = 0.3  # by which the clock may run ahead of a script
# A drone's tables and parameters take about 5 s, in some 1,400 exchanges.
TABLE_AIRTIME = 0.0035
# The radio repeats a packet for about this long. Then cflib gives up, and the firmware
# deletes its log blocks.
PATIENCE = 1.0
PERSON_ARRIVES = 4.0
SWAP_TAKES = 8.0

TABLE_ROUTES = ((2, 0), (2, 1), (5, 0))
Reply = Callable[[bytes], object]


class Radio:
    def __init__(self, firmware: Firmware) -> None:
        self.firmware = firmware
        self.allowed = 0.0  # s up to which the script lets the clock run fast
        self._vehicle = firmware.vehicle
        self._to_log_reader: Reply = lambda _: None
        self._silent_since = math.inf
        self._gave_up = False
        self._repeating: list[Callable[[], object]] = []
        self._errand: int | None = None
        self._person_arrives = math.inf

    @property
    def is_out(self) -> bool:
        vehicle, faults = self._vehicle, self._vehicle.faults
        return (
            vehicle.has_begun(faults.link_loss)
            or vehicle.is_under_way(faults.dropout, faults.dropout_length)
            or vehicle.now >= self._person_arrives
        )

    def receive(self, packet: bytes, reply: Reply) -> float:
        """Answers a packet. Returns the seconds for which that keeps the shared radio."""
        if not packet:
            return 0
        route, data = (packet[0] >> 4, packet[0] & 3), packet[1:]
        if route == protocol.PACE:
            self._pace(int.from_bytes(data, "little"))
        elif route == protocol.SURROUNDINGS and data:
            self._errand = data[0]
            self._person_arrives = self._vehicle.now + PERSON_ARRIVES
        elif self.is_out:
            if not self._gave_up:
                self._repeating.append(lambda: self.receive(packet, reply))
        else:
            if route == LOG_CONTROL:
                self._to_log_reader = reply
            if (answer := self.firmware.answer(route, data)) is not None:
                self._send(route, answer, reply)
        return TABLE_AIRTIME if route in TABLE_ROUTES else 0

    def step(self) -> None:
        self._run_errand()
        if self.is_out:
            self._keep_trying()
        else:
            self._silent_since, self._gave_up = math.inf, False
            repeated, self._repeating = self._repeating, []
            for deliver in repeated:
                deliver()
            for data in self.firmware.due_logs():
                self._send(LOG_DATA, data, self._to_log_reader)
        vehicle = self._vehicle
        if vehicle.estimator.positioning is MOCAP and not vehicle.has_begun(
            vehicle.faults.occlusion
        ):
            pose = struct.pack("<7f", *vehicle.position, 0, 0, 0, 1)
            self._tell(Surroundings.CAMERAS, pose)

    def _keep_trying(self) -> None:
        now = self._vehicle.now
        self._silent_since = min(self._silent_since, now)
        if now - self._silent_since >= PATIENCE and not self._gave_up:
            self._gave_up = True
            self._repeating.clear()
            self.firmware.delete_log_blocks()
            self._tell(Surroundings.RADIO_GAVE_UP)

    def _run_errand(self) -> None:
        swaps = self._errand == Surroundings.SWAP_BATTERY
        if self._vehicle.now >= self._person_arrives + swaps * SWAP_TAKES:
            self._errand, self._person_arrives = None, math.inf
            self._vehicle.put_on_pad()
            if swaps:
                self._vehicle.restart_with_new_battery()
                self.firmware.boot()

    def _pace(self, stamp: int) -> None:
        # Signed, since the script's idea of this clock may be a little ahead.
        half = protocol.STAMP_WRAP // 2
        behind = (self.firmware.milliseconds - stamp + half) % (2 * half) - half
        self.allowed = self._vehicle.now - max(0, behind) / 1000 + LEAD

    def _send(self, route: Route, data: bytes, reply: Reply) -> None:
        if not self._vehicle.has_begun(self._vehicle.faults.telemetry_loss):
            reply(_packet(route, data))

    def _tell(self, news: Surroundings, data: bytes = b"") -> None:
        self._to_log_reader(_packet(protocol.SURROUNDINGS, bytes([news]) + data))


def _packet(route: Route, data: bytes) -> bytes:
    return bytes([route[0] << 4 | 0x0C | route[1]]) + data
