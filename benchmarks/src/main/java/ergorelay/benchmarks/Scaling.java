package ergorelay.benchmarks;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.plot.Table;
import ergorelay.solver.Optimiser;
import ergorelay.solver.StructuredSolver;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How time and memory grow with the knots, the team and the frequencies. */
final class Scaling {
  private Scaling() {}

  static void run() {
    System.out.println("One cooperative horizon from one start, warm:");
    Table knots =
        Table.of(
            "intervals",
            "coarse first",
            "time (ms)",
            "steps",
            "heap (MB)",
            "effort",
            "time ratio",
            "heap ratio");
    for (boolean coarseFirst : new boolean[] {true, false}) {
      double[] before = {Double.NaN, Double.NaN};
      for (int intervals : new int[] {300, 3000, 30_000}) {
        Problem problem = Benchmarks.cooperative().withIntervals(intervals);
        Optimiser solver = new StructuredSolver().withStarts(1).withCoarseFirst(coarseFirst);
        List<Trajectory> start = solver.guesses(problem).get(0);
        Timing timing = Timing.of(6, () -> solver.solveFrom(problem, start));
        double[] now = {1e3 * timing.seconds(), megabytesHeld(solver, problem)};
        knots =
            knots.row(
                intervals,
                coarseFirst,
                now[0],
                timing.solution().iterations(),
                now[1],
                effort(timing),
                now[0] / before[0],
                now[1] / before[1]);
        before = now;
      }
    }
    System.out.println(
        knots + "\n\nTeams on a uniform target, with the default eight starts on all cores:");
    Table teams = Table.of("aloft", "K", "time (s)", "steps", "heap per start (MB)", "effort");
    for (int agents : new int[] {2, 8, 20}) {
      for (int frequencies : new int[] {9, 30}) {
        Problem problem = team(agents, frequencies);
        Timing timing = Timing.once(() -> new StructuredSolver().solve(problem));
        teams =
            teams.row(
                agents,
                frequencies,
                timing.seconds(),
                timing.solution().iterations(),
                megabytesHeld(new StructuredSolver().withStarts(1), problem),
                effort(timing));
      }
    }
    System.out.println(teams);
  }

  /**
   * Agents on a ring in a 6 m square, each bound for the station opposite, so that all paths meet.
   */
  static Problem team(int agents, int frequencies) {
    IntFunction<double[]> station =
        i ->
            new double[] {
              3 + 2.5 * Math.cos(2 * Math.PI * i / agents),
              3 + 2.5 * Math.sin(2 * Math.PI * i / agents)
            };
    List<Flight> flights =
        IntStream.range(0, agents)
            .mapToObj(
                i -> new Flight("a" + i, station.apply(i), station.apply(i + agents / 2), 0.5))
            .toList();
    return new Problem(
            new ErgodicMetric(new FourierBasis(Space.ofSize(6, 6), frequencies), Target.uniform()),
            flights,
            150,
            300)
        .withGamma(1e-4 / Math.pow(agents, 1.5))
        .withSeparation(0.3)
        .withLandingTolerance(0.02);
  }

  private static Object effort(Timing timing) {
    return timing.solution().isFeasible() ? timing.solution().effort() : "NOT feasible";
  }

  /** The heap that is in use, after a collection, at the second step on the problem's own knots. */
  private static double megabytesHeld(Optimiser solver, Problem problem) {
    long idle = heapInUse();
    List<Long> held = new ArrayList<>();
    solver
        .withIterations(2)
        .solve(
            problem,
            step -> {
              if (step.knots() == problem.intervals() + 1) {
                held.add(heapInUse());
              }
            });
    return (Collections.max(held) - idle) / 1e6;
  }

  private static long heapInUse() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
