"""Time as the drones tell it, so that no script needs to know how fast it passes."""

from collections.abc import Callable, Generator
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")
# A routine runs a little at every turn of the control loop. It yields True while it
# waits for something that a simulator's fast clock would not hasten.
Routine = Generator[bool, None, T]

# Seconds.
LONGEST_TURN = 0.1
ALL_SILENT = 1.0


class Trouble(Exception):
    """The mission cannot go on, but sorties under way can safely be finished."""


class Danger(Exception):
    """Every drone must land at once."""


def together(routines: list[Routine[None]]) -> Routine[None]:
    while routines:
        steps = [next(routine, None) for routine in routines]
        routines = [r for r, step in zip(routines, steps) if step is not None]
        if routines:
            yield any(steps)


class Clock:
    def __init__(self, host_time: Callable[[], float]) -> None:
        # Seconds: the newest sample's time. It runs on while no drone is heard.
        self.now = 0.0
        self._host_time = host_time
        self._host = 0.0
        self._last_turn = host_time()
        self._newest = 0.0
        self._silence = self.host_stopwatch()

    def advance(self, newest: float) -> None:
        previous, self._last_turn = self._last_turn, self._host_time()
        # A stall of this program is not the drones' silence.
        self._host += min(self._last_turn - previous, LONGEST_TURN)
        if newest != self._newest:
            self._newest, self._silence = newest, self.host_stopwatch()
        unheard = self._silence() if newest and self._silence() > ALL_SILENT else 0
        self.now = max(self.now, newest + unheard)

    def host_stopwatch(self) -> Callable[[], float]:
        """Seconds spent listening. After a stall, the drones' time leaps as backlogs arrive."""
        host = self._host
        return lambda: self._host - host

    def stopwatch(self) -> Callable[[], float]:
        """Seconds since now, also before any drone has been heard."""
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

    def sleep(self, seconds: float, unhurried: bool = False) -> Routine[None]:
        yield from self.wait(lambda: False, seconds, unhurried)

    def result(self, future: Future[T], seconds: float) -> Routine[T | None]:
        done = yield from self.wait(future.done, seconds, unhurried=True)
        return future.result() if done else None
