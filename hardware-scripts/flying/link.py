"""What is sent to one drone, with no call that blocks or cuts the motors unasked."""

import struct
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any

from cflib.crazyflie.log import LogConfig  # type: ignore[import-untyped]
from cflib.crazyflie.mem import MemoryElement  # type: ignore[import-untyped]

from flying import protocol, telemetry
from flying.connection import Connection, packet
from flying.protocol import Command, Surroundings
from inputs.equipment import MOCAP, Equipment
from inputs.trajectory import Trajectory

KALMAN = 2
# Metres along x, y and z, and then a quaternion's x, y, z and w.
Pose = tuple[float, ...]


@dataclass(frozen=True)
class Answer:
    error: int  # 0 if the drone accepted the command
    t: float  # s, on the shared clock


class Link(Connection):
    def __init__(
        self,
        address: str,
        equipment: Equipment,
        time: Callable[[], float],
        wake: Callable[[], None],
    ) -> None:
        self.telemetry = telemetry.Telemetry(equipment.positioning, time)
        self.simulated = False
        self.stop_confirmed = False
        self._equipment = equipment
        self._answers: dict[int, Future[Answer]] = {}
        self._read_back: Future[bytes | None] = Future()
        self._blocks: list[Any] = []
        self._pose: Pose = ()
        super().__init__(address, wake)

    def redial(self) -> None:
        """For a silent drone. Its firmware deletes the log blocks after 1 s."""
        self.telemetry.may_have_restarted = True

        def ask_again() -> None:
            self._forget_requests()
            for block in self._blocks:
                block.added = False
                block.start()

        self._post(ask_again)

    def set_estimator_reset(self, held: bool) -> None:
        set_value = self._cf.param.set_value
        if held and self._equipment.positioning is MOCAP:
            # With no deck to ask for it, the drone uses a filter that takes no poses.
            self._post(lambda: set_value("stabilizer.estimator", KALMAN))
        self._post(lambda: set_value("kalman.resetEstimation", int(held)))

    def send_pose(self, pose: Pose) -> None:
        """From any thread. A pose that a newer one has overtaken is not sent."""
        self._pose = pose
        self.telemetry.note_pose()

        def send() -> None:
            if self._pose is pose and self._equipment.mocap.orientation:
                self._cf.extpos.send_extpose(*pose)
            elif self._pose is pose:
                self._cf.extpos.send_extpos(*pose[:3])

        self._post(send)

    def arm(self) -> None:
        """For a drone on the ground only."""
        # Whoever closed the last link has left a setpoint that outranks trajectories.
        self._post(self._cf.commander.send_notify_setpoint_stop)
        self._post(lambda: self._cf.supervisor.send_arming_request(True))

    def emergency_stop(self) -> None:
        """Also asks whether it took effect, which needs no log block."""
        self._send(protocol.SUPERVISOR_COMMAND, bytes([protocol.EMERGENCY_STOP]))
        self._send(protocol.SUPERVISOR_INFO, bytes([protocol.GET_STATE]))

    def pace(self, t: float) -> None:
        self._send(protocol.PACE, struct.pack("<I", self.telemetry.stamp_at(t)))

    def call_simulated_person(self, errand: Surroundings) -> None:
        if self.simulated:
            self._send(protocol.SURROUNDINGS, bytes([errand]))

    def write_memory(self, offset: int, image: bytes) -> Future[bytes | None]:
        """Gives what the memory holds afterwards, or None if the drone refuses.

        cflib sends each packet only after the answer to the last. So this is safe in
        flight, where a burst of packets would overflow a queue and restart the drone.
        """
        self._read_back, self._written = Future(), (offset, len(image))
        self._post(self._forget_requests)
        self._post(lambda: self._cf.mem.write(self._memory, offset, image))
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

    def land(self, height: float, seconds: float) -> Future[Answer]:
        land = self._cf.high_level_commander.land
        return self._command(Command.LAND, lambda: land(height, seconds, yaw=None))

    def _send(self, route: tuple[int, int], data: bytes) -> None:
        self._post(lambda: self._cf.send_packet(packet(route, data)))

    def _command(self, command: Command, send: Callable[[], None]) -> Future[Answer]:
        answer = self._answers[command] = Future()
        self._post(send)
        return answer

    def _set_up(self) -> None:
        cf, positioning = self._cf, self._equipment.positioning
        if cf.platform.get_protocol_version() < protocol.VERSION:
            raise ValueError(
                f"its firmware is older than release {protocol.FIRST_RELEASE}; update it"
            )
        decks = cf.param.values.get("deck", {})
        if positioning.deck and decks.get(positioning.deck) != "1":
            raise ValueError(
                f"it has no {positioning.title} deck; see lab.positioning in the fleet file"
            )
        group, name = protocol.SIMULATED.split(".")
        self.simulated = name in cf.param.values.get(group, {})
        cf.add_port_callback(protocol.HIGH_LEVEL[0], self._on_answer)
        cf.add_port_callback(protocol.SUPERVISOR_INFO[0], self._on_state)
        if self.simulated:
            cf.add_header_callback(self._on_surroundings, *protocol.SURROUNDINGS)
        self._memory = cf.mem.get_mems(MemoryElement.TYPE_TRAJ)[0]
        cf.mem.mem_write_cb.add_callback(
            lambda memory, _: cf.mem.read(memory, *self._written)
        )
        cf.mem.mem_read_cb.add_callback(lambda _, __, data: self._on_read(bytes(data)))
        for refused in (cf.mem.mem_write_failed_cb, cf.mem.mem_read_failed_cb):
            refused.add_callback(lambda *_: self._on_read(None))
        for variables, seconds, receive in self.telemetry.blocks():
            block = LogConfig(variables[0], round(1000 * seconds))
            for variable in variables:
                block.add_variable(variable)
            cf.log.add_config(block)
            block.data_received_cb.add_callback(partial(self._on_log, receive))
            block.start()
            self._blocks.append(block)
        super()._set_up()

    def _on_log(
        self, receive: telemetry.Receiver, stamp: int, values: dict[str, Any], _: object
    ) -> None:
        receive(stamp, values)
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

    def _on_state(self, received: Any) -> None:
        self.stop_confirmed |= protocol.says_locked(bytes(received.data))

    def _on_surroundings(self, received: Any) -> None:
        if received.data[0] == Surroundings.CAMERAS:
            self.send_pose(struct.unpack("<7f", received.data[1:]))
