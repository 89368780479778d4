"""Runs the scripts in a process of their own, against simulated drones in this one."""

import csv
import itertools
import subprocess
import sys
import tomllib
from pathlib import Path

from inputs.scenario import read_scenario
from inputs.trajectory import distance_over_floor
from simulator.faults import parse_faults
from simulator.fleet import SimulatedFleet

ROOT = Path(__file__).parents[2]
SCRIPT = ROOT / "hardware-scripts/drones.py"
TIMEOUT = 180  # s; a starved host flies in real time


def drones(*arguments):
    return subprocess.run(
        [sys.executable, SCRIPT, *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=TIMEOUT,
        check=False,
    )


class WatchedFleet(SimulatedFleet):
    """Takes each action at the first step at which its condition holds, in turn."""

    triggers = ()

    def step(self):
        super().step()
        if self.triggers and self.triggers[0][0]():
            (_, action), *self.triggers = self.triggers
            action()


class Lab:
    def __init__(self, exported, folder):
        self.plan, self.onboard = exported / "plan", exported / "onboard"
        self.flight, self.fleet_file = folder / "flight", folder / "fleet.toml"
        self.scenario = read_scenario(self.plan)
        self.triggers = []

    def simulator(self, *faults, limits=""):
        parsed = parse_faults(faults, self.scenario.agents)
        self.fleet = WatchedFleet(self.scenario, parsed, speed=1000, seed=0)
        self.fleet.triggers = self.triggers
        self.vehicles = self.fleet.vehicles
        self.fleet_file.write_text(f"{self.fleet.fleet_file()}[limits]\n{limits}")
        return self.fleet

    def when(self, condition, action):
        self.triggers.append((condition, action))

    def signal_after(self, seconds, number):
        """Counts from a1's take-off."""
        self.when(
            lambda: self.vehicles["a1"].has_begun(seconds),
            lambda: self.process.send_signal(number),
        )

    def run(self, arguments, *faults, limits="", typed="fly\n", script=(SCRIPT,)):
        with self.simulator(*faults, limits=limits):
            self.process = subprocess.Popen(
                [sys.executable, *script, *arguments, "--fleet", self.fleet_file],
                cwd=SCRIPT.parent,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                text=True,
            )
            try:
                self.said, errors = self.process.communicate(typed, TIMEOUT)
            finally:
                self.process.kill()
        print(self.said)
        assert errors == ""
        assert not self.fleet.triggers
        self.running_at_exit = [n for n, v in self.vehicles.items() if v.motors_on]
        self.fleet.run_out()
        return self.process.returncode

    def fly(self, *faults, **options):
        arguments = ["fly", self.plan, self.onboard, "--out", self.flight]
        return self.run(arguments, *faults, **options)

    def rows(self, agent):
        label, *lines = (self.flight / f"{agent}.csv").read_text().splitlines()
        assert label.startswith("# Simulated: ")
        assert lines[0] == "t,x,y,z,voltage,pm_state,supervisor"
        return [{k: float(v) for k, v in row.items()} for row in csv.DictReader(lines)]

    def seconds_aloft(self, agent):
        return 0.1 * sum(row["z"] > 0.1 for row in self.rows(agent))

    def seconds_unattended(self):
        """The longest time with nobody over 0.1 m, between take-off and landing."""
        rows = itertools.chain.from_iterable(map(self.rows, self.vehicles))
        times = sorted(row["t"] for row in rows if row["z"] > 0.1)
        return max(b - a for a, b in itertools.pairwise(times))

    def sorties(self):
        flight = tomllib.loads((self.flight / "flight.toml").read_text())
        assert (flight["format"], flight["simulated"]) == (1, True)
        return sorted((s["horizon"], s["agent"]) for s in flight.get("sorties", []))

    def take_offs(self):
        return [vehicle.take_offs for vehicle in self.vehicles.values()]

    def is_on(self, agent, station):
        pad = self.scenario.stations[station].position
        return distance_over_floor(self.vehicles[agent].position, pad) < 0.03

    def assert_safe(self, lost=(), agents=None):
        """No drone came to harm, all are down, and every log is whole."""
        assert self.fleet.mishaps() == []
        assert set(self.running_at_exit) <= set(lost)
        for agent in agents or self.vehicles:
            assert self.vehicles[agent].position[2] < 0.02
            rows = self.rows(agent)
            steps = [b["t"] - a["t"] for a, b in itertools.pairwise(rows)]
            assert rows[0]["t"] < 3 and 0.09 < min(steps) <= max(steps) < 0.11
            if agent not in lost:
                assert rows[-1]["z"] < 0.02
