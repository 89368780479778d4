"""A Crazyradio and the drones' radio chips, for cflib's own radio driver to talk to.

As in the chip's firmware, a handshake turns on one-bit sequence numbers. From then on a
packet with the last one's number is acknowledged and discarded, and gets the last answer.
"""

import array
import threading
import time
from collections import deque
from types import SimpleNamespace

import usb

HANDSHAKE = b"\xff\x05\x01"
EMPTY = b"\xf3"
UP, DOWN = 0x08, 0x04


class Chip:
    def __init__(self, radio):
        self.radio = radio
        self.hung = False  # the main processor behind it
        self.hides_from_handshakes = 0
        self._numbered = False
        self._up, self._down, self._last = UP, DOWN, EMPTY
        self._outgoing = deque()

    def exchange(self, packet):
        """The acknowledgement's data, or None if there is none."""
        if self.radio.is_out:
            self._outgoing.clear()
            return None
        if packet == HANDSHAKE and self.hides_from_handshakes:
            self.hides_from_handshakes -= 1
            return None
        if packet == HANDSHAKE:
            self._numbered, self._up, self._down = True, UP, DOWN
            return packet
        if not self._numbered or packet[0] & UP != self._up:
            self._up ^= UP
            if packet[0] & EMPTY[0] != EMPTY[0] and not self.hung:
                self.radio.receive(packet, self._outgoing.append)
        if not self._numbered or packet[0] & DOWN != self._down:
            self._down ^= DOWN
            answer = self._outgoing.popleft() if self._outgoing else EMPTY
            self._last = bytes([answer[0] & EMPTY[0] | self._down]) + answer[1:]
        return self._last


class Dongle:
    """Serves a simulated fleet in real time, by the last byte of each address."""

    version = 0.99

    def __init__(self, fleet):
        self.chips = [Chip(radio) for radio in fleet.radios.values()]
        self.plugged_in = True
        self._fleet = fleet
        self._lock = threading.Lock()
        self._stepped = time.monotonic()
        self._chip = None

    def set_address(self, address):
        self.set_arc(None)
        self._chip = self.chips[address[-1]]

    def set_arc(self, _):
        if not self.plugged_in:
            raise usb.USBError("No such device")

    def set_channel(self, _):
        pass

    set_data_rate = set_channel

    def close(self):
        pass

    def send_packet(self, data):
        time.sleep(0.002)
        with self._lock:
            while self._stepped < time.monotonic():
                self._stepped += 0.05
                self._fleet.step()
            answer = self._chip.exchange(bytes(data))
        data = array.array("B", answer or b"")
        return SimpleNamespace(ack=answer is not None, data=data, retry=0)
