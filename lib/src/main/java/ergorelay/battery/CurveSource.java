package ergorelay.battery;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.AkimaSplineInterpolator;

/**
 * An open-circuit curve to start a fit from.
 *
 * @param tolerance about how many volts the fit may move it by; 0 keeps it as it is
 * @param capacity the ampere-hours from its top to its bottom, if they were measured
 * @param origin where it came from, in words
 */
record CurveSource(
    OpenCircuitCurve curve, double tolerance, OptionalDouble capacity, String origin) {
  /** The states of charge of a fitted curve's points. They crowd towards the knee near empty. */
  static final double[] GRID =
      IntStream.rangeClosed(0, 120).mapToDouble(i -> Math.pow(i / 120.0, 1.5)).toArray();

  // Volts by which each kind of source may be out. A discharge also by a part of its own drop.
  private static final double DISCHARGE_TOLERANCE = 0.003;
  private static final double TABLE_TOLERANCE = 0.01;
  private static final double RESTS_TOLERANCE = 0.02;
  private static final double LIPO_TOLERANCE = 0.03;

  private static final double LEAST_REST_SECONDS = 300;
  private static final int LEAST_RESTS = 4;

  /** A cell settles at about this multiple of the voltage drop that it shows at once. */
  private static final double SETTLED_DROP = 2;

  static CurveSource table(OpenCircuitCurve curve) {
    return new CurveSource(curve, TABLE_TOLERANCE, OptionalDouble.empty(), "the given table");
  }

  /** For as many cells in series as suit a voltage. */
  static CurveSource lipo(double highestVolts) {
    double cells = Math.max(1, Math.ceil(highestVolts / 4.4));
    return new CurveSource(
        sampled(soc -> cells * OpenCircuitCurve.lipo().volts(soc)),
        LIPO_TOLERANCE * cells,
        OptionalDouble.empty(),
        "the typical LiPo chart" + (cells > 1 ? ", for " + (int) cells + " cells in series" : ""));
  }

  /** From a pulse test's rests if it has enough, and otherwise from its longest discharge. */
  static CurveSource measured(Log log, OptionalDouble capacity, double ohms) {
    return rests(log, capacity, ohms).orElseGet(() -> discharge(log, capacity, ohms));
  }

  /**
   * Empty unless the log rests at several states of charge. It counts as going from full to empty.
   */
  static Optional<CurveSource> rests(Log log, OptionalDouble capacity, double ohms) {
    double[] drawn = log.drawn();
    double[] amperes = log.shared(Log.Signal.CURRENT);
    double[] volts = log.shared(Log.Signal.VOLTAGE);
    int full = endOfFirstCharge(drawn);
    int empty =
        IntStream.range(full, drawn.length)
            .boxed()
            .max(Comparator.comparingDouble(row -> drawn[row]))
            .orElseThrow();
    double span = drawn[empty] - drawn[full];
    if (span <= 0) {
      return Optional.empty();
    }
    double idle = idleCurrent(amperes);
    // By hundredths of the charge, since pulses come in groups. The latest is the most settled.
    TreeMap<Long, double[]> points = new TreeMap<>();
    double restBegan = 0;
    for (int row = 0; row < drawn.length; row++) {
      restBegan = Math.abs(amperes[row]) > idle ? log.time(row) : restBegan;
      boolean ends = row == drawn.length - 1 || Math.abs(amperes[row + 1]) > idle;
      double soc = 1 - (drawn[row] - drawn[full]) / capacity.orElse(span);
      if (ends
          && log.time(row) - restBegan >= LEAST_REST_SECONDS
          && row >= full
          && drawn[row] - drawn[full] <= span
          && (row <= empty || soc < 1.01 - span / capacity.orElse(span))) {
        points.put(Math.round(100 * soc), new double[] {soc, volts[row]});
      }
    }
    if (points.size() < LEAST_RESTS) {
      return Optional.empty();
    }
    int rests = points.size();
    for (int row : new int[] {full, empty}) {
      double soc = 1 - (drawn[row] - drawn[full]) / capacity.orElse(span);
      points.putIfAbsent(
          Math.round(100 * soc),
          new double[] {soc, volts[row] + SETTLED_DROP * ohms * amperes[row]});
    }
    double[] socs = points.values().stream().mapToDouble(point -> point[0]).toArray();
    double[] resting = points.values().stream().mapToDouble(point -> point[1]).toArray();
    DoubleUnaryOperator straight = soc -> Segments.at(socs, resting, soc);
    DoubleUnaryOperator smooth =
        socs.length < 5
            ? straight
            : new AkimaSplineInterpolator().interpolate(socs, resting)::value;
    return Optional.of(
        new CurveSource(
            sampled(
                soc ->
                    (soc < socs[0] || soc > socs[socs.length - 1] ? straight : smooth)
                        .applyAsDouble(soc)),
            RESTS_TOLERANCE,
            OptionalDouble.of(capacity.orElse(span)),
            rests + " rests in " + log.name()));
  }

  /** Where discharge begins in a log that opens with a long charge; otherwise its first row. */
  static int endOfFirstCharge(double[] drawn) {
    double span =
        Arrays.stream(drawn).max().orElseThrow() - Arrays.stream(drawn).min().orElseThrow();
    int fullest = 0;
    for (int row = 1; row < drawn.length; row++) {
      fullest = drawn[row] <= drawn[fullest] ? row : fullest;
      if (drawn[row] - drawn[fullest] > span / 4) {
        return -drawn[fullest] > span / 5 ? fullest : 0;
      }
    }
    return 0;
  }

  private static CurveSource discharge(Log log, OptionalDouble capacity, double ohms) {
    double[] drawn = log.drawn();
    double[] amperes = log.shared(Log.Signal.CURRENT);
    double[] volts = log.shared(Log.Signal.VOLTAGE);
    double idle = idleCurrent(amperes);
    int first = 0;
    int last = 0;
    for (int row = 1, start = 0; row < drawn.length; row++) {
      start = amperes[row] > idle ? start : row;
      if (drawn[row] - drawn[start] > drawn[last] - drawn[first]) {
        first = start;
        last = row;
      }
    }
    double total = drawn[last] - drawn[first];
    double hours = (log.time(last) - log.time(first)) / 3600;
    Require.that(
        last - first >= 10 && hours >= 0.5,
        "ocv",
        "%s: a curve needs a slow discharge from full to empty, or a pulse test with %d rests of %.0f s; this log has neither",
        log.name(),
        LEAST_RESTS,
        LEAST_REST_SECONDS);
    // Each point is the mean of the rows nearest to it, which takes the noise off.
    Map<Long, double[]> sums = new TreeMap<>();
    for (int row = first; row <= last; row++) {
      double soc = 1 - (drawn[row] - drawn[first]) / capacity.orElse(total);
      double[] sum =
          sums.computeIfAbsent(
              Math.round(2 * GRID.length * Math.cbrt(soc * Math.abs(soc))), cell -> new double[3]);
      sum[0] += soc;
      sum[1] += volts[row] + SETTLED_DROP * ohms * amperes[row];
      sum[2]++;
    }
    double[] socs = sums.values().stream().mapToDouble(sum -> sum[0] / sum[2]).toArray();
    double[] resting = sums.values().stream().mapToDouble(sum -> sum[1] / sum[2]).toArray();
    Require.that(
        socs.length >= 2,
        "capacity",
        "%s: its discharge of %.3g Ah is next to nothing of the given capacity",
        log.name(),
        total);
    return new CurveSource(
        sampled(soc -> Segments.at(socs, resting, soc)),
        DISCHARGE_TOLERANCE + SETTLED_DROP * ohms * total / hours / 4,
        OptionalDouble.of(capacity.orElse(total)),
        String.format(Locale.ROOT, "the discharge over %.1f h in %s", hours, log.name()));
  }

  /** Up to so many amperes count as rest. */
  static double idleCurrent(double[] amperes) {
    return 0.01 * Arrays.stream(amperes).map(Math::abs).max().orElseThrow();
  }

  private static OpenCircuitCurve sampled(DoubleUnaryOperator volts) {
    return OpenCircuitCurve.evenedOut(GRID, Arrays.stream(GRID).map(volts).toArray());
  }
}
