package ergorelay.simulation;

import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.io.Scenarios;
import ergorelay.plot.Table;
import ergorelay.simulation.dispatch.Routes;
import ergorelay.solver.Solution;
import ergorelay.solver.Status;
import ergorelay.solver.StructuredSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Times each routine replan of a simulation against solving the same problem from nothing. */
public final class Replans {
  private static final int REPEATS = 5;

  private record Replan(Problem problem, List<Trajectory> start) {
    Solution warm() {
      return Routes.replan(problem, start);
    }

    Solution cold() {
      return new StructuredSolver().solve(problem);
    }

    /** Of the routes that are flown after it. */
    double cost() {
      Solution warm = warm();
      return warm.isFeasible() ? warm.cost() : problem.cost(problem.along(start));
    }
  }

  private Replans() {}

  public static Table table() {
    Table table =
        Table.of(
            "scenario (simulated)",
            "replans",
            "optimal",
            "old routes kept",
            "warm (ms)",
            "cold (ms)",
            "median ratio",
            "worst ratio",
            "worst cost / cold's");
    for (String name : List.of("mishaps", "survey")) {
      List<Replan> replans = new ArrayList<>();
      Simulator simulator = new Simulator(Scenarios.read("data/scenarios/" + name + ".toml"));
      IntStream.range(1, 4).forEach(simulator::run); // Warms the JVM up.
      simulator.run(0, horizon -> {}, (problem, start) -> replans.add(new Replan(problem, start)));
      double[] warm = replans.stream().mapToDouble(r -> millis(() -> r.warm())).toArray();
      double[] cold = replans.stream().mapToDouble(r -> millis(() -> r.cold())).toArray();
      double[] ratios =
          IntStream.range(0, warm.length).mapToDouble(i -> warm[i] / cold[i]).toArray();
      long optimal = replans.stream().filter(r -> r.warm().status() == Status.OPTIMAL).count();
      long kept = replans.stream().filter(r -> !r.warm().isFeasible()).count();
      table =
          table.row(
              name,
              replans.size(),
              optimal,
              kept,
              StatUtils.percentile(warm, 50),
              StatUtils.percentile(cold, 50),
              StatUtils.percentile(ratios, 50),
              StatUtils.max(ratios),
              replans.stream().mapToDouble(r -> r.cost() / r.cold().cost()).max().orElseThrow());
    }
    return table;
  }

  /** The median of a few runs. */
  private static double millis(Runnable solve) {
    return StatUtils.percentile(
        DoubleStream.generate(
                () -> {
                  long began = System.nanoTime();
                  solve.run();
                  return (System.nanoTime() - began) / 1e6;
                })
            .limit(REPEATS)
            .toArray(),
        50);
  }
}
