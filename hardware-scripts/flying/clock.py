"""Time as the drones tell it, so that no script needs to know how fast it passes."""

import time
from collections.abc import Callable, Generator
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")

# A routine runs a little at every turn of the control loop. It yields True while it
# waits for something that a simulator's fast clock would not hasten.
Routine = Generator[bool, None, T]

LONGEST_TURN = 0.1  # s


class Trouble(Exception):
    """The mission cannot go on, but sorties under way can safely be finished."""


class Clock:
    def __init__(self) -> None:
        self.now = 0.0  # s, the newest sample's time
        self._host = 0.0
        self._last_turn = time.monotonic()

    def advance(self, newest: float) -> None:
        self.now = max(self.now, newest)
        previous, self._last_turn = self._last_turn, time.monotonic()
        # A stall of this program is not the drones' silence.
        self._host += min(self._last_turn - previous, LONGEST_TURN)

    def host_stopwatch(self) -> Callable[[], float]:
        """Seconds spent listening. After a stall, the drones' time leaps as backlogs arrive."""
        host = self._host
        return lambda: self._host - host

    def stopwatch(self) -> Callable[[], float]:
        """Seconds since now. The host's clock stands in while no drone is heard."""
        now, listened = self.now, self.host_stopwatch()
        return lambda: max(self.now - now, listened())

    def wait(
        self, condition: Callable[[], object], seconds: float, unhurried: bool = False
    ) -> Routine[bool]:
        """Whether the condition came true in time."""
        elapsed = self.host_stopwatch() if unhurried else self.stopwatch()
        while not condition():
            if elapsed() >= seconds:
                return False
            yield unhurried
        return True

    def sleep(self, seconds: float) -> Routine[None]:
        yield from self.wait(lambda: False, seconds)

    def result(self, future: Future[T], seconds: float) -> Routine[T | None]:
        done = yield from self.wait(future.done, seconds, unhurried=True)
        return future.result() if done else None
