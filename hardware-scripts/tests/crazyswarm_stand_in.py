"""A stand-in for Crazyswarm2's crazyflie_py, with its names, arguments and defaults.

Its drones follow the firmware's commander: moves begin at the setpoint, a take-off needs
an idle planner, `land` stops the motors on time, and a drone lags 0.5 s.
"""

import math
import types

import numpy as np
import yaml

LAG = 0.5  # s
UPLOAD_SECONDS = 1.5


class Trajectory:
    def loadcsv(self, filename):
        self.rows = np.loadtxt(filename, delimiter=",", skiprows=1).tolist()
        self.duration = sum(row[0] for row in self.rows)

    def eval(self, t):
        assert 0 <= t <= self.duration
        for row in self.rows:
            if t <= row[0] + 1e-9:
                axes = (row[first : first + 8] for first in (1, 9, 17))
                pos = [sum(c * t**k for k, c in enumerate(axis)) for axis in axes]
                return types.SimpleNamespace(pos=pos)
            t -= row[0]
        raise AssertionError("past the end")


class Crazyflie:
    def __init__(self, world, initial_position):
        self.world = world
        self.initialPosition = np.array(initial_position)
        self.place = list(initial_position)
        self.voltage = 4.0
        self.path = None  # the setpoint by time, while the motors run
        self.motors_stop = self.lost_at = math.inf
        self.armed_at = self.deaf_until = -math.inf
        self.starts = []
        self.falls = []  # the height at each stop of the motors
        self.status, self.position = {}, [0.0, 0.0, 0.0]

    def arm(self, arm=True):
        self.armed_at = self.world.now if arm else -math.inf

    def uploadTrajectory(self, trajectoryId, pieceOffset, trajectory):
        assert self.path is None, "an upload in flight"
        assert pieceOffset + len(trajectory.rows) <= 31
        self.world.sleep(self.world.upload_seconds)
        self.uploaded = {trajectoryId: trajectory}

    def takeoff(self, targetHeight, duration, groupMask=0):
        is_armed = self.world.now - self.armed_at < 30
        if self.path is None and is_armed and self.world.now > self.deaf_until:
            self._move(self.place, [*self.place[:2], targetHeight], duration)

    def goTo(self, goal, yaw, duration, relative=False, groupMask=0):
        assert not relative
        if self.path:
            self._move(self.path(self.world.now), goal, duration)

    def land(self, targetHeight, duration, groupMask=0):
        if self.path and self.world.now < self.lost_at:
            here = self.path(self.world.now)
            self._move(here, [*here[:2], targetHeight], duration)
            self.motors_stop = self.world.now + duration

    def startTrajectory(
        self, trajectoryId, timescale=1.0, reverse=False, relative=True, groupMask=0
    ):
        assert (timescale, reverse, relative) == (1.0, False, False)
        curve, begins = self.uploaded[trajectoryId], self.world.now
        assert math.dist(self.place, curve.eval(0).pos) < 0.05
        self.starts.append(begins)
        self.path = lambda time: curve.eval(min(time - begins, curve.duration)).pos

    def get_status(self):
        return self.status

    def get_position(self):
        return self.position

    def _move(self, origin, goal, duration):
        assert all(type(number) is float for number in (*goal, duration))  # as ROS asks
        begins = self.world.now

        def path(time):
            share = min(1, (time - begins) / duration)
            share *= share * (3 - 2 * share)
            return [a + share * (b - a) for a, b in zip(origin, goal)]

        self.path = path

    def step(self, seconds):
        now = self.world.now
        if self.path:
            share = 1 - math.exp(-seconds / LAG)
            x, y, z = (a + share * (b - a) for a, b in zip(self.place, self.path(now)))
            self.place = [x, y, max(0.0, z)]
        if now >= self.motors_stop:
            self.falls.append(self.place[2])
            self.path, self.motors_stop, self.place[2] = None, math.inf, 0.0
        if now < self.lost_at:
            self.status = {"timestamp_sec": int(now), "battery": self.voltage}
            self.position = list(self.place)


class Crazyswarm:
    """Also its own timeHelper. `watch` is called after every step of the clock."""

    def __init__(self, configuration, watch):
        robots = yaml.safe_load(configuration.read_text())["robots"]
        self.now = 1000.0
        self.upload_seconds = UPLOAD_SECONDS
        self.watch = watch
        self.drones = {
            name: Crazyflie(self, robot["initial_position"])
            for name, robot in robots.items()
            if robot["enabled"]
        }
        self.allcfs = types.SimpleNamespace(crazyfliesByName=self.drones)
        self.timeHelper = self

    def time(self):
        return self.now

    def sleep(self, duration):
        steps = math.ceil(duration / 0.05)
        for _ in range(steps):
            self.now += duration / steps
            assert self.now < 2000, "the runner does not end"
            for drone in self.drones.values():
                drone.step(duration / steps)
            self.watch(self)
