"""The high-level commander: trajectory memory, and the setpoint at any time.

While it has a course, each command starts from the setpoint, wherever the drone is.
"""

import errno
import struct
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from flying.airspace import Course
from flying.protocol import Command
from inputs.trajectory import MEMORY_BYTES, Point, Points, Trajectory

SLOTS = 31
COMPRESSED = 1
DIFFERENCE = 0.01  # s, for derivatives
# Rows: the position and its first three derivatives, of each power at 1.
AT_END = np.array(
    [
        [polynomial.polyval(1, polynomial.polyder(power, n)) for power in np.eye(8)]
        for n in range(4)
    ]
)


@dataclass(frozen=True)
class Move:
    """A polynomial of degree 7, with no jerk at its start, that comes to rest."""

    start: float
    finish: float
    powers: Points  # of the share of its time, for each axis

    @staticmethod
    def between(state: list[Points], goal: Point, now: float, seconds: float) -> "Move":
        """The state is a position, a velocity and an acceleration."""
        place, velocity, acceleration = state
        low = np.array(
            [place, velocity * seconds, acceleration * seconds**2 / 2, np.zeros(3)]
        )
        wanted = np.vstack([goal, np.zeros((3, 3))]) - AT_END[:, :4] @ low
        high = np.linalg.solve(AT_END[:, 4:], wanted)
        return Move(now, now + seconds, np.vstack([low, high]))

    def at(self, t: float) -> Point:
        share = min(1, max(0, (t - self.start) / (self.finish - self.start)))
        x, y, z = (share ** np.arange(8) @ self.powers).tolist()
        return x, y, z


class Commander:
    def __init__(self) -> None:
        self.memory = bytearray(MEMORY_BYTES)
        self.course: Course | Move | None = None  # with none, the motors are off
        self._landing = False
        self._offsets: dict[int, int] = {}
        self._playing = range(0)  # addresses

    def stop(self) -> None:
        self.course, self._landing = None, False

    def write(self, address: int, chunk: bytes) -> None:
        self.memory[address : address + len(chunk)] = chunk
        playing = self._playing
        # The memory is read as it is flown, so a write into it bends the path.
        if isinstance(self.course, Course) and (
            address < playing.stop and address + len(chunk) > playing.start
        ):
            self._play(playing.start, self.course.start)

    def setpoint(self, now: float) -> Point | None:
        """A landing cuts the motors on time. After any other course the drone hovers."""
        if self.course and self._landing and now > self.course.finish:
            self.stop()
        return self.course.at(now) if self.course else None

    def obey(self, data: bytes, now: float, estimate: Point, can_fly: bool) -> int:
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
        state = self._state(now, estimate)
        if command in (Command.TAKE_OFF, Command.LAND):
            if self._landing or (self.course and command == Command.TAKE_OFF):
                return 1
            x, y, _ = state[0]
            z, _, _, seconds = struct.unpack_from("<ff?f", data, 2)
            state[1:] = np.zeros((2, 3))
        elif command == Command.GO_TO and not data[2]:
            x, y, z, _, seconds = struct.unpack_from("<5f", data, 4)
        else:
            return errno.ENOEXEC
        self.course = Move.between(state, (x, y, z), now, max(seconds, 0.001))
        self._landing = command == Command.LAND
        return 0

    def _state(self, now: float, estimate: Point) -> list[Points]:
        before, here, after = (
            np.array(self.course.at(now + shift) if self.course else estimate)
            for shift in (-DIFFERENCE, 0, DIFFERENCE)
        )
        velocity = (after - before) / (2 * DIFFERENCE)
        return [here, velocity, (after - 2 * here + before) / DIFFERENCE**2]

    def _start(self, data: bytes, now: float) -> int:
        relative, _, backwards, slot, scale = struct.unpack_from("<???Bf", data, 2)
        if relative or backwards or scale != 1:
            return errno.ENOEXEC
        if slot in self._offsets:
            self._play(self._offsets[slot], now)
        return 0

    def _play(self, offset: int, start: float) -> None:
        trajectory = Trajectory.decode(bytes(self.memory[offset:]) + bytes(64))
        if trajectory.segments:
            self.course, self._landing = Course(trajectory, start), False
            self._playing = range(offset, offset + len(trajectory.encode()))
