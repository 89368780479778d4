"""Two labs of simulated drones: one with real sockets and signals, and a quick one."""

import itertools
import os
import subprocess
import sys
import tomllib
from pathlib import Path

from inputs.fleet import read_fleet
from inputs.plan import read_plan
from inputs.scenario import read_scenario
from inputs.trajectory import distance_over_floor
from simulator.faults import parse_faults
from simulator.fleet import SimulatedFleet
from simulator.rehearsal import Rehearsal, log_problems, read_log
from simulator.server import Server

ROOT = Path(__file__).parents[2]
# Another release's scripts may be named, to see which tests they fail.
SCRIPT = Path(os.getenv("ERGORELAY_SCRIPTS", ROOT / "hardware-scripts")) / "drones.py"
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


def script_after(statement="pass"):
    """The script, on links that give up as a radio does, after a statement has run."""
    driver = str(ROOT / "hardware-scripts/simulator/driver.py")
    program = (
        "import runpy, sys, drones; from flying.journal import Journal; "
        f"runpy.run_path({driver!r})['GivingUpDriver'].install(); "
        f"{statement}; sys.exit(drones.main())"
    )
    return "-B", "-c", program


class WatchedFleet(SimulatedFleet):
    """Takes each action at the first step at which its condition holds, in turn."""

    triggers = ()

    def step(self):
        super().step()
        if self.triggers and self.triggers[0][0]():
            (_, action), *self.triggers = self.triggers
            action()


class Lab:
    """Runs the scripts in a process of their own, against simulated drones in this one."""

    def __init__(self, exported, folder):
        self.plan, self.onboard = exported / "plan", exported / "onboard"
        self.flight, self.fleet_file = folder / "flight", folder / "fleet.toml"
        self.scenario = read_scenario(self.plan)
        self.triggers = []
        self.real_tables = False

    def equipment(self, limits):
        """The text follows [limits], and may go on to other tables."""
        names = "".join(
            f'{name} = "udp://127.0.0.1:{port}"\n'
            for port, name in enumerate(self.scenario.agents, 1)
        )
        self.fleet_file.write_text(f"format = 1\n[drones]\n{names}[limits]\n{limits}")
        return read_fleet(self.fleet_file)

    def simulator(self, *faults, limits=""):
        parsed = parse_faults(faults, self.scenario.agents)
        lab = self.equipment(limits)
        self.fleet = WatchedFleet(self.scenario, lab, parsed, 0, self.real_tables)
        self.fleet.triggers = self.triggers
        self.vehicles = self.fleet.vehicles
        self.server = Server(self.fleet, speed=1000)
        self.fleet_file.write_text(f"{self.server.fleet_file()}[limits]\n{limits}")
        return self.server

    def when(self, condition, action):
        self.triggers.append((condition, action))

    def signal(self, number):
        self.process.send_signal(number)

    def signal_after(self, seconds, number):
        """Counts from the first agent's take-off."""
        first = next(iter(self.scenario.agents))
        self.when(
            lambda: self.vehicles[first].has_begun(seconds), lambda: self.signal(number)
        )

    def run(self, arguments, *faults, limits="", typed="fly\n", script=None):
        with self.simulator(*faults, limits=limits):
            self.process = subprocess.Popen(
                [sys.executable, *(script or script_after()), *arguments]
                + ["--fleet", self.fleet_file],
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
        assert errors == "" or self.process.returncode == 2
        assert not self.fleet.triggers
        self.said += errors
        self.running_at_exit = [n for n, v in self.vehicles.items() if v.motors_on]
        self.fleet.run_out()
        return self.process.returncode

    def fly(self, *faults, **options):
        arguments = ["fly", self.plan, self.onboard, "--out", self.flight]
        return self.run(arguments, *faults, **options)

    def rows(self, agent):
        label, header = (self.flight / f"{agent}.csv").read_text().splitlines()[:2]
        assert label.startswith("# Simulated: ")
        assert header == "t,x,y,z,voltage,pm_state,supervisor"
        return read_log(self.flight, agent)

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

    def assert_safe(self, lost=(), agents=None, unheard=()):
        """No drone came to harm, all are down, and every log is whole."""
        assert self.fleet.mishaps() == []
        assert set(self.running_at_exit) <= set(lost)
        agents = agents or list(self.vehicles)
        assert all(self.vehicles[agent].position[2] < 0.03 for agent in agents)
        assert log_problems(self.flight, agents, [*lost, *unheard]) == []


class QuickLab(Lab):
    """Flies in lock step, in this process. Signals go straight to their handler."""

    def signal(self, number):
        self.rehearsal.host.signals.note(number)

    def fly(self, *faults, limits="", **options):
        plan, lab = read_plan(self.plan, self.onboard), self.equipment(limits)
        self.rehearsal = rehearsal = Rehearsal(
            plan, lab, self.flight, faults, **options
        )
        self.fleet, self.vehicles = rehearsal.fleet, rehearsal.vehicles
        for trigger in self.triggers:
            rehearsal.when(*trigger)
        status = rehearsal.run()
        self.said, self.running_at_exit = rehearsal.host.said, rehearsal.running_at_exit
        print(self.said)
        return status
