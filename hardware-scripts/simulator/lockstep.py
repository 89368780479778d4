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
        self._link = link
        self._open = True
        self._awaits_parameter = False

    def send_packet(self, packet: Any) -> None:
        link, is_request = self._link, _is_parameter(packet)
        self._awaits_parameter |= is_request
        if self._open:
            raw = bytes([packet.header, *packet.data])
            link.host.airtime += link.radio.receive(raw, self.inbox.append)
        link.requests_sent += is_request

    def receive_packet(self, _: float) -> Any:
        if not (self._open and self.inbox):
            raise _NoPacket
        raw = self.inbox.popleft()
        packet = CRTPPacket(raw[0], raw[1:])
        if says_gave_up(packet):
            self._link.on_driver_error(GAVE_UP)
        if self._link.host.airtime >= STEP and not self._link.ready:
            self.inbox.appendleft(raw)
            raise _NoPacket
        self._awaits_parameter &= not _is_parameter(packet)
        return packet

    def close(self) -> None:
        self._open = False

    @property
    def may_request(self) -> bool:
        return self._open and not self._awaits_parameter

    @property
    def has_packet(self) -> bool:
        return self._open and bool(self.inbox)


class LockstepLink(Link):
    def __init__(self, address: str, equipment: Equipment, host: "Lockstep") -> None:
        self.host = host
        self.radio: Radio = host.fleet.radios[address]
        self.requests_sent = 0
        super().__init__(address, equipment, host.time, lambda: None)

    def work(self) -> bool:
        """Does what the link's threads would. Returns whether there was anything to do."""
        busy = not self._outbox.empty()
        while not self._outbox.empty():
            self._do(self._outbox.get())
        if self._cf.link.has_packet:
            with contextlib.suppress(_NoPacket):
                self._cf.incoming.run()
            return True
        # cflib sends these from a thread, and each only after the answer to the last.
        requests = self._cf.param.param_updater.request_queue.unfinished_tasks
        if self._cf.link.may_request and requests > self.requests_sent:
            time.sleep(0)
            return True
        return busy

    def _begin(self) -> None:
        """As cflib's open_link, but with no thread to receive."""
        self._cf.connection_requested.call(self.address)
        self._cf.link = self._new_driver()
        self._cf.packet_received.add_callback(self._cf._check_for_initial_packet_cb)
        self._cf._start_connection_setup()

    def _new_driver(self) -> _Driver:
        return _Driver(self)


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
