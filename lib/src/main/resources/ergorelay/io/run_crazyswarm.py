"""Flies the timetable beside this file through Crazyswarm2's crazyflie_py.

NOT RUN ON CRAZYSWARM2 OR ON HARDWARE. It follows that project's documented interface,
and has run only against a stand-in for it. Begin with one drone, inside a net.

Ctrl-C lands every drone. To cut the motors, call Crazyswarm2's /all/emergency service.
"""

# Ergorelay replaces this file unless you edit it: checksum 00000000

import argparse
import itertools
import json
import math
import signal
import sys
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import Any

from crazyflie_py import Crazyswarm  # type: ignore[import-not-found]
from crazyflie_py.uav_trajectory import Trajectory  # type: ignore[import-not-found]

# Seconds.
TICK = 0.02
ARMING = 1.0  # from arming to lift-off
REPEAT = 0.2  # a brushed drone refuses a take-off for 0.12 s in every 30 s
HOVER = 1.0  # between the climb and the sortie
STOPPING = 1.5  # from touchdown until the motors stop
UPLOAD_LIMIT = 10.0
SLACK = 0.5  # by which the timetable lets a drone be late
LAG = 1.0  # by which a drone may trail its setpoint
STALE = 0.5  # after which a position is not judged
SILENCE = 3.0  # after which a drone counts as lost
SAG = 1.0  # for which the voltage may be too low
# Metres.
BELOW_FLOOR = (
    0.1  # `land` stops the motors on time, wherever a lagging drone has got to
)
ON_STATION = 0.1
SINK_RATE = 0.25  # m/s


class Refusal(Exception):
    """A reason not to take off."""


class Phase(Enum):
    WAITING = auto()
    UPLOADED = auto()
    ARMED = auto()
    LIFTING = auto()
    CLIMBING = auto()
    HOVERING = auto()
    FLYING = auto()
    LANDING = auto()
    DONE = auto()


TAKING_OFF = (Phase.LIFTING, Phase.CLIMBING, Phase.HOVERING)
ALOFT = (*TAKING_OFF, Phase.FLYING, Phase.LANDING)


@dataclass
class Drone:
    name: str
    place: list[float]  # where it stands, or last stood
    handle: Any = None  # crazyflie_py's Crazyflie, if it is to fly
    report: str = ""
    heard: float = -math.inf
    low_since: float = math.inf

    def voltage(self) -> float:
        return float(self.handle.get_status().get("battery", math.nan))

    def position(self) -> list[float] | None:
        """None where crazyflie_py is too old to report it."""
        read = getattr(self.handle, "get_position", None)
        return list(read()) if read else None


@dataclass
class Sortie:
    drone: Drone
    file: str
    curve: Any  # crazyflie_py's Trajectory
    lift_off: float  # s on the timetable's clock
    start: float  # likewise, of the curve's time 0
    last_knot: float  # s into the curve
    over_obstacles: list[list[float]]  # spans of s into the curve
    phase: Phase = Phase.WAITING
    since: float = 0.0  # when the phase began, on the ROS clock

    def at(self, seconds: float) -> list[float]:
        # crazyflie_py fails at the very end, where its sum of durations may round down.
        inside = min(max(seconds, 0.0), self.curve.duration - 1e-6)
        return [float(metres) for metres in self.curve.eval(inside).pos]

    def destination(self) -> list[float]:
        return self.at(math.inf)


def over_floor(one: Sequence[float], other: Sequence[float]) -> float:
    return math.dist(one[:2], other[:2])


class Mission:
    def __init__(self, folder: Path, limits: argparse.Namespace) -> None:
        self.limits = limits
        table = json.loads((folder / "timetable.json").read_text(encoding="utf-8"))
        if table["format"] != 1:
            raise Refusal("this runner does not read that timetable; export again")
        if "refused" in table:
            raise Refusal(table["refused"])
        gap = table["least_separation"]
        if gap is not None and gap < limits.clearance:
            raise Refusal(
                f"two drones would come within {gap:.3f} m, under the --clearance "
                f"of {limits.clearance:g} m; raise mission.separation"
            )
        self.drones = {
            entry["name"]: Drone(entry["name"], entry["position"])
            for entry in table["drones"]
        }
        self.sorties = [self._read(folder, entry) for entry in table["sorties"]]
        self.clock: Any = None
        self.origin = math.inf  # the timetable's time 0, on the ROS clock
        self.is_cut_short = False
        self.is_interrupted = False
        self.is_blocked = False  # in a call that only an exception can end

    def _read(self, folder: Path, entry: dict[str, Any]) -> Sortie:
        file = folder / entry["file"]
        if zlib.crc32(file.read_bytes()) != entry["crc32"]:
            raise Refusal(f"{file}: the timetable is for another file; export again")
        curve = Trajectory()
        curve.loadcsv(file)
        return Sortie(
            self.drones[entry["drone"]],
            entry["file"],
            curve,
            entry["lift_off"],
            entry["start"],
            entry["last_knot"],
            entry["over_obstacles"],
        )

    def connect(self) -> None:
        swarm = Crazyswarm()
        self.clock = swarm.timeHelper
        # These replace rclpy's handlers, after which no command could be sent.
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGTSTP):
            signal.signal(number, self._interrupt)
        signal.signal(signal.SIGALRM, self._time_out)
        for drone in (sortie.drone for sortie in self.sorties):
            drone.handle = swarm.allcfs.crazyfliesByName.get(drone.name)
            if drone.handle is None:
                raise Refusal(f"{drone.name} is not enabled in the server's file")
            if over_floor(drone.handle.initialPosition, drone.place) > ON_STATION:
                raise Refusal(f"{drone.name} needs initial_position: {drone.place}")

    def _interrupt(self, *_: object) -> None:
        self.is_interrupted = True
        if self.is_blocked:
            self.is_blocked = False
            raise Refusal("interrupted")

    def _time_out(self, *_: object) -> None:
        if self.is_blocked:
            self.is_blocked = False
            raise Refusal("an upload was not answered")

    def preflight(self) -> None:
        self._listen(SILENCE)
        firsts = {sortie.drone.name: sortie for sortie in reversed(self.sorties)}
        for sortie in firsts.values():
            self._require_on_station(sortie)
            if self.limits.telemetry and sortie.drone.position() is None:
                say(f"{sortie.drone.name}: its position is not reported, or checked")
            self._upload(sortie)
        self.is_blocked = True
        if not self.limits.yes and input("Type fly to take off: ").strip() != "fly":
            raise Refusal("not confirmed")
        self.is_blocked = False

    def fly(self) -> None:
        self._listen(ARMING)  # Messages have queued up behind the prompt.
        self.origin = self._now() + ARMING - self.sorties[0].lift_off
        try:
            while any(sortie.phase is not Phase.DONE for sortie in self.sorties):
                self._listen()
                if trouble := "interrupted" if self.is_interrupted else self._watch():
                    self._cut_short(trouble)
                    return
                for sortie in self._in(*ALOFT):
                    self._advance(sortie)
                try:
                    self._launch()
                except Refusal as refusal:
                    self._cut_short(str(refusal))
                    if self._is_station_taken():
                        return
        finally:
            self._land_all()

    def _now(self) -> float:
        return float(self.clock.time())

    def _in(self, *phases: Phase) -> list[Sortie]:
        return [sortie for sortie in self.sorties if sortie.phase in phases]

    def _enter(self, sortie: Sortie, phase: Phase) -> None:
        sortie.phase, sortie.since = phase, self._now()

    def _listen(self, seconds: float = TICK) -> None:
        """Lets time pass, in which ROS delivers messages."""
        self.clock.sleep(seconds)
        for drone in self.drones.values():
            if drone.handle is not None and self.limits.telemetry:
                status = drone.handle.get_status()
                report = repr((status, drone.position()))
                if status and report != drone.report:
                    drone.report, drone.heard = report, self._now()

    def _is_silent(self, drone: Drone, seconds: float) -> bool:
        return bool(self.limits.telemetry) and self._now() - drone.heard > seconds

    def _require_on_station(self, sortie: Sortie) -> None:
        drone = sortie.drone
        if self._is_silent(drone, SILENCE):
            raise Refusal(f"{drone.name} does not report its status")
        position = drone.position() if self.limits.telemetry else None
        if position and not math.dist(position, drone.place) <= ON_STATION:
            raise Refusal(f"{drone.name} is not on its station, at {drone.place}")

    def _upload(self, sortie: Sortie) -> None:
        self.is_blocked = True
        signal.setitimer(signal.ITIMER_REAL, UPLOAD_LIMIT)
        try:
            sortie.drone.handle.uploadTrajectory(0, 0, sortie.curve)
        finally:
            self.is_blocked = False
            signal.setitimer(signal.ITIMER_REAL, 0)
        self._enter(sortie, Phase.UPLOADED)
        self._listen()

    def _launch(self) -> None:
        """Uploads, arms and takes off, in the order of the timetable."""
        queue = self._in(Phase.WAITING, Phase.UPLOADED, Phase.ARMED)
        if not queue:
            return
        team = [sortie for sortie in queue if sortie.lift_off == queue[0].lift_off]
        left = self.origin + team[0].lift_off - self._now()
        if self._upload_next(queue, team, left):
            return
        is_armed = all(sortie.phase is Phase.ARMED for sortie in team)
        if left < (0 if is_armed else ARMING) - SLACK:
            # Only the timetable's own timing is known to keep the drones apart.
            if self._is_station_taken():
                raise Refusal("a launch is late, and a drone is bound for its station")
            if not self._in(*ALOFT):
                say(f"the timetable is put back by {ARMING - left:.1f} s")
                self.origin += ARMING - left
                for sortie in self._in(Phase.ARMED):
                    self._enter(sortie, Phase.UPLOADED)
        elif is_armed and left <= 0:
            for sortie in team:
                say(f"{sortie.drone.name} takes off for {sortie.file}")
                self._take_off(sortie)
                self._enter(sortie, Phase.LIFTING)
        elif left <= ARMING and all(each.phase is Phase.UPLOADED for each in team):
            for sortie in team:
                self._require_on_station(sortie)
                self._require_charge(sortie.drone)
            for sortie in team:
                sortie.drone.handle.arm(True)
                self._enter(sortie, Phase.ARMED)

    def _upload_next(
        self, queue: list[Sortie], team: list[Sortie], left: float
    ) -> bool:
        """An upload blocks, so it waits while a take-off or another launch is at hand."""
        if self._in(Phase.ARMED, *TAKING_OFF):
            return False
        busy = {each.drone.name for each in self._in(Phase.UPLOADED, *ALOFT)}
        for sortie in queue if left > UPLOAD_LIMIT + ARMING else team:
            if sortie.phase is Phase.WAITING and sortie.drone.name not in busy:
                self._require_on_station(sortie)
                self._upload(sortie)
                return True
        return False

    def _require_charge(self, drone: Drone) -> None:
        if self.limits.telemetry and not drone.voltage() >= self.limits.launch_voltage:
            raise Refusal(f"{drone.name} has only {drone.voltage():.2f} V")

    def _take_off(self, sortie: Sortie) -> None:
        climb = sortie.start - sortie.lift_off - HOVER
        sortie.drone.handle.takeoff(sortie.at(0)[2], climb)

    def _advance(self, sortie: Sortie) -> None:
        handle, elapsed = sortie.drone.handle, self._now() - sortie.since
        to_start = self.origin + sortie.start - self._now()
        if sortie.phase is Phase.LIFTING and elapsed >= REPEAT:
            self._take_off(sortie)  # The firmware ignores it if the first was taken.
            self._enter(sortie, Phase.CLIMBING)
        elif sortie.phase is Phase.CLIMBING and to_start <= HOVER:
            handle.goTo(sortie.at(0), 0.0, HOVER, relative=False)
            self._enter(sortie, Phase.HOVERING)
        elif sortie.phase is Phase.HOVERING and to_start <= 0:
            # By default the curve is shifted to begin at the setpoint, and its landing too.
            handle.startTrajectory(0, timescale=1.0, reverse=False, relative=False)
            self._enter(sortie, Phase.FLYING)
        elif sortie.phase is Phase.FLYING and elapsed >= sortie.curve.duration:
            self._land(sortie, sortie.destination())
        elif sortie.phase is Phase.LANDING and elapsed >= 0:
            say(f"{sortie.drone.name} should now be down")
            self._enter(sortie, Phase.DONE)

    def _land(self, sortie: Sortie, setpoint: list[float]) -> None:
        floor = sortie.destination()[2]
        seconds = max(STOPPING, (setpoint[2] - floor + BELOW_FLOOR) / SINK_RATE)
        sortie.drone.handle.land(floor - BELOW_FLOOR, seconds)
        sortie.drone.place = [*setpoint[:2], floor]
        sortie.phase, sortie.since = Phase.LANDING, self._now() + seconds + SLACK

    def _watch(self) -> str:
        """Why all must land now, if they must."""
        if not self.limits.telemetry:
            return ""
        for sortie in self._in(Phase.FLYING):
            drone, elapsed = sortie.drone, self._now() - sortie.since
            if self._is_silent(drone, SILENCE) and not self.is_cut_short:
                self._cut_short(f"{drone.name} has fallen silent, and flies on")
                if self._is_station_taken():
                    return "a drone is bound for a station that is still taken"
            if self._is_silent(drone, STALE) or elapsed > sortie.last_knot:
                continue
            is_low = drone.voltage() <= self.limits.land_voltage
            drone.low_since = min(drone.low_since, self._now()) if is_low else math.inf
            if self._now() - drone.low_since >= SAG:
                return f"{drone.name} is down to {drone.voltage():.2f} V"
            if position := drone.position():
                trail = (sortie.at(elapsed - LAG * step / 4) for step in range(5))
                error = min(math.dist(position, point) for point in trail)
                if not error <= self.limits.max_error:
                    return f"{drone.name} is {error:.2f} m off course"
        return ""

    def _cut_short(self, reason: str) -> None:
        self.is_cut_short = True
        for sortie in self._in(Phase.WAITING, Phase.UPLOADED, Phase.ARMED):
            self._enter(sortie, Phase.DONE)
        say(f"{reason}; no more drones take off")

    def _standing(self) -> list[list[float]]:
        """The places of the drones that are on the floor, or going straight up or down."""
        flying = {sortie.drone.name for sortie in self._in(Phase.FLYING)}
        return [each.place for each in self.drones.values() if each.name not in flying]

    def _is_station_taken(self) -> bool:
        """Whether a drone aloft is bound for a station that another has yet to leave."""
        aloft = {sortie.drone.name for sortie in self._in(*ALOFT)}
        return any(
            over_floor(sortie.destination(), drone.place) < ON_STATION
            for sortie in self._in(*TAKING_OFF, Phase.FLYING)
            for drone in self.drones.values()
            if drone.name not in aloft
        )

    def _land_all(self) -> None:
        """Drones keep to their curves until all are over free floor, and stop together."""
        for sortie in self._in(*TAKING_OFF):
            self._land(sortie, [*sortie.drone.place[:2], sortie.at(0)[2]])
        heard = [
            sortie
            for sortie in self._in(Phase.FLYING)
            if not self._is_silent(sortie.drone, SILENCE)
        ]
        stop = self._time_to_stop(heard)
        if heard:
            say(f"all land in {max(0.0, stop - self._now()):.1f} s")
        while self._in(*ALOFT):
            for sortie in self._in(*ALOFT):
                elapsed = self._now() - sortie.since
                is_due = sortie in heard and self._now() >= stop
                # One that has passed its last knot is landing already, on its station.
                if (
                    is_due
                    and sortie.phase is Phase.FLYING
                    and elapsed < sortie.last_knot
                ):
                    self._land(sortie, sortie.at(elapsed))
                else:
                    self._advance(sortie)
            self._listen()
        for drone in self.drones.values():
            if drone.handle is not None and self._is_silent(drone, SILENCE):
                self.is_cut_short = True
                say(f"{drone.name}: NOT CONFIRMED: its motors may still be running")

    def _time_to_stop(self, heard: list[Sortie]) -> float:
        """The first time at which each has its clearance, or else that with the most."""
        lost = [each for each in self._in(Phase.FLYING) if each not in heard]
        taken = self._standing() + [sortie.destination() for sortie in lost]
        now = self._now()
        end = max((each.since + each.last_knot for each in heard), default=now)
        best, most = now, -math.inf
        for time in (now + 0.1 * step for step in range(int(10 * (end - now)) + 2)):
            # The stop comes up to a tick after its time.
            room = min(self._room(heard, taken, time + late) for late in (0, 2 * TICK))
            if room >= self.limits.clearance:
                return time
            best, most = (time, room) if room > most else (best, most)
        return best

    def _room(
        self, heard: list[Sortie], taken: list[list[float]], time: float
    ) -> float:
        """The least metres between places of landing at a time; -1 over an obstacle."""
        for sortie in heard:
            if any(a <= time - sortie.since <= b for a, b in sortie.over_obstacles):
                return -1.0
        places = [sortie.at(time - sortie.since) for sortie in heard]
        pairs = (*itertools.combinations(places, 2), *itertools.product(places, taken))
        return min((over_floor(*pair) for pair in pairs), default=math.inf)


def say(text: str) -> None:
    try:
        print(text, flush=True)
    except OSError:
        pass  # A closed terminal must not stop a landing.


def options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for flag, default, meaning in (
        ("--launch-voltage", 3.7, "volts that a drone needs to take off"),
        ("--land-voltage", 3.1, "volts in flight at which all land"),
        ("--max-error", 0.25, "metres off course at which all land"),
        ("--clearance", 0.2, "least metres between drones"),
    ):
        parser.add_argument(
            flag, type=float, default=default, help=f"{meaning} ({default})"
        )
    parser.add_argument("--yes", action="store_true", help="take off without asking")
    parser.add_argument(
        "--no-telemetry",
        dest="telemetry",
        action="store_false",
        help="check no voltage or position, as for Crazyswarm2's simulator",
    )
    return parser.parse_args(arguments)


def main(arguments: Sequence[str] | None = None) -> int:
    """Gives 0 when done, 1 if cut short, 2 for bad files, and 3 if none took off."""
    limits = options(arguments)
    say("This runner has not been run on Crazyswarm2 or on hardware.")
    try:
        mission = Mission(Path(__file__).parent, limits)
    except (Refusal, OSError, ValueError, LookupError, TypeError) as error:
        print(f"error: cannot fly this folder: {error}", file=sys.stderr)
        return 2
    try:
        mission.connect()
        mission.preflight()
    except (Refusal, EOFError, KeyboardInterrupt) as refusal:
        print(f"error: {refusal}; no drone took off", file=sys.stderr)
        return 3
    mission.fly()
    return int(mission.is_cut_short)


if __name__ == "__main__":
    sys.exit(main())
