"""Makes cflib give up on a simulated link as it does on a radio's."""

import contextlib
import socket
from typing import Any

import cflib.crtp  # type: ignore[import-untyped]
from cflib.crtp.udpdriver import UdpDriver  # type: ignore[import-untyped]

# Spelt out, so that this file serves the scripts of any release.
GAVE_UP_PACKET = (15, 3, b"\x01")
GAVE_UP = "Too many packets lost"


def says_gave_up(packet: Any) -> bool:
    return (packet.port, packet.channel, bytes(packet.data)) == GAVE_UP_PACKET


class GivingUpDriver(UdpDriver):  # type: ignore[misc]
    """cflib's own UDP driver never reports a silent drone."""

    @staticmethod
    def install() -> None:
        cflib.crtp.CLASSES.insert(0, GivingUpDriver)

    def receive_packet(self, wait: float = 0) -> Any:
        packet = super().receive_packet(wait)
        if packet and says_gave_up(packet) and self.link_error_callback:
            self.link_error_callback(GAVE_UP)
        return packet

    def close(self) -> None:
        # This wakes the thread that listens, which closing would wait a second for.
        with contextlib.suppress(OSError, AttributeError):
            self.socket.shutdown(socket.SHUT_RD)
        super().close()
