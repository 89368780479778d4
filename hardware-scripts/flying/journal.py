"""The flight folder, and what the operator is told."""

import json
from pathlib import Path
from typing import BinaryIO

from flying.telemetry import Sample
from inputs.plan import Knots
from inputs.table import BadInput

SIMULATED = "# Simulated: no drone flew, and this is no measurement.\n"
HEADER = "t,x,y,z,voltage,pm_state,supervisor\n"


class Journal:
    """Nothing here raises in flight: a full disk or a closed terminal must not stop a landing."""

    def __init__(self, folder: Path | None) -> None:
        """With no folder, events are only shown."""
        self.folder = folder
        self.failure = ""
        self._simulated = False
        self._begun = False
        self._files: dict[str, BinaryIO] = {}  # unbuffered
        self._routes: dict[tuple[int, str], str] = {}  # files, by horizon and agent
        if folder is None:
            return
        try:
            folder.mkdir(parents=True, exist_ok=True)
            if any(folder.iterdir()):
                raise BadInput(f"{folder}: not empty; give each flight a new --out")
        except OSError as error:
            raise BadInput(f"{folder}: cannot be made: {error.strerror}") from None

    def begin(self, agents: list[str], simulated: bool) -> None:
        self._simulated, self._begun = simulated, True
        label = SIMULATED if simulated else ""
        self._append(
            "flight.toml", f"format = 1\nsimulated = {json.dumps(simulated)}\n"
        )
        self._append("events.txt", label)
        for agent in agents:
            self._append(f"{agent}.csv", label + HEADER)

    def sample(self, agent: str, sample: Sample) -> None:
        x, y, z = sample.position
        self._append(
            f"{agent}.csv",
            f"{sample.t:.3f},{x:.4f},{y:.4f},{z:.4f},{sample.voltage:.4f},"
            f"{sample.power},{sample.supervisor}\n",
        )

    def sortie(self, horizon: int, agent: str, start: float) -> None:
        name, log = (json.dumps(s, ensure_ascii=False) for s in (agent, f"{agent}.csv"))
        route = self._routes.get((horizon, agent))
        self._append(
            "flight.toml",
            f"\n[[sorties]]\nhorizon = {horizon}\nagent = {name}\n"
            f"log = {log}\nstart = {start:.3f}\n"
            + (f"route = {json.dumps(route, ensure_ascii=False)}\n" if route else ""),
        )

    def route(self, horizon: int, agent: str, knots: Knots) -> None:
        """Keeps a sortie that was planned live, in place of any earlier version."""
        if self.folder is None:
            return
        name = self._routes[horizon, agent] = f"routes/h{horizon}-{agent}.csv"
        header = ",".join("txyz"[: len(knots[0])])
        rows = (",".join(f"{value:.6f}" for value in knot) for knot in knots)
        try:
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_text("\n".join([header, *rows, ""]))
        except OSError as error:
            self.failure = f"{self.folder / name} cannot be written: {error.strerror}"

    def event(self, t: float, text: str) -> str:
        """Returns the line to show."""
        line = f"{t:7.1f} s  {text}\n"
        self._append("events.txt", line.replace("\a", ""))
        return f"simulated {line}" if self._simulated else line

    def close(self) -> None:
        self._begun = False
        for file in self._files.values():
            file.close()

    def _append(self, name: str, text: str) -> None:
        if self.folder is None or not self._begun:
            return
        try:
            if name not in self._files:
                self._files[name] = open(self.folder / name, "xb", 0)  # noqa: SIM115 (open to the end)
            self._files[name].write(text.encode())
        except OSError as error:
            self.failure = f"{self.folder / name} cannot be written: {error.strerror}"
