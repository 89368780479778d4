"""Answers a drone's packets: as much of the protocol as cflib and the scripts use."""

import errno
import struct
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from flying import protocol
from inputs.trajectory import MEMORY_BYTES
from simulator.vehicle import Vehicle

Route = tuple[int, int]  # port and channel

LOG_CONTROL, LOG_DATA = (5, 1), (5, 2)
LOG_FORMATS = {1: "B", 2: "H", 3: "I", 4: "b", 5: "h", 6: "i", 7: "f", 8: "e"}
LOG_BLOCK_BYTES = 26
FLOAT = 7
INTEGER_TYPES = {"pm.state": 4, "supervisor.info": 2, "lighthouse.status": 1}

BYTE, READ_ONLY = 0x08, 0x40
RESET_ESTIMATOR = "kalman.resetEstimation"
PARAMETERS = {
    protocol.SIMULATED: BYTE | READ_ONLY,
    "deck.bcLighthouse4": BYTE | READ_ONLY,
    RESET_ESTIMATOR: BYTE,
}
TRAJECTORY_MEMORY = 0x12


@dataclass
class LogBlock:
    variables: list[tuple[str, str]] = field(default_factory=list)  # name and format
    period: int = 0  # ms; 0 while stopped
    due: int = 0  # ms since boot


def table_entry(table: dict[str, int], request: bytes) -> bytes:
    """Answers for a table of contents: its size and checksum, or one name and type."""
    if request[0] == 3:
        return struct.pack("<BHI", 3, len(table), zlib.crc32(repr(table).encode()))
    name, kind = list(table.items())[int.from_bytes(request[1:3], "little")]
    return request[:3] + bytes([kind]) + name.replace(".", "\0").encode() + b"\0"


class Firmware:
    def __init__(self, vehicle: Vehicle, uptime: int) -> None:
        """The drone booted so many milliseconds before the simulation began."""
        self.vehicle = vehicle
        self._uptime = uptime
        self._variables = {n: INTEGER_TYPES.get(n, FLOAT) for n in vehicle.readings()}
        self._blocks: dict[int, LogBlock] = {}
        self._uploads = self._starts = 0
        self._handlers: dict[Route, Callable[[bytes], bytes | None]] = {
            (2, 0): lambda data: table_entry(PARAMETERS, data),
            (2, 1): self._read_parameter,
            (2, 2): self._write_parameter,
            (3, 0): self._take_setpoint,
            (4, 0): self._describe_memory,
            (4, 1): self._read_memory,
            (4, 2): self._write_memory,
            (5, 0): lambda data: table_entry(self._variables, data),
            LOG_CONTROL: self._control_log,
            (7, 0): self._take_setpoint,
            (7, 1): lambda _: vehicle.supervisor.end_setpoints(),
            protocol.HIGH_LEVEL: self._command,
            protocol.SUPERVISOR_INFO: self._report_state,
            protocol.SUPERVISOR_COMMAND: self._supervise,
            (13, 1): lambda _: bytes([0, protocol.VERSION]),
            (15, 0): lambda data: data,
            (15, 1): lambda _: b"Bitcraze Crazyflie, simulated",
        }

    @property
    def milliseconds(self) -> int:
        return self._uptime + round(1000 * self.vehicle.now)

    def answer(self, route: Route, data: bytes) -> bytes | None:
        try:
            return self._handlers[route](data)
        except (LookupError, struct.error):
            return None  # unknown or cut short

    def due_logs(self) -> Iterator[bytes]:
        now = self.milliseconds
        for number, block in self._blocks.items():
            if block.period and now >= block.due:
                block.due = now + block.period
                readings = self.vehicle.readings()
                stamp = (now % protocol.STAMP_WRAP).to_bytes(3, "little")
                values = (
                    struct.pack(
                        f"<{form}", (float if form in "fe" else int)(readings[name])
                    )
                    for name, form in block.variables
                )
                yield bytes([number]) + stamp + b"".join(values)

    def _read_parameter(self, data: bytes) -> bytes:
        name = list(PARAMETERS)[struct.unpack("<H", data)[0]]
        return data + bytes([0, name != RESET_ESTIMATOR])

    def _write_parameter(self, data: bytes) -> bytes:
        index, value = struct.unpack("<HB", data)
        if value and list(PARAMETERS)[index] == RESET_ESTIMATOR:
            self.vehicle.reset_estimator()
        return data

    def _take_setpoint(self, _: bytes) -> None:
        """Any streamed setpoint counts as the zero thrust of cflib's close_link."""
        self.vehicle.supervisor.take_setpoint()

    def _describe_memory(self, data: bytes) -> bytes:
        if data[0] == 1:
            return bytes([1, 1])
        return struct.pack("<BBBI8x", 2, 0, TRAJECTORY_MEMORY, MEMORY_BYTES)

    def _read_memory(self, data: bytes) -> bytes:
        _, address, length = struct.unpack("<BIB", data)
        if address + length > MEMORY_BYTES:
            return data[:5] + bytes([errno.EIO])
        return (
            data[:5] + b"\0" + self.vehicle.commander.memory[address : address + length]
        )

    def _write_memory(self, data: bytes) -> bytes:
        address, chunk = struct.unpack_from("<I", data, 1)[0], bytearray(data[5:])
        faults, end = self.vehicle.faults, address + len(chunk)
        self._uploads += address == 0
        # The first chunk always goes in, so that a failure leaves the memory half written.
        if end > MEMORY_BYTES or (address and self._uploads <= faults.refused_upload):
            return data[:5] + bytes([errno.EIO])
        if address and self._uploads <= faults.corrupt_upload:
            chunk[0] ^= 1
        self.vehicle.commander.memory[address:end] = chunk
        return data[:5] + b"\0"

    def _control_log(self, data: bytes) -> bytes:
        command, error = data[0], 0
        if command == 5:
            self._blocks.clear()
            return bytes([command, 0, 0])
        number = data[1]
        if command == 6:
            self._blocks[number] = LogBlock()
        block = self._blocks.get(number)
        if block is None:
            error = errno.ENOENT
        elif command in (6, 7):
            error = self._extend(block, data[2:])
        elif command == 2:
            del self._blocks[number]
        else:
            block.period = 10 * data[2] if command == 3 else 0
        return bytes([command, number, error])

    def _extend(self, block: LogBlock, entries: bytes) -> int:
        names = list(self._variables)
        variables = block.variables + [
            (names[index], LOG_FORMATS[kind & 0x0F])
            for kind, index in struct.iter_unpack("<BH", entries)
        ]
        if sum(struct.calcsize(form) for _, form in variables) > LOG_BLOCK_BYTES:
            return errno.E2BIG
        block.variables = variables
        return 0

    def _command(self, data: bytes) -> bytes:
        vehicle = self.vehicle
        can_fly = vehicle.supervisor.can_fly
        if data[0] == protocol.Command.START:
            self._starts += 1
            can_fly = can_fly and self._starts > vehicle.faults.refused_start
        result = vehicle.commander.obey(data, vehicle.now, vehicle.position, can_fly)
        return data[:3].ljust(3, b"\0") + bytes([result])

    def _report_state(self, data: bytes) -> bytes:
        return struct.pack(
            "<BH", protocol.ANSWER | data[0], self.vehicle.supervisor_bits
        )

    def _supervise(self, data: bytes) -> bytes | None:
        supervisor = self.vehicle.supervisor
        if data[0] == 1:
            supervisor.arm(bool(data[1]))
            return bytes(
                [protocol.ANSWER | 1, not supervisor.locked, supervisor.can_fly]
            )
        if data[0] == protocol.EMERGENCY_STOP:
            supervisor.locked = True
        elif data[0] == 4:
            supervisor.feed_watchdog()
        return None
