"""Runs the scripts and a simulated fleet in turn, in one thread and with no socket.

Every packet still goes through cflib. Time passes only while the scripts wait, so a run is
quick, and the same each time.
"""

import contextlib
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from cflib.crtp.crtpstack import CRTPPacket  # type: ignore[import-untyped]

from flying.host import Host
from flying.link import Link
from flying.operator import Operator
from flying.signals import Signals
from flying.wire import OnError
from inputs.equipment import Equipment
from simulator.driver import GAVE_UP, says_gave_up
from simulator.fleet import STEP, SimulatedFleet
from simulator.radio import Radio


def _is_parameter(packet: Any) -> bool:
    return (packet.port, packet.channel) in ((2, 1), (2, 2))


class _NoPacket(Exception):
    """Breaks out of cflib's loop of receiving."""


class _Driver:
    """Stands in for one of cflib's."""

    needs_resending = False

    def __init__(self, link: "LockstepLink") -> None:
        self.inbox: deque[bytes] = deque()
        self.is_open = True
        self._link = link

    def send_packet(self, packet: Any) -> None:
        raw = bytes([packet.header, *packet.data])
        self._link.host.airtime += self._link.radio.receive(raw, self.inbox.append)

    def receive_packet(self, _: float) -> Any:
        link = self._link
        if not self.inbox or (link.host.airtime >= STEP and not link.ready):
            raise _NoPacket
        raw = self.inbox.popleft()
        packet = CRTPPacket(raw[0], raw[1:])
        if says_gave_up(packet):
            self.close()
            link.on_driver_error(GAVE_UP)
            raise _NoPacket
        return packet

    def close(self) -> None:
        self.is_open = False


class LockstepLink(Link):
    def __init__(self, address: str, equipment: Equipment, host: "Lockstep") -> None:
        self.host = host
        self.radio: Radio = host.fleet.radios[address]
        # Requests for parameters, which cflib sends one by one from a thread of its own.
        self._requests_sent = self._requests_over = 0
        super().__init__(address, equipment, host.time, lambda: None)

    def work(self) -> bool:
        """Does what the link's threads would. Returns whether there was anything to do."""
        busy = not self._outbox.empty()
        while not self._outbox.empty():
            self._do(self._outbox.get())
        if not self._driver.is_open:
            return busy
        sent = self._requests_sent
        if self._driver.inbox:
            with contextlib.suppress(_NoPacket):
                self._cf.incoming.run()
            return True
        queued = self._cf.param.param_updater.request_queue.unfinished_tasks
        if self._requests_over >= sent and queued > sent:
            time.sleep(0)  # for that thread
            return True
        return busy

    def _begin(self) -> None:
        """As cflib's open_link, but with no thread to receive."""
        cf = self._cf
        cf.connection_requested.call(self.address)
        cf.link = self._new_driver(self.on_driver_error)
        cf.packet_sent.add_callback(self._count_request)
        cf.packet_received.add_callback(self._count_answer)
        cf._start_connection_setup()

    def _new_driver(self, on_error: OnError) -> _Driver:
        self._driver = _Driver(self)
        return self._driver

    def _forget_requests(self) -> None:
        self._requests_over = self._requests_sent
        super()._forget_requests()

    def _count_request(self, packet: Any) -> None:
        if _is_parameter(packet):
            self._requests_sent += 1

    def _count_answer(self, packet: Any) -> None:
        self._requests_over += _is_parameter(packet)


class Lockstep(Host):
    """A drone's address is its name."""

    def __init__(self, fleet: SimulatedFleet, after_step: Callable[[], object]) -> None:
        super().__init__(Signals(), Operator(None))
        self.fleet = fleet
        self.airtime = 0.0  # s, owed for tables
        self.said = ""
        self._after_step = after_step
        self.links: list[LockstepLink] = []

    def time(self) -> float:
        return self.fleet.now

    def open(self, address: str, equipment: Equipment) -> Link:
        self.links.append(LockstepLink(address, equipment, self))
        return self.links[-1]

    def show(self, text: str) -> None:
        self.said += text

    def wait(self) -> None:
        self._work()
        self.airtime = max(0, self.airtime - STEP)
        self.fleet.step()
        self._after_step()
        self._work()

    def keep_real_time(self, until: threading.Event) -> None:
        until.wait(STEP)

    def _work(self) -> None:
        while sum(link.work() for link in self.links) and self.airtime < STEP:
            pass
