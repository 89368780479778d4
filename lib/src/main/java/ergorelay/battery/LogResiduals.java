package ergorelay.battery;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One log's part in a fit: the circuit run along it, with the derivatives by every unknown. */
final class LogResiduals {
  /** Residuals are averaged over about so many blocks, to see how far they are alike. */
  private static final int BLOCKS = 100;

  private static final double LEAST_DEVIATION_AT_REST = 0.003;

  private final Log log;
  private final Unknowns unknowns;
  private final int socUnknown;

  /** The row whose state of charge is the unknown. Earlier ones are run, but not fitted. */
  private final int anchor;

  private final double[] drawn;
  private final boolean[] fitted;
  private final double[] residuals;

  /**
   * A prediction takes its first charge from the first reading, so the fit must honour that one.
   */
  private final double anchorDeviation;

  private double deviation;

  LogResiduals(Log log, Unknowns unknowns, int socUnknown) {
    this.log = log;
    this.unknowns = unknowns;
    this.socUnknown = socUnknown;
    drawn = log.drawn();
    anchor = CurveSource.endOfFirstCharge(drawn);
    anchorDeviation =
        Math.max(LEAST_DEVIATION_AT_REST, Steps.noise(log.shared(Log.Signal.VOLTAGE)));
    fitted = new boolean[drawn.length];
    residuals = new double[drawn.length];
    // Until there are residuals: as if the log were a few hundred readings, each good to 10 mV.
    deviation = 0.01 * Math.sqrt(Math.max(1, drawn.length / 300.0));
  }

  int anchor() {
    return anchor;
  }

  double soc(double[] x, int row) {
    return x[socUnknown] - Math.exp(x[Unknowns.RATE]) * (drawn[row] - drawn[anchor]);
  }

  /** Chooses the rows to fit, and says how many they are. */
  int select(double[] x, double minSoc) {
    int count = 0;
    for (int row = anchor; row < fitted.length; row++) {
      fitted[row] = minSoc == 0 || soc(x, row) >= minSoc;
      count += fitted[row] ? 1 : 0;
    }
    return count;
  }

  /** Of a value for each row, those of the fitted rows. */
  DoubleStream fittedOf(double[] values) {
    return IntStream.range(0, fitted.length)
        .filter(row -> fitted[row])
        .mapToDouble(row -> values[row]);
  }

  /**
   * Sets how much each row counts, from the residuals last added. A model's errors last for many
   * rows, which then tell less than independent readings would; the spread of block means shows by
   * how much.
   */
  void weigh() {
    double[] errors = fittedOf(residuals).toArray();
    int length = Math.max(10, errors.length / BLOCKS);
    double single = Arrays.stream(errors).map(error -> error * error).average().orElse(0);
    double blocked =
        IntStream.range(0, errors.length / length)
            .mapToDouble(
                block ->
                    Math.pow(Arrays.stream(errors, block * length, (block + 1) * length).sum(), 2)
                        / length)
            .average()
            .orElse(0);
    deviation = Math.max(1e-5, Math.sqrt(Math.max(single, blocked)));
  }

  void addTo(NormalEquations sum, double[] x) {
    double[] volts = log.shared(Log.Signal.VOLTAGE);
    double[] amperes = log.shared(Log.Signal.CURRENT);
    double[] curve = unknowns.curve(x);
    double[] series = unknowns.factors(x, unknowns.firstSeries);
    double[] branches = unknowns.factors(x, unknowns.firstBranch);
    double r0 = Math.exp(x[Unknowns.R0]);
    double rate = Math.exp(x[Unknowns.RATE]);
    Branch fast = new Branch(x[Unknowns.R1], x[Unknowns.TAU1]);
    Branch slow = new Branch(x[Unknowns.R2], x[Unknowns.TAU2]);
    for (int row = 0; row < volts.length; row++) {
      double used = rate * (drawn[row] - drawn[anchor]);
      double soc = x[socUnknown] - used;
      double level = Math.max(0, Math.min(1, soc));
      int entry = unknowns.dependsOnCharge ? Segments.find(Unknowns.PROFILE, level) : 0;
      double upper = unknowns.dependsOnCharge ? share(Unknowns.PROFILE, entry, level) : 0;
      double lowerDrive = amperes[row] * (1 - upper) * branches[entry];
      double upperDrive = amperes[row] * upper * branches[entry + 1];
      fast.step(log.interval(row), entry, lowerDrive, upperDrive);
      slow.step(log.interval(row), entry, lowerDrive, upperDrive);
      if (!fitted[row]) {
        continue;
      }
      int point = Segments.find(CurveSource.GRID, soc);
      int knot = point / Unknowns.POINTS_PER_KNOT;
      double above = share(Unknowns.KNOTS, knot, soc);
      double slope = Segments.slope(CurveSource.GRID, curve, point);
      double lowerDrop = amperes[row] * r0 * (1 - upper) * series[entry];
      double upperDrop = amperes[row] * r0 * upper * series[entry + 1];
      residuals[row] =
          curve[point]
              + (soc - CurveSource.GRID[point]) * slope
              - lowerDrop
              - upperDrop
              - fast.volts
              - slow.volts
              - volts[row];
      // The little that the branches' factors change with the charge is left out of this slope.
      double bySoc =
          slope
              - (level == soc
                  ? amperes[row] * r0 * Segments.slope(Unknowns.PROFILE, series, entry)
                  : 0);
      sum.by(Unknowns.R0, -lowerDrop - upperDrop)
          .by(Unknowns.R1, -fast.volts)
          .by(Unknowns.TAU1, -fast.byTau)
          .by(Unknowns.R2, -slow.volts)
          .by(Unknowns.TAU2, -slow.byTau)
          .by(Unknowns.RATE, -bySoc * used)
          .by(socUnknown, bySoc)
          .by(unknowns.firstKnot + knot, 1 - above)
          .by(unknowns.firstKnot + knot + 1, above);
      if (unknowns.dependsOnCharge) {
        sum.by(unknowns.firstSeries + entry, -lowerDrop)
            .by(unknowns.firstSeries + entry + 1, -upperDrop);
        for (int i = 0; i < branches.length; i++) {
          sum.by(unknowns.firstBranch + i, -fast.byFactor[i] - slow.byFactor[i]);
        }
      }
      sum.row(residuals[row], row == anchor ? Math.min(deviation, anchorDeviation) : deviation);
    }
  }

  private static double share(double[] xs, int i, double x) {
    return (x - xs[i]) / (xs[i + 1] - xs[i]);
  }

  /**
   * A resistor and capacitor: the voltage, and its derivatives by the logarithms of τ and the
   * factors.
   */
  private final class Branch {
    private final double ohms;
    private final double tau;
    double volts;
    double byTau;
    final double[] byFactor = new double[Unknowns.PROFILE.length];

    Branch(double logOhms, double logTau) {
      ohms = Math.exp(logOhms);
      tau = Math.exp(logTau);
    }

    /** The current comes in two parts, each times the factor of one entry of the profile. */
    void step(double seconds, int entry, double lower, double upper) {
      double kept = Math.exp(-seconds / tau);
      double gap = volts - ohms * (lower + upper);
      byTau = kept * (byTau + gap * seconds / tau);
      volts -= (1 - kept) * gap;
      if (unknowns.dependsOnCharge) {
        for (int i = 0; i < byFactor.length; i++) {
          byFactor[i] *= kept;
        }
        byFactor[entry] += (1 - kept) * ohms * lower;
        byFactor[entry + 1] += (1 - kept) * ohms * upper;
      }
    }
  }
}
