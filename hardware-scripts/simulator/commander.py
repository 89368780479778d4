"""The high-level commander: trajectory memory, and the setpoint at any time."""

import errno
import struct

from flying.airspace import Course
from flying.protocol import Command
from inputs.trajectory import MEMORY_BYTES, Point, Trajectory

SLOTS = 31
COMPRESSED = 1


class Commander:
    def __init__(self) -> None:
        self.memory = bytearray(MEMORY_BYTES)
        self.course: Course | None = None  # with none, the motors are off
        self._landing = False
        self._offsets: dict[int, int] = {}

    def stop(self) -> None:
        self.course, self._landing = None, False

    def setpoint(self, now: float) -> Point | None:
        """After any course but a landing, the drone holds the last point."""
        if self.course and self._landing and now > self.course.finish:
            self.stop()
        return self.course.at(now) if self.course else None

    def obey(self, data: bytes, now: float, position: Point, can_fly: bool) -> int:
        """Returns the firmware's result: 0, or an error number."""
        command = data[0]
        if command == Command.STOP:
            self.stop()
            return 0
        if command == Command.DEFINE:
            slot, _, kind, offset = struct.unpack_from("<BBBI", data, 1)
            if slot >= SLOTS or kind != COMPRESSED:
                return errno.ENOEXEC
            self._offsets[slot] = offset
            return 0
        if not can_fly:
            return errno.EBUSY
        if command == Command.START:
            return self._start(data, now)
        x, y, z = here = self.setpoint(now) or position
        if command in (Command.TAKE_OFF, Command.LAND):
            if self._landing or (self.course and command == Command.TAKE_OFF):
                return 1
            z, _, _, seconds = struct.unpack_from("<ff?f", data, 2)
        elif command == Command.GO_TO and not data[2]:
            x, y, z, _, seconds = struct.unpack_from("<5f", data, 4)
        else:
            return errno.ENOEXEC
        move = Trajectory.beginning_at(here).then((x, y, z), max(seconds, 0.001))
        self.course, self._landing = Course(move, now), command == Command.LAND
        return 0

    def _start(self, data: bytes, now: float) -> int:
        relative, _, backwards, slot, scale = struct.unpack_from("<???Bf", data, 2)
        if relative or backwards or scale != 1:
            return errno.ENOEXEC
        if slot in self._offsets:
            trajectory = Trajectory.decode(bytes(self.memory[self._offsets[slot] :]))
            if trajectory.segments:
                self.course, self._landing = Course(trajectory, now), False
        return 0
