"""A drone's trajectory memory."""

from collections.abc import Callable

from flying.clock import Clock, Routine
from flying.link import Link
from inputs.trajectory import MEMORY_BYTES, Trajectory

# Seconds.
ANSWER_TIMEOUT = 2.0
UPLOAD_TIMEOUT = 30.0

ATTEMPTS = 3
SLOTS = 2  # one for what is flown, and one for what follows it


class Memory:
    def __init__(
        self,
        link: Link,
        clock: Clock,
        is_silent: Callable[[], bool],
        say: Callable[[str], None],
    ) -> None:
        self._link = link
        self._clock = clock
        self._is_silent = is_silent
        self._say = say
        self._held: dict[int, tuple[Trajectory, range]] = {}  # by slot
        self._restarts = 0

    def slot(self, trajectory: Trajectory) -> int | None:
        """None if the drone does not hold it, as after a restart."""
        if self._restarts != self._link.telemetry.restarts:
            return None
        return next((n for n, (t, _) in self._held.items() if t is trajectory), None)

    def store(self, trajectory: Trajectory, keep: Trajectory | None) -> Routine[str]:
        """Writes it, beside the one to keep, and reads it back. Returns what went wrong."""
        image = trajectory.encode()
        kept = self.slot(keep) if keep else None
        if keep and kept is None:
            return "it has restarted"
        self._held = {} if kept is None else {kept: self._held[kept]}
        self._restarts = self._link.telemetry.restarts
        used = range(0) if kept is None else self._held[kept][1]
        offset = 0 if len(image) <= used.start else used.stop
        if offset + len(image) > MEMORY_BYTES:
            free = max(used.start, MEMORY_BYTES - used.stop)
            return f"it takes {len(image)} bytes, and {free} of {MEMORY_BYTES} are free"
        slot = 0 if kept is None else (kept + 1) % SLOTS
        for _ in range(ATTEMPTS):
            problem = yield from self._write(slot, offset, trajectory)
            if not problem:
                self._held[slot] = trajectory, range(offset, offset + len(image))
                return ""
            self._say(f"upload {problem}")
            if keep and self._is_silent():
                return "it is not heard"
            yield from self._clock.wait(lambda: not self._is_silent(), UPLOAD_TIMEOUT)
        return f"the upload failed {ATTEMPTS} times"

    def _write(self, slot: int, offset: int, trajectory: Trajectory) -> Routine[str]:
        image = trajectory.encode()
        written = self._link.write_memory(offset, image)
        yield from self._clock.wait(
            lambda: written.done() or self._is_silent(), UPLOAD_TIMEOUT, unhurried=True
        )
        if not written.done():
            return "not answered"
        if written.result() != image:
            return "refused" if written.result() is None else "reads back wrong"
        defined = self._link.define(slot, offset, trajectory)
        answer = yield from self._clock.result(defined, ANSWER_TIMEOUT)
        return "not defined" if answer is None or answer.error else ""
