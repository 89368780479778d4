"""Passes poses from a motion capture system on to the drones."""

import json
import math
import subprocess
import sys
import threading
from pathlib import Path

from flying.link import Link, Pose
from inputs.equipment import Mocap

READER = Path(__file__).with_name("mocap_reader.py")


class PoseRelay:
    """The library runs in a process of its own, since a call to it can block for good."""

    def __init__(self, mocap: Mocap, links: dict[str, Link]) -> None:
        self.failure = ""
        self.seen: set[str] = set()  # the names of bodies
        self._links = {mocap.body(agent): link for agent, link in links.items()}
        self._last: dict[str, Pose] = {}
        self._reader = subprocess.Popen(
            [sys.executable, "-P", READER, mocap.system, mocap.host],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # drones that land after Ctrl-C still need poses
        )
        threading.Thread(target=self._relay, daemon=True).start()

    @property
    def missing(self) -> list[str]:
        return [body for body in self._links if body not in self.seen]

    def close(self) -> None:
        self._reader.kill()
        self._reader.wait()

    def _relay(self) -> None:
        assert self._reader.stdout
        why = "its library stopped"
        with self._reader.stdout as lines:
            for line in lines:
                message = json.loads(line)
                if isinstance(message, str):
                    why = message
                else:
                    self._send(message)
        self.failure = why

    def _send(self, frame: dict[str, list[float]]) -> None:
        self.seen = self.seen | set(frame)
        for body, link in self._links.items():
            pose = tuple(frame.get(body, ()))
            # For a body that they have lost, systems send nothing, NaN or its last pose.
            if pose and all(map(math.isfinite, pose)) and pose != self._last.get(body):
                self._last[body] = pose
                link.send_pose(pose)
