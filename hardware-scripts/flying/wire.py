"""A link to a drone that can be opened again, in place of one of cflib's drivers."""

import contextlib
import threading
import time
from collections.abc import Callable
from typing import Any

import cflib.crtp  # type: ignore[import-untyped]
from cflib.crtp.radiodriver import RadioManager  # type: ignore[import-untyped]

# Seconds.
HANDSHAKE_TIMEOUT = 0.2
CLOSE_TIMEOUT = 0.3
POLL = 0.02

OnError = Callable[[str], None]


def open_driver(address: str, on_error: OnError) -> Any:
    # A USB error kills the thread that serves a radio, and cflib would go on using it.
    for number, radio in enumerate(RadioManager._radios):
        if radio and not radio.is_alive():
            RadioManager.remove(number)
    return cflib.crtp.get_link_driver(address, None, on_error)


class Wire:
    """While it is closed it discards what is sent, where a dead driver would block."""

    # A radio repeats each packet by itself, once it has shaken hands with the drone.
    needs_resending = False

    def __init__(self, driver: Any = None) -> None:
        self._driver = driver
        self._closed = threading.Event()
        self._closed.set()

    def open(self, new_driver: Callable[[OnError], Any], on_error: OnError) -> None:
        """Raises an exception if the drone is out of reach, or there is no radio."""
        self.close()
        self.await_closed()
        opened: list[Any] = []

        def report(message: str) -> None:
            if opened and opened[0] is self._driver:
                on_error(message)

        driver = new_driver(report)
        opened.append(driver)
        deadline = time.monotonic() + HANDSHAKE_TIMEOUT
        while driver.needs_resending and time.monotonic() < deadline:
            time.sleep(POLL / 4)
        self._driver = driver
        # Without the handshake, a drone that comes into reach takes every packet for a
        # repeat of the last: it acknowledges and discards them.
        if driver.needs_resending:
            self.close()
            raise ConnectionError("no answer")

    def close(self) -> None:
        """Returns at once, since a driver whose radio has died never finishes closing."""
        driver, self._driver = self._driver, None
        if driver:
            self._closed = threading.Event()
            arguments = driver, self._closed
            threading.Thread(target=_close, args=arguments, daemon=True).start()

    def await_closed(self) -> None:
        self._closed.wait(CLOSE_TIMEOUT)

    def send_packet(self, packet: Any) -> None:
        if driver := self._driver:
            driver.send_packet(packet)

    def receive_packet(self, wait: float) -> Any:
        """Waits only briefly, so that a new driver is soon listened to."""
        if driver := self._driver:
            return driver.receive_packet(min(wait, POLL))
        time.sleep(POLL)
        return None


def _close(driver: Any, closed: threading.Event) -> None:
    with contextlib.suppress(Exception):
        driver.close()
    closed.set()
