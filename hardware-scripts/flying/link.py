"""One drone's connection through cflib, with no call that blocks or cuts the motors."""

import queue
import struct
import threading
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any

from cflib.crazyflie import Crazyflie  # type: ignore[import-untyped]
from cflib.crazyflie.log import LogConfig  # type: ignore[import-untyped]
from cflib.crazyflie.mem import MemoryElement  # type: ignore[import-untyped]
from cflib.crtp.crtpstack import CRTPPacket  # type: ignore[import-untyped]

from flying import protocol, telemetry
from flying.protocol import Command
from inputs.trajectory import Point, Trajectory


@dataclass(frozen=True)
class Answer:
    error: int  # 0 if the drone accepted the command
    t: float  # s, on the shared clock


def packet(route: tuple[int, int], data: bytes) -> Any:
    made = CRTPPacket()
    made.set_header(*route)
    made.data = data
    return made


def first_line(message: str) -> str:
    """cflib appends a traceback to its messages."""
    return message.strip().partition("\n")[0]


class Link:
    """A dying link can block its sender for good, so each has a thread to send for it."""

    def __init__(self, address: str, wake: Callable[[], None]) -> None:
        self.address = address
        self.telemetry = telemetry.Telemetry()
        self.answered = False
        self.ready = False
        self.simulated = False
        self.failure = ""
        self._wake = wake
        self._outbox: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()
        self._answers: dict[int, Future[Answer]] = {}
        self._read_back: Future[bytes | None] = Future()
        self._cf = Crazyflie()
        self._cf.link_established.add_callback(self._on_first_packet)
        # When a send fails, cflib waits for its pinging thread while that waits for it.
        self._cf.connected.add_callback(lambda _: self._cf.link_statistics.stop())
        self._cf.fully_connected.add_callback(lambda _: self._outbox.put(self._set_up))
        self._cf.connection_failed.add_callback(self._on_failure)
        self._cf.connection_lost.add_callback(self._on_failure)
        self._cf.add_port_callback(protocol.HIGH_LEVEL[0], self._on_answer)
        threading.Thread(target=self._send_all, daemon=True).start()
        self._outbox.put(lambda: self._cf.open_link(address))

    def close(self) -> threading.Event:
        """Unlike cflib's close_link, this sends no zero thrust, which drops a drone."""
        closed = threading.Event()

        def hang_up() -> None:
            self._cf.incoming.stop()
            if driver := self._cf.link:
                driver.close()
            self._cf.link = None

        self._outbox.put(hang_up)
        self._outbox.put(closed.set)
        return closed

    def set_estimator_reset(self, held: bool) -> None:
        set_value = self._cf.param.set_value
        self._outbox.put(lambda: set_value("kalman.resetEstimation", int(held)))

    def arm(self) -> None:
        """For a drone on the ground only."""
        # Whoever closed the last link has left a setpoint that outranks trajectories.
        self._outbox.put(self._cf.commander.send_notify_setpoint_stop)
        self._outbox.put(lambda: self._cf.supervisor.send_arming_request(True))

    def emergency_stop(self) -> None:
        self._outbox.put(self._cf.supervisor.send_emergency_stop)

    def pace(self, t: float) -> None:
        stamp = struct.pack("<I", self.telemetry.stamp_at(t))
        self._outbox.put(lambda: self._cf.send_packet(packet(protocol.PACE, stamp)))

    def write_memory(self, image: bytes) -> Future[bytes | None]:
        """Gives what the memory holds afterwards, or None if the drone refuses."""
        self._read_back, self._image_size = Future(), len(image)
        self._outbox.put(lambda: self._cf.mem.write(self._memory, 0, image))
        return self._read_back

    def define(self, slot: int, offset: int, path: Trajectory) -> Future[Answer]:
        commander = self._cf.high_level_commander
        # The count has one byte, and the firmware goes by the terminator instead.
        count = min(len(path.segments), 255)
        kind = commander.TRAJECTORY_TYPE_POLY4D_COMPRESSED
        return self._command(
            Command.DEFINE,
            lambda: commander.define_trajectory(slot, offset, count, kind),
        )

    def start(self, slot: int) -> Future[Answer]:
        start = self._cf.high_level_commander.start_trajectory
        return self._command(Command.START, lambda: start(slot))

    def go_to(self, place: Point, seconds: float) -> Future[Answer]:
        go_to = self._cf.high_level_commander.go_to
        return self._command(Command.GO_TO, lambda: go_to(*place, 0.0, seconds))

    def land(self, seconds: float) -> Future[Answer]:
        land = self._cf.high_level_commander.land
        return self._command(Command.LAND, lambda: land(0.0, seconds, yaw=None))

    def _command(self, command: Command, send: Callable[[], None]) -> Future[Answer]:
        answer = self._answers[command] = Future()
        self._outbox.put(send)
        return answer

    def _send_all(self) -> None:
        while True:
            job = self._outbox.get()
            try:
                job()
            except Exception as error:  # noqa: BLE001 (cflib raises plain Exceptions)
                self._on_failure(self.address, str(error).strip("'") or repr(error))

    def _set_up(self) -> None:
        cf = self._cf
        if cf.platform.get_protocol_version() < protocol.VERSION:
            raise ValueError(f"its firmware is older than protocol {protocol.VERSION}")
        if cf.param.values.get("deck", {}).get("bcLighthouse4") != "1":
            raise ValueError("it has no Lighthouse deck")
        group, name = protocol.SIMULATED.split(".")
        self.simulated = name in cf.param.values.get(group, {})
        self._memory = cf.mem.get_mems(MemoryElement.TYPE_TRAJ)[0]
        cf.mem.mem_write_cb.add_callback(
            lambda memory, _: cf.mem.read(memory, 0, self._image_size)
        )
        cf.mem.mem_read_cb.add_callback(lambda _, __, data: self._on_read(bytes(data)))
        for refused in (cf.mem.mem_write_failed_cb, cf.mem.mem_read_failed_cb):
            refused.add_callback(lambda *_: self._on_read(None))
        self._log(telemetry.STATE, telemetry.STATE_PERIOD, self.telemetry.receive_state)
        self._log(
            telemetry.ESTIMATOR,
            telemetry.ESTIMATOR_PERIOD,
            self.telemetry.receive_estimator,
        )
        self.ready = True

    def _log(
        self,
        variables: tuple[str, ...],
        seconds: float,
        receive: Callable[[int, dict[str, Any]], None],
    ) -> None:
        def on_data(stamp: int, values: dict[str, Any], _: object) -> None:
            receive(stamp, values)
            self._wake()

        block = LogConfig(variables[0], round(1000 * seconds))
        for variable in variables:
            block.add_variable(variable)
        self._cf.log.add_config(block)
        block.data_received_cb.add_callback(on_data)
        block.start()

    def _on_first_packet(self, _: str) -> None:
        self.answered = True

    def _on_failure(self, _: str, message: str) -> None:
        self.failure = self.failure or first_line(message)
        self._wake()

    def _on_read(self, data: bytes | None) -> None:
        if not self._read_back.done():
            self._read_back.set_result(data)
            self._wake()

    def _on_answer(self, received: Any) -> None:
        """cflib discards these answers, which are the only sign of a refused command."""
        if answer := self._answers.pop(received.data[0], None):
            answer.set_result(Answer(received.data[3], self.telemetry.time_of_packet()))
            self._wake()
