"""What the person at the keyboard types."""

import contextlib
import os
import threading


class Operator:
    def __init__(self, descriptor: int | None) -> None:
        """With no file to read, as in a rehearsal, every question is taken as confirmed."""
        self.agrees_to_all = descriptor is None
        self.lines: list[str] = []  # in lower case
        self.gone = False  # nothing more can be typed
        self._unread = descriptor

    def listen(self) -> None:
        if self._unread is not None:
            threading.Thread(
                target=self._read, args=[self._unread], daemon=True
            ).start()
            self._unread = None

    def _read(self, descriptor: int) -> None:
        # Not through sys.stdin, whose lock this thread would hold as Python exits.
        rest = b""
        with contextlib.suppress(OSError):
            while typed := os.read(descriptor, 256):
                *lines, rest = (rest + typed).split(b"\n")
                self.lines += map(_word, lines)
        self.lines += [_word(rest)] if rest else []
        self.gone = True


def _word(line: bytes) -> str:
    return line.decode(errors="replace").strip().lower()
