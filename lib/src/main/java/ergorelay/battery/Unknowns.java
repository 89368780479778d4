package ergorelay.battery;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a fit solves for, and what is believed of each before the data speak. In order: the
 * logarithms of R0, R1, τ1, R2, τ2 and ζ/Q; each log's state of charge; volts added to the curve at
 * its knots; and the logarithms of the resistance profile's factors.
 */
final class Unknowns {
  static final int R0 = 0;
  static final int R1 = 1;
  static final int TAU1 = 2;
  static final int R2 = 3;
  static final int TAU2 = 4;
  static final int RATE = 5;
  static final int FIRST_SOC = 6;

  /** The curve has a knot at every third point. */
  static final int POINTS_PER_KNOT = 3;

  static final double[] KNOTS =
      IntStream.rangeClosed(0, CurveSource.GRID.length / POINTS_PER_KNOT)
          .mapToDouble(i -> CurveSource.GRID[POINTS_PER_KNOT * i])
          .toArray();
  static final double[] PROFILE = {0, 0.1, 0.2, 0.4, 0.6, 0.8, 1};

  /** The factors are 1 at this entry of the profile, where the circuit's own values hold. */
  private static final int PROFILE_ANCHOR = 4;

  private static final double PROFILE_STEP = 0.2;

  /** The span of charge over which a curve's errors are alike. */
  private static final double CURVE_MEMORY = 0.1;

  /**
   * Between knots the curve keeps at least this share of its source's rise, to within so many
   * volts.
   */
  private static final double LEAST_RISE = 0.25;

  private static final double RISE_DEVIATION = 2e-4;

  /** The deviation of what is held fixed, and of a step past a bound. */
  static final double FIXED = 1e-6;

  private static final double WALL = 0.01;

  final int firstKnot;
  final int firstSeries;
  final int firstBranch;
  final boolean dependsOnCharge;
  final double[] prior;
  final double[] deviations;

  private final double[] base;
  private final double curveTolerance;
  private final double[] least = new double[RATE + 1];
  private final double[] most = new double[RATE + 1];

  /**
   * The caller still sets the priors of the rate and of the states of charge.
   *
   * @param ohms roughly R0
   */
  Unknowns(List<Log> logs, CurveSource source, double ohms, boolean dependsOnCharge) {
    this.dependsOnCharge = dependsOnCharge;
    base = Arrays.stream(CurveSource.GRID).map(source.curve()::volts).toArray();
    curveTolerance = Math.max(FIXED, source.tolerance());
    firstKnot = FIRST_SOC + logs.size();
    firstSeries = firstKnot + KNOTS.length;
    firstBranch = firstSeries + PROFILE.length;
    prior = new double[dependsOnCharge ? firstBranch + PROFILE.length : firstSeries];
    deviations = new double[firstKnot];
    // A branch faster than the rows is part of R0, and one far slower than the log is a drift.
    double quickest =
        logs.stream()
                .flatMapToDouble(log -> IntStream.range(1, log.rows()).mapToDouble(log::interval))
                .filter(seconds -> seconds > 0)
                .sorted()
                .skip(logs.stream().mapToInt(Log::rows).min().orElseThrow() / 100)
                .findFirst()
                .orElse(1)
            / 2;
    double slowest =
        Math.max(1500, 2 * logs.stream().mapToDouble(Log::duration).max().orElseThrow());
    expect(R0, ohms, 2, ohms / 100, 100 * ohms);
    expect(R1, 0.4 * ohms, 1.5, ohms / 1000, 100 * ohms);
    expect(R2, 0.4 * ohms, 1.5, ohms / 1000, 100 * ohms);
    expect(TAU1, 10, 2, quickest, slowest);
    expect(TAU2, 150, 1.5, quickest, slowest);
  }

  /** Sets the prior and bounds of a positive unknown. The deviation is that of its logarithm. */
  void expect(int unknown, double value, double deviation, double lowest, double highest) {
    least[unknown] = Math.log(lowest);
    most[unknown] = Math.log(highest);
    prior[unknown] = Math.max(least[unknown], Math.min(most[unknown], Math.log(value)));
    deviations[unknown] = deviation;
  }

  boolean isOnBound(double[] x, int unknown) {
    return x[unknown] < least[unknown] + 0.05 || x[unknown] > most[unknown] - 0.05;
  }

  /** A problem that holds just the priors and bounds. */
  NormalEquations beliefs(double[] x) {
    NormalEquations sum = new NormalEquations(x.length);
    for (int i = 0; i < firstKnot; i++) {
      sum.by(i, 1).row(x[i] - prior[i], deviations[i]);
      if (i > RATE && x[i] > 1) {
        sum.by(i, 1).row(x[i] - 1, WALL / 100);
      }
      if (i <= RATE && (x[i] < least[i] || x[i] > most[i])) {
        sum.by(i, 1).row(x[i] - (x[i] < least[i] ? least[i] : most[i]), WALL);
      }
    }
    sum.by(firstKnot, 1).row(x[firstKnot], toleranceAt(0));
    for (int knot = 1; knot < KNOTS.length; knot++) {
      int i = firstKnot + knot;
      double alike = Math.exp((KNOTS[knot - 1] - KNOTS[knot]) / CURVE_MEMORY);
      double carried = alike * toleranceAt(knot) / toleranceAt(knot - 1);
      sum.by(i, 1)
          .by(i - 1, -carried)
          .row(x[i] - carried * x[i - 1], toleranceAt(knot) * Math.sqrt(1 - alike * alike));
      // The curve must rise, or a resting voltage would not tell the charge.
      double baseRise = base[POINTS_PER_KNOT * knot] - base[POINTS_PER_KNOT * (knot - 1)];
      double shortfall = x[i] - x[i - 1] + (1 - LEAST_RISE) * baseRise;
      if (shortfall < 0) {
        sum.by(i, 1).by(i - 1, -1).row(shortfall, RISE_DEVIATION);
      }
    }
    for (int first = firstSeries; first < x.length; first += PROFILE.length) {
      sum.by(first + PROFILE_ANCHOR, 1).row(x[first + PROFILE_ANCHOR], FIXED);
      for (int i = first + 1; i < first + PROFILE.length; i++) {
        sum.by(i, 1).by(i - 1, -1).row(x[i] - x[i - 1], PROFILE_STEP);
      }
    }
    return sum;
  }

  /** Any curve is least sure of its knee near empty. */
  private double toleranceAt(int knot) {
    return curveTolerance * (1 + 8 * Math.exp(-KNOTS[knot] / 0.04));
  }

  /** The curve's voltage at each point of the grid. */
  double[] curve(double[] x) {
    double[] added = Arrays.copyOfRange(x, firstKnot, firstSeries);
    return IntStream.range(0, base.length)
        .mapToDouble(i -> base[i] + Segments.at(KNOTS, added, CurveSource.GRID[i]))
        .toArray();
  }

  /** The profile's factors that begin at an unknown; all 1 if there is no profile. */
  double[] factors(double[] x, int first) {
    return IntStream.range(0, PROFILE.length)
        .mapToDouble(i -> dependsOnCharge ? Math.exp(x[first + i]) : 1)
        .toArray();
  }
}
