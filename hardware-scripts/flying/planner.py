"""The library's `live` command, as a child process. Once started, it never blocks a caller."""

import contextlib
import json
import queue
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import Any, Self

import numpy as np

from flying.airspace import Room
from inputs.fleet import Fleet
from inputs.plan import Plan
from inputs.table import BadInput, Table
from inputs.trajectory import SAMPLE_STEP

JAR = Path(__file__).resolve().parents[2] / "lib/target/ergorelay.jar"
# Seconds.
DEADLINE = 15.0
START_TIMEOUT = 120.0
# Metres that plans keep beyond the fleet's clearance, since a launch may be a little late.
TIMING_ROOM = 0.1
USUAL_MAX_SPEED = 1.0  # m/s along an axis, as `export` has it


def live_command(
    jar: Path, folder: Path, plan: Plan, fleet: Fleet, deadline: float
) -> list[str]:
    """For sorties that suit this fleet, and are exported as the plan's were."""
    if not jar.is_file():
        raise BadInput(f"{jar}: is missing; run `make build`, or give --jar")
    paths = [sortie.trajectory for team in plan.teams for sortie in team]
    step = max(float(np.abs(np.diff(p.samples, axis=0)).max()) for p in paths)
    options = {
        "deadline": deadline,
        "separation": Room.of(fleet, None).clearance + TIMING_ROOM,
        "min-voltage": fleet.limits.land_voltage,
        "max-speed": max(USUAL_MAX_SPEED, step / SAMPLE_STEP),
    }
    if plan.scenario.height is None:
        options["height"] = min(path.at(0)[2] for path in paths)
    flags = [f"--{name}={value:g}" for name, value in options.items()]
    return ["java", "-jar", str(jar), "live", *flags, "--", str(folder)]


class Planner:
    """Runs for the length of a `with` block. It answers one request at a time."""

    def __init__(self, command: list[str]) -> None:
        """Raises BadInput if it does not start, or refuses the plan."""
        self.has_answered = threading.Event()  # or has died
        self.seconds_taken = 0.0  # by the last answer
        self._line = b""
        self._requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (closed at the exit)
        try:
            # In a session of its own, a Ctrl-C does not reach it.
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._errors,
                start_new_session=True,
            )
        except OSError as error:
            self._errors.close()
            raise BadInput(f"{command[0]}: cannot be run: {error.strerror}") from None
        self._thread = threading.Thread(target=self._converse, daemon=True)
        self._thread.start()
        try:
            if not self.has_answered.wait(START_TIMEOUT):
                raise BadInput(f"the planner did not start in {START_TIMEOUT:g} s")
            self.answer().require_format()
        except BaseException:
            self.__exit__()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self._requests.put(b"")
        self.process.wait()
        self._errors.close()

    def ask(self, request: dict[str, Any]) -> None:
        self.has_answered.clear()
        self._requests.put(json.dumps(request).encode() + b"\n")

    def answer(self) -> Table:
        """The last one, and the greeting before any. Raises BadInput if there is none."""
        if not self._line:
            self._errors.seek(0)
            said = self._errors.read().decode(errors="replace").strip()
            cause = said.removeprefix("error: ")[:2000] or "it gave no reason"
            raise BadInput(f"the planner has ended: {cause}")
        try:
            values = json.loads(self._line)
        except ValueError:
            values = None
        if not isinstance(values, dict):
            raise BadInput(f"the planner's answer is not JSON: {self._line[:80]!r}")
        return Table(Path("the planner's answer"), "", values)

    def _converse(self) -> None:
        """In a thread of its own, since a pipe may be full or empty for ever."""
        stdin, stdout = self.process.stdin, self.process.stdout
        assert stdin and stdout
        self._line = stdout.readline()
        self.has_answered.set()
        while request := self._requests.get():
            asked = time.monotonic()
            with contextlib.suppress(OSError):
                stdin.write(request)
                stdin.flush()
            self._line = stdout.readline()
            self.seconds_taken = time.monotonic() - asked
            self.has_answered.set()
        for pipe in (stdin, stdout):
            with contextlib.suppress(OSError):
                pipe.close()
