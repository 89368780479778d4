"""Signals only set a flag, so that none can break into a landing."""

import signal
from types import FrameType

LANDING = ("SIGINT", "SIGTERM", "SIGHUP", "SIGTSTP")
STOPPING = ("SIGQUIT", "SIGBREAK")  # Ctrl-\, and Ctrl-Break on Windows


class Signals:
    """Takes over the signals for the rest of the process."""

    def __init__(self) -> None:
        self.land = ""  # the signal's name
        self.stop = False
        for name in LANDING + STOPPING:
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), self._note)

    def _note(self, number: int, _: FrameType | None) -> None:
        self.land = signal.Signals(number).name
        self.stop = self.stop or self.land in STOPPING
