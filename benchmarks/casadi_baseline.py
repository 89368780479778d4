"""One horizon on CasADi with IPOPT, the paper's stack, in each sensible formulation.

    casadi_baseline.py PROBLEM.json

The problem comes from the Java side, with its first guesses and the limits that its
solver aims at. For each formulation and guess this prints one line of JSON.
"""

import itertools
import json
import statistics
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import casadi as ca
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Problem = dict[str, Any]

REPEATS = 5
ENOUGH_SECONDS = 1.5
# A formulation that needs longer cannot be the best, and is stopped.
MOST_SECONDS = 10.0

# These MUMPS settings are about three times as fast as its defaults.
OPTIONS: dict[str, Any] = {
    "print_level": 0,
    "sb": "yes",
    "tol": 1e-4,
    "constr_viol_tol": 5e-4,
    "max_wall_time": MOST_SECONDS,
    "mumps_permuting_scaling": 0,
    "mumps_scaling": 0,
    "mumps_pivot_order": 6,
}


@dataclass(frozen=True)
class Formulation:
    lifted: bool
    options: dict[str, Any]
    coarse_first: bool = False


FORMULATIONS = {
    "coefficients as variables": Formulation(True, {}),
    "adaptive barrier": Formulation(True, {"mu_strategy": "adaptive"}),
    "coarse knots first": Formulation(True, {}, coarse_first=True),
    "coarse knots first, adaptive barrier": Formulation(
        True, {"mu_strategy": "adaptive"}, coarse_first=True
    ),
    "positions only, L-BFGS": Formulation(
        False, {"hessian_approximation": "limited-memory"}
    ),
}


def coefficients(problem: Problem, path: ca.SX) -> ca.SX:
    """The trapezoid mean of the plane's basis along a path, last axis fastest."""
    knots = path.shape[0]
    orders = ca.DM(np.pi * np.arange(problem["frequencies"] + 1)).T
    low, high = problem["min"], problem["max"]
    across, up = (
        ca.cos((path[:, axis] - low[axis]) / (high[axis] - low[axis]) @ orders)
        for axis in range(2)
    )
    shares = np.full(knots, 0.25 / (knots - 1))
    shares[[0, -1]] /= 2
    sums: ca.SX = up.T @ (ca.diag(ca.DM(shares)) @ across)
    return ca.vec(sums)


def row_dots(a: ca.SX, b: ca.SX) -> ca.SX:
    return ca.sum2(a * b)


def path_limits(problem: Problem, paths: list[ca.SX], step: float) -> list[ca.SX]:
    """Speed, landing and separation between knots, each at most zero where it holds."""
    limits = []
    for flight, path in zip(problem["flights"], paths):
        velocity = ca.diff(path) / step
        limits.append(row_dots(velocity, velocity) / flight["max_speed"] ** 2 - 1)
        miss = ca.sumsqr(path[-1, :].T - ca.DM(flight["landing"]))
        limits.append(miss / problem["landing_tolerance"] ** 2 - 1)
    for one, other in itertools.combinations(paths, 2):
        offset = (one - other) / problem["separation"]
        limits.append(1 - row_dots(offset[1:, :], offset[1:, :]))
        limits.append(1 - row_dots(offset[:-1, :], offset[1:, :]))
    return limits


class Program:
    """The nonlinear program on so many knots. Making it is the set-up."""

    def __init__(
        self, problem: Problem, knots: int, lifted: bool, options: dict[str, Any]
    ) -> None:
        self.knots, self.agents = knots, len(problem["flights"])
        step = problem["duration"] / (knots - 1)
        free = [ca.SX.sym(f"x{a}", knots - 1, 2) for a in range(self.agents)]
        paths = [
            ca.vertcat(ca.DM(flight["start"]).T, points)
            for flight, points in zip(problem["flights"], free)
        ]
        positions = ca.vertcat(*map(ca.vec, free))
        # In these units the team's bound is a ball of radius one.
        unit = np.sqrt(2 * problem["bounds"][0]["gamma"] / np.array(problem["weights"]))
        computed = ca.horzcat(*(coefficients(problem, p) / unit for p in paths))
        spectra = ca.SX.sym("c", *computed.shape) if lifted else computed
        limits = path_limits(problem, paths, step)
        for bound in problem["bounds"]:
            mean = ca.sum2(spectra[:, bound["agents"]]) / len(bound["agents"])
            squared = ca.sumsqr(mean - np.array(bound["target"]) / unit)
            limits.append(squared * problem["bounds"][0]["gamma"] / bound["gamma"] - 1)
        extra = ca.vec(spectra) if lifted else ca.SX(0, 1)
        extra_value = ca.vec(computed) if lifted else ca.SX(0, 1)
        inequalities = ca.vertcat(*limits)
        self.solver = ca.nlpsol(
            "horizon",
            "ipopt",
            {
                "x": ca.vertcat(positions, extra),
                "f": sum(ca.sumsqr(ca.diff(p)) for p in paths) / (step * self.agents),
                "g": ca.vertcat(inequalities, extra - extra_value),
            },
            {"print_time": False, "ipopt": OPTIONS | options},
        )
        self.lift = ca.Function(
            "lift", [positions], [ca.vertcat(positions, extra_value)]
        )
        unbounded = np.full(extra.numel(), np.inf)
        low, high = (
            np.tile(np.repeat(problem[side], knots - 1), self.agents)
            for side in ("min", "max")
        )
        self.bounds = {
            "lbx": np.r_[low, -unbounded],
            "ubx": np.r_[high, unbounded],
            "lbg": np.r_[
                np.full(inequalities.numel(), -np.inf), np.zeros(extra.numel())
            ],
            "ubg": 0,
        }

    def solve(self, guess: Array) -> Array:
        """Paths go in and come out as [agent, axis, knot], on any number of knots."""
        given = np.linspace(0, 1, guess.shape[2])
        times = np.linspace(0, 1, self.knots)
        paths = np.array([[np.interp(times, given, x) for x in path] for path in guess])
        found = self.solver(x0=self.lift(paths[:, :, 1:].ravel()), **self.bounds)["x"]
        free = paths[:, :, 1:]
        free[:] = found.full()[: free.size].reshape(free.shape)
        return paths


def set_up(problem: Problem, formulation: Formulation) -> list[Program]:
    """The programs to solve one after another."""
    meshes = [(problem["knots"], formulation.options)]
    if formulation.coarse_first:
        rough = formulation.options | {"tol": 1e-3, "constr_viol_tol": 1e-2}
        warm = {"mu_init": 1e-5, "bound_push": 1e-5, "bound_frac": 1e-5}
        meshes = [(problem["coarse_knots"], rough), (problem["knots"], warm)]
    return [Program(problem, n, formulation.lifted, more) for n, more in meshes]


def measure(programs: list[Program], guess: Array) -> dict[str, Any]:
    seconds: list[float] = []
    while len(seconds) < REPEATS and sum(seconds) < ENOUGH_SECONDS:
        began, paths = time.perf_counter(), guess
        for program in programs:
            paths = program.solve(paths)
        seconds.append(time.perf_counter() - began)
    reports = [program.solver.stats() for program in programs]
    return {
        "seconds": statistics.median(seconds),
        "iterations": sum(report["iter_count"] for report in reports),
        "paths": paths.transpose(0, 2, 1).tolist(),
    }


def main(problem_file: str) -> None:
    problem = json.loads(Path(problem_file).read_text(encoding="utf-8"))
    for name, formulation in FORMULATIONS.items():
        began = time.perf_counter()
        programs = set_up(problem, formulation)
        common = {
            "name": name,
            "coarse_first": formulation.coarse_first,
            "set_up": time.perf_counter() - began,
        }
        for start, guess in enumerate(problem["guesses"]):
            result = measure(programs, np.array(guess))
            print(json.dumps(common | {"start": start} | result), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
