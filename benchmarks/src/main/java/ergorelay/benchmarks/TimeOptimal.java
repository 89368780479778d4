package ergorelay.benchmarks;

import ergorelay.control.Dynamics;
import ergorelay.control.Flight;
import ergorelay.control.Integrator;
import ergorelay.control.Problem;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.Convention;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.TimeAverage;
import ergorelay.ergodic.Vectors;
import ergorelay.plot.Table;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import java.util.List;
import java.util.Locale;

/**
 * Benchmark B: the comparison study of ialab-yale's time_optimal_ergodic_search, with its Euler
 * steps and its target on a grid. A plan is scored by flying its controls, apart from the library.
 */
final class TimeOptimal {
  private static final int KNOTS = 200;
  private static final int ORDERS = 8;
  private static final int GRID = 50;

  /** Each bound, and the least final time stored in their notebooks for it. */
  private static final double[][] THEIRS = {{0.05, 4.63}, {0.01, 5.72}};

  /**
   * What flying a plan's controls gives.
   *
   * @param finalTime by their count, of 200 steps, although only 199 are taken
   * @param endMiss the distance of the last state from rest at the goal
   * @param overshoot how far any control passes 1, or any position leaves the square
   */
  record Score(double finalTime, double metric, double endMiss, double overshoot) {}

  private TimeOptimal() {}

  static Table table() {
    Table table =
        Table.of(
            "benchmark B, bound", "their best", "our final time", "metric", "end miss", "time (s)");
    for (double[] theirs : THEIRS) {
      Timing timing = Timing.once(() -> solve(theirs[0]));
      Score score = score(timing.solution());
      table =
          table.row(
              theirs[0],
              theirs[1],
              score.finalTime(),
              String.format(Locale.ROOT, "%.6f", score.metric()),
              score.endMiss(),
              timing.seconds());
    }
    return table;
  }

  static Solution solve(double gamma) {
    FourierBasis basis =
        new FourierBasis(Space.ofSize(1, 1), ORDERS - 1).withTimeAverage(TimeAverage.ALL_KNOTS);
    ErgodicMetric metric =
        new ErgodicMetric(basis, Target.samples(Cosines.grid(GRID)))
            .withConvention(Convention.ORTHONORMAL);
    Vehicle vehicle = new Vehicle().withDynamics(Dynamics.doubleIntegrator(2)).withControlLimits(1);
    Flight flight = Flight.of("agent", vehicle, 0.1, 0.1).withLanding(0.9, 0.9);
    return new StructuredSolver()
        .solve(
            new Problem(metric, List.of(flight), 10, KNOTS - 1)
                .withGamma(gamma)
                .withLandingTolerance(0)
                .withIntegrator(Integrator.EULER)
                .withLeastTime());
  }

  static Score score(Solution solution) {
    double step = solution.duration() / (KNOTS - 1);
    double[] position = {0.1, 0.1};
    double[] velocity = {0, 0};
    double[] error = Vectors.times(1.0 / KNOTS, Cosines.at(ORDERS, position[0], position[1]));
    double overshoot = 0;
    for (int knot = 0; knot < KNOTS - 1; knot++) {
      double[] control = solution.motions().get(0).control(knot);
      Vectors.addScaled(position, step, velocity);
      Vectors.addScaled(velocity, step, control);
      Vectors.addScaled(error, 1.0 / KNOTS, Cosines.at(ORDERS, position[0], position[1]));
      for (int axis = 0; axis < 2; axis++) {
        overshoot =
            Math.max(
                overshoot,
                Math.max(Math.abs(control[axis]) - 1, Math.abs(position[axis] - 0.5) - 0.5));
      }
    }
    for (double[] point : Cosines.grid(GRID)) {
      Vectors.addScaled(error, -1.0 / (GRID * GRID), Cosines.at(ORDERS, point[0], point[1]));
    }
    double metric = 0;
    for (int i = 0; i < ORDERS; i++) {
      for (int j = 0; j < ORDERS; j++) {
        double squaredNorm = (i == 0 ? 1 : 0.5) * (j == 0 ? 1 : 0.5);
        metric +=
            Math.pow(1 + i * i + j * j, -1.5) * Math.pow(error[i * ORDERS + j], 2) / squaredNorm;
      }
    }
    return new Score(
        KNOTS * step,
        metric,
        Math.hypot(Vectors.distance(position, new double[] {0.9, 0.9}), Vectors.norm(velocity)),
        overshoot);
  }
}
