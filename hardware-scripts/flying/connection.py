"""One drone's connection through cflib, which outlives a failure of the radio link."""

import contextlib
import os
import queue
import threading
from collections.abc import Callable
from typing import Any

import platformdirs
from cflib.crazyflie import Crazyflie  # type: ignore[import-untyped]
from cflib.crtp.crtpstack import CRTPPacket  # type: ignore[import-untyped]

from flying.wire import OnError, Wire, open_driver

# What the radio chip answers by itself, when the drone has nothing to say.
EMPTY_ACKNOWLEDGEMENT = (15, 3)

Job = Callable[[], object]


def packet(route: tuple[int, int], data: bytes) -> Any:
    made = CRTPPacket()
    made.set_header(*route)
    made.data = data
    return made


def first_line(message: str) -> str:
    """cflib appends a traceback to its messages."""
    return message.strip().partition("\n")[0]


class Connection:
    """A dying link can block its sender for good, so each has a thread to send for it.

    When a link fails, cflib forgets the drone and discards all that is sent. To connect
    afresh takes seconds, so the failure is kept from cflib and only its driver is replaced.
    """

    def __init__(self, address: str, wake: Callable[[], None]) -> None:
        self.address = address
        self.packets = 0  # received from its main processor
        self.ready = False
        self.failure = ""  # why it never became ready
        self.dropped = ""  # why the driver was closed, until another is opened
        self._wake = wake
        self._drops = 0
        self._wire: Wire | None = None
        self._outbox: queue.SimpleQueue[Job] = queue.SimpleQueue()
        self._cf = cf = Crazyflie(rw_cache=_table_cache())
        cf._link_error_cb = self.on_driver_error
        cf.packet_received.add_callback(self._count)
        # When a send fails, cflib waits for its pinging thread while that waits for it.
        cf.link_statistics.start = lambda: None
        cf.fully_connected.add_callback(lambda _: self._post(self._set_up))
        cf.connection_failed.add_callback(lambda _, why: self.on_driver_error(why))
        self._begin()

    def close(self) -> threading.Event:
        """Unlike cflib's close_link, this sends no zero thrust, which drops a drone."""
        closed = threading.Event()

        def hang_up() -> None:
            self._drops += 1
            self._cf.incoming.stop()
            self._cf.param.param_updater.close()
            wire = self._wire or Wire(self._cf.link)
            wire.close()
            wire.await_closed()

        self._outbox.put(hang_up)
        self._outbox.put(closed.set)
        return closed

    def on_driver_error(self, message: str) -> None:
        if self._wire:
            self._drops += 1
            self._wire.close()
            self.dropped = self.dropped or first_line(message)
        else:
            self.failure = self.failure or first_line(message)
        self._wake()

    def _set_up(self) -> None:
        """Runs once cflib has the drone's tables and parameters."""
        self._wire = self._cf.link = Wire(self._cf.link)
        self.ready = True

    def _post(self, job: Job) -> None:
        drops = self._drops

        def unless_stale() -> None:
            # A command that waited out a failure would come at the wrong moment.
            if drops == self._drops:
                if self._wire and self.dropped:
                    self._wire.open(self._new_driver, self.on_driver_error)
                    self.dropped = ""
                job()

        self._outbox.put(unless_stale)

    def _forget_requests(self) -> None:
        """cflib would hold back every later request behind one whose answer was lost."""
        self._cf.mem._write_requests.clear()
        self._cf.mem._read_requests.clear()
        with contextlib.suppress(RuntimeError):
            self._cf.param.param_updater.wait_lock.release()

    def _new_driver(self, on_error: OnError) -> Any:
        return open_driver(self.address, on_error)

    def _begin(self) -> None:
        self._post(lambda: self._cf.open_link(self.address))
        threading.Thread(target=self._send_all, daemon=True).start()

    def _send_all(self) -> None:
        while True:
            self._do(self._outbox.get())

    def _do(self, job: Job) -> None:
        try:
            job()
        except Exception as error:  # noqa: BLE001 (cflib raises plain Exceptions)
            self.on_driver_error(str(error).strip("'") or repr(error))

    def _count(self, received: Any) -> None:
        self.packets += (received.port, received.channel) != EMPTY_ACKNOWLEDGEMENT


def _table_cache() -> str | None:
    """The user's own folder, since cflib evaluates what it reads there."""
    folder = os.path.join(platformdirs.user_cache_dir("ergorelay"), "crazyflie")
    try:
        os.makedirs(folder, mode=0o700, exist_ok=True)
    except OSError:
        return None
    return folder
