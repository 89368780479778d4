package ergorelay.solver.structured;

import ergorelay.control.transcription.Coverage;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.descent.Point;
import ergorelay.solver.descent.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The low-rank part of the augmented Lagrangian: all that goes through the spectra. A bound E ≤ γ
 * is posed as √(E/γ) − 1 ≤ 0, which is convex in them and grows gently far from the bound.
 *
 * <p>By a coverage's residual, the gradient is a · error and the Hessian a Λ + b error errorᵀ.
 */
final class CoverageTerms {
  /** The starting multiplier, as a share of the typical cost. The starting weight is that cost. */
  private static final double FIRST_MULTIPLIER = 0.1;

  /** The starting barrier, likewise. */
  private static final double BARRIER = 0.01;

  final List<Coverage> coverages;

  /** At the point last expanded, for each coverage. */
  final double[] a;

  final double[] b;

  private final double[] modeWeights;

  /** Only those of bounds are used. */
  private final Penalty[] penalties;

  private final int[] bounds;
  private final Triplets withinKnots = new Triplets();

  CoverageTerms(Transcription program) {
    coverages = program.coverages();
    modeWeights = program.problem().metric().weights();
    a = new double[coverages.size()];
    b = new double[coverages.size()];
    penalties = new Penalty[coverages.size()];
    bounds = IntStream.range(0, a.length).filter(i -> coverages.get(i).isBound()).toArray();
    double cost = program.typicalCost();
    Arrays.setAll(
        penalties,
        i ->
            new Penalty("coverage " + i, false, 1, Coverage.TOLERANCE, cost, BARRIER * cost)
                .startingAt(FIRST_MULTIPLIER * cost));
  }

  /** One for each bound. */
  List<Penalty> penalties() {
    return Arrays.stream(bounds).mapToObj(i -> penalties[i]).toList();
  }

  /** What the cost would fall by for each unit of metric that the team's bound gave way. */
  double gammaPrice(Point point) {
    return penalties[0].force(0, root(point, 0) - 1)
        / (2 * root(point, 0) * coverages.get(0).gamma());
  }

  /** The value of each bound at a point. */
  double[][] rows(Point point) {
    double[][] rows = new double[bounds.length][];
    Arrays.setAll(rows, i -> new double[] {root(point, bounds[i]) - 1});
    return rows;
  }

  /** Adds the gradient, and the part of the Hessian that stays within one knot. */
  void addDerivatives(Point point, QuadraticModel model) {
    double[][] series = new double[point.spectra.length][modeWeights.length];
    for (int i = 0; i < a.length; i++) {
      a[i] = coverages.get(i).price();
      b[i] = 0;
      if (coverages.get(i).isBound()) {
        double root = root(point, i);
        double force = penalties[i].force(0, root - 1);
        double divisor = 2 * root * coverages.get(i).gamma();
        a[i] = force / divisor;
        penalties[i].expand(0, root - 1);
        b[i] = (penalties[i].stiffness(0) - force / root) / (divisor * divisor);
      }
      spread(i, a[i], point.errors[i], series);
    }
    point.addSlope(series, model.gradient);
    withinKnots.clear();
    point.addCurvature(series, withinKnots);
    for (int i = 0; i < withinKnots.count; i++) {
      int row = withinKnots.rows[i];
      double value = withinKnots.values[i];
      model.addCurvature(
          row,
          withinKnots.columns[i],
          value,
          row == withinKnots.columns[i] ? Math.max(0, value) : 0);
    }
  }

  /** Adds the rest of the Hessian, Jᵀ W J, times a vector. */
  void addProduct(Point point, double[] vector, double[] sum) {
    double[][] changes = point.spectraChange(vector);
    double[][] series = new double[changes.length][modeWeights.length];
    for (int i = 0; i < a.length; i++) {
      if (a[i] > 0) {
        double[] change = coverages.get(i).mix(changes);
        double[] error = point.errors[i];
        double along = b[i] * Vectors.dot(error, change);
        for (int mode = 0; mode < change.length; mode++) {
          change[mode] = a[i] * modeWeights[mode] * change[mode] + along * error[mode];
        }
        spread(i, 1, change, series);
      }
    }
    point.addSlope(series, sum);
  }

  /** Turns a derivative by one coverage's residual into derivatives by the spectra. */
  private void spread(int coverage, double factor, double[] byResidual, double[][] series) {
    double[] shares = coverages.get(coverage).shares();
    for (int i = 0; i < shares.length; i++) {
      if (factor * shares[i] != 0) {
        Vectors.addScaled(series[i], factor * shares[i], byResidual);
      }
    }
  }

  private double root(Point point, int coverage) {
    return Math.sqrt(Math.max(point.metrics[coverage] / coverages.get(coverage).gamma(), 1e-12));
  }
}
