package ergorelay.benchmarks;

import ergorelay.control.Dynamics;
import ergorelay.control.Flight;
import ergorelay.control.Integrator;
import ergorelay.control.Problem;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.TimeAverage;
import ergorelay.ergodic.Vectors;
import ergorelay.plot.Table;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Benchmark A: the iLQR problems of MurpheyLab's ergodic-control-sandbox, in their own convention.
 * A plan is scored by flying its controls, with sums written out here apart from the library's.
 */
enum Sandbox {
  POINT_MASS(Dynamics.singleIntegrator(2), 1e-4, 3.5125e-3, 0.5023643249400513, 0.590092739265187),
  UNICYCLE(Dynamics.unicycle(), 0.01, 0.17904, 0.42883192254392677, 0.5897298894274488);

  static final int STEPS = 100;
  static final double STEP = 0.1;

  private static final int ORDERS = 10;
  private static final int GRID = 100;
  private static final double CELL_AREA = 1.0 / ((GRID - 1) * (GRID - 1));

  private static final GaussianMixture MIXTURE =
      GaussianMixture.of(
          new Gaussian(
              "a", new double[] {0.35, 0.38}, new double[][] {{0.01, 0.004}, {0.004, 0.01}}, 0.5),
          new Gaussian(
              "b",
              new double[] {0.68, 0.25},
              new double[][] {{0.005, -0.003}, {-0.003, 0.005}},
              0.2),
          new Gaussian(
              "c", new double[] {0.56, 0.64}, new double[][] {{0.008, 0}, {0, 0.004}}, 0.3));

  /** Sums of cos·cos over the grid: [0] times the density, and [1] squared, which is h_k². */
  private static final double[][] GRID_SUMS = gridSums();

  @SuppressWarnings("ImmutableEnumChecker") // The supplied dynamics have no state.
  private final Dynamics dynamics;

  private final double controlWeight;
  private final double theirLoss;
  private final double x;
  private final double y;

  Sandbox(Dynamics dynamics, double controlWeight, double theirLoss, double x, double y) {
    this.dynamics = dynamics;
    this.controlWeight = controlWeight;
    this.theirLoss = theirLoss;
    this.x = x;
    this.y = y;
  }

  static Table table() {
    Table table = Table.of("benchmark A", "sandbox's loss", "our loss", "time (s)");
    for (Sandbox benchmark : values()) {
      Timing timing = Timing.once(benchmark::solve);
      table =
          table.row(
              benchmark,
              benchmark.theirLoss,
              benchmark.loss(timing.solution().motions().get(0)::control),
              timing.seconds());
    }
    return table;
  }

  Solution solve() {
    FourierBasis basis =
        new FourierBasis(Space.ofSize(1, 1), ORDERS - 1).withTimeAverage(TimeAverage.AFTER_START);
    // The library's basis is cos·cos / 4, and its metric has a factor ½.
    Target summed =
        new Target() {
          @Override
          public double[] coefficients(FourierBasis unused) {
            return Vectors.times(0.25, GRID_SUMS[0]);
          }

          @Override
          public double density(Space space, double... point) {
            return MIXTURE.density(space, point);
          }
        };
    ErgodicMetric metric =
        new ErgodicMetric(basis, summed).withWeights(k -> 2 * 16 * weight(basis.mode(k)));
    Flight flight =
        Flight.of(
            "agent", new Vehicle().withDynamics(dynamics).withControlWeights(controlWeight), x, y);
    return new StructuredSolver()
        .solve(new Problem(metric, List.of(flight), STEPS * STEP, STEPS).withMetricWeight(1));
  }

  /** The metric of the states after the start, plus the effort. */
  double loss(IntFunction<double[]> controls) {
    double[] state = Arrays.copyOf(new double[] {x, y}, dynamics.states());
    double[] mean = new double[ORDERS * ORDERS];
    double effort = 0;
    for (int step = 0; step < STEPS; step++) {
      double[] control = controls.apply(step);
      effort += STEP * controlWeight * Vectors.dot(control, control);
      state = Integrator.RUNGE_KUTTA.step(dynamics, state, control, STEP);
      Vectors.addScaled(mean, 1.0 / STEPS, Cosines.at(ORDERS, state[0], state[1]));
    }
    return effort
        + IntStream.range(0, mean.length)
            .mapToDouble(mode -> weight(mode) * Math.pow(mean[mode] - GRID_SUMS[0][mode], 2))
            .sum();
  }

  /** (1 + |k|)^-1.5 / h_k². */
  private static double weight(int mode) {
    int across = mode / ORDERS;
    return Math.pow(1 + Math.hypot(across, mode % ORDERS), -1.5) / GRID_SUMS[1][mode];
  }

  private static double[][] gridSums() {
    // So wide that no mass folds back in.
    Space plane = new Space(new double[] {-99, -99}, new double[] {99, 99});
    double[][] sums = new double[2][ORDERS * ORDERS];
    for (double[] point : Cosines.grid(GRID)) {
      double[] cosines = Cosines.at(ORDERS, point[0], point[1]);
      Vectors.addScaled(sums[0], CELL_AREA * MIXTURE.density(plane, point), cosines);
      Vectors.addScaled(sums[1], CELL_AREA, Arrays.stream(cosines).map(c -> c * c).toArray());
    }
    return sums;
  }
}
