"""The computer that flies the drones: its clock, its links and its operator."""

import contextlib
import os
import sys
import threading
import time

from flying.link import Link
from flying.operator import Operator
from flying.signals import Signals
from inputs.equipment import Equipment

IDLE_TURN = 0.05  # s


class Host:
    """The lock-step simulator has a subclass, in which time is its own."""

    def __init__(self, signals: Signals, operator: Operator) -> None:
        self.signals = signals
        self.operator = operator
        self._news = threading.Event()

    def time(self) -> float:
        return time.monotonic()

    def open(self, address: str, equipment: Equipment) -> Link:
        return Link(address, equipment, self.time, self._news.set)

    def show(self, text: str) -> None:
        with contextlib.suppress(OSError):
            os.write(sys.stdout.fileno(), text.encode())

    def wait(self) -> None:
        """Until a drone has sent something, or a moment has passed."""
        self._news.wait(IDLE_TURN)
        self._news.clear()

    def keep_real_time(self, until: threading.Event) -> None:
        """Called at each turn while another program is awaited. Here time is real anyway."""
