"""Signals only set a flag, so that none can break into a landing."""

import signal
from types import FrameType
from typing import Self

LANDING = ("SIGINT", "SIGTERM", "SIGHUP", "SIGTSTP")
STOPPING = ("SIGQUIT", "SIGBREAK")  # Ctrl-\, and Ctrl-Break on Windows


class Signals:
    def __init__(self) -> None:
        self.land = ""  # the signal's name
        self.stop = False

    def take_over(self) -> Self:
        """For the rest of the process."""
        for name in LANDING + STOPPING:
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), self.note)
        return self

    def note(self, number: int, _: FrameType | None = None) -> None:
        self.land = signal.Signals(number).name
        self.stop = self.stop or self.land in STOPPING
