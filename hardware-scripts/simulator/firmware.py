"""Answers a drone's packets: as much of the protocol as cflib and the scripts use."""

import errno
import struct
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from flying import protocol
from inputs.trajectory import MEMORY_BYTES
from simulator import tables
from simulator.tables import TableOfContents
from simulator.vehicle import Vehicle

Route = tuple[int, int]  # port and channel

LOG_CONTROL, LOG_DATA = (5, 1), (5, 2)
LOG_FORMATS = {1: "B", 2: "H", 3: "I", 4: "b", 5: "h", 6: "i", 7: "f", 8: "e"}
LOG_BLOCK_BYTES = 26
FLOAT = 7
INTEGER_TYPES = {"pm.state": 4, "supervisor.info": 2, "lighthouse.status": 1}

BYTE, READ_ONLY = 0x08, 0x40
RESET_ESTIMATOR = "kalman.resetEstimation"
ESTIMATOR = "stabilizer.estimator"
COMPLEMENTARY, KALMAN = 1, 2
EXTERNAL_POSE = 8
TRAJECTORY_MEMORY = 0x12


@dataclass
class LogBlock:
    variables: list[tuple[str, str]] = field(default_factory=list)  # name and format
    period: int = 0  # ms; 0 while stopped
    due: int = 0  # ms since boot


class Firmware:
    def __init__(self, vehicle: Vehicle, uptime: int, real_tables: bool) -> None:
        """The drone booted so many milliseconds before the simulation began."""
        self.vehicle = vehicle
        self.protocol_version = protocol.VERSION
        deck = vehicle.estimator.positioning.deck
        self._constants = {
            protocol.SIMULATED: 1,
            **{f"deck.{name}": name == deck for name in ("bcLighthouse4", "bcLoco")},
        }
        self.parameters = TableOfContents(
            dict.fromkeys(self._constants, BYTE | READ_ONLY)
            | dict.fromkeys((RESET_ESTIMATOR, ESTIMATOR), BYTE),
            tables.PARAMETERS * real_tables,
            BYTE,
        )
        self.variables = TableOfContents(
            {name: INTEGER_TYPES.get(name, FLOAT) for name in vehicle.readings()},
            tables.LOG_ENTRIES * real_tables,
            FLOAT,
        )
        self._blocks: dict[int, LogBlock] = {}
        self._refusing = self._corrupting = False
        self.boot()
        self._uptime = uptime
        self._handlers: dict[Route, Callable[[bytes], bytes | None]] = {
            (2, 0): self.parameters.answer,
            (2, 1): self._read_parameter,
            (2, 2): self._write_parameter,
            (3, 0): self._take_setpoint,
            (4, 0): self._describe_memory,
            (4, 1): self._read_memory,
            (4, 2): self._write_memory,
            (5, 0): self.variables.answer,
            LOG_CONTROL: self._control_log,
            (6, 0): self._take_position,
            (6, 1): lambda data: (
                self._take_position(data[1:]) if data[0] == EXTERNAL_POSE else None
            ),
            (7, 0): self._take_setpoint,
            (7, 1): lambda _: vehicle.supervisor.end_setpoints(),
            protocol.HIGH_LEVEL: self._command,
            protocol.SUPERVISOR_INFO: self._report_state,
            protocol.SUPERVISOR_COMMAND: self._supervise,
            (13, 1): lambda _: bytes([0, self.protocol_version]),
            (15, 0): lambda data: data,
            (15, 1): lambda _: b"Bitcraze Crazyflie, simulated",
        }

    def boot(self) -> None:
        self._uptime = -round(1000 * self.vehicle.now)
        self.delete_log_blocks()
        # A positioning deck asks for the Kalman filter. With none, the host must.
        has_deck = self.vehicle.estimator.positioning.deck
        self._values = self._constants | {
            ESTIMATOR: KALMAN if has_deck else COMPLEMENTARY
        }

    def delete_log_blocks(self) -> None:
        self._blocks.clear()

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
        name = self.parameters.name(struct.unpack("<H", data)[0])
        return data + bytes([0, self._values.get(name, 0)])

    def _write_parameter(self, data: bytes) -> bytes:
        index, value = struct.unpack("<HB", data)
        name = self.parameters.name(index)
        self._values[name] = value
        if value and name == RESET_ESTIMATOR:
            self.vehicle.estimator.reset()
        return data

    def _take_position(self, data: bytes) -> None:
        if self._values[ESTIMATOR] == KALMAN:
            x, y, z = struct.unpack_from("<3f", data)
            self.vehicle.estimator.take_pose((x, y, z), self.vehicle.position)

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
        if address == 0:
            self._refusing = faults.happens("refused_upload")
            self._corrupting = faults.happens("corrupt_upload")
        # The first chunk always goes in, so that a failure leaves the memory half written.
        if end > MEMORY_BYTES or (address and self._refusing):
            self._refusing = False
            return data[:5] + bytes([errno.EIO])
        if address and self._corrupting:
            self._corrupting = False
            chunk[0] ^= 1
        self.vehicle.commander.write(address, bytes(chunk))
        return data[:5] + b"\0"

    def _control_log(self, data: bytes) -> bytes:
        command, error = data[0], 0
        if command == 5:
            self.delete_log_blocks()
            return bytes([command, 0, 0])
        number = data[1]
        if command == 6:
            if number in self._blocks:
                return bytes([command, number, errno.EEXIST])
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
        variables = block.variables + [
            (self.variables.name(index), LOG_FORMATS[kind & 0x0F])
            for kind, index in struct.iter_unpack("<BH", entries)
        ]
        if sum(struct.calcsize(form) for _, form in variables) > LOG_BLOCK_BYTES:
            return errno.E2BIG
        block.variables = variables
        return 0

    def _command(self, data: bytes) -> bytes:
        vehicle = self.vehicle
        starts = data[0] == protocol.Command.START and not vehicle.motors_on
        if starts and vehicle.faults.happens("refused_start"):
            vehicle.supervisor.arm(False)
        result = vehicle.commander.obey(
            data, vehicle.now, vehicle.estimate, vehicle.supervisor.can_fly
        )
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
