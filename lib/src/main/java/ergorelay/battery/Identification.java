package ergorelay.battery;

import ergorelay.battery.Estimate.Standing;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealMatrix;

/** One fit: the most probable unknowns given the logs, and how sure they are. */
final class Identification {
  /**
   * The slow branch's time constant is tried from its prior, and from this much lower in logarithm.
   */
  private static final double SECOND_START = 1.5;

  private static final int REWEIGHINGS = 2;
  private static final double SOC_DEVIATION = 0.02;
  private static final double FULL = 0.99;

  /** The deviations of the logarithm of ζ under a stated current, and of an unknown capacity. */
  private static final double ZETA_DEVIATION = 0.2;

  private static final double CAPACITY_DEVIATION = 1;

  /** A parameter whose logarithm is less sure than this counts as assumed. */
  private static final double UNSURE = 0.35;

  private final List<Log> logs;
  private final CurveSource source;
  private final Unknowns unknowns;
  private final List<LogResiduals> parts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A stated current is rough, and ζ makes up for that. A measured one leaves ζ at 1. */
  private final boolean fitsZeta;

  /** Empty if it is to be fitted. */
  private final OptionalDouble capacity;

  private final Standing capacityStanding;

  Identification(
      List<Log> logs,
      CurveSource source,
      double ohms,
      OptionalDouble given,
      boolean dependsOnCharge) {
    OptionalDouble known = given.isPresent() ? given : source.capacity();
    this.logs = logs;
    this.source = source;
    unknowns = new Unknowns(logs, source, ohms, dependsOnCharge);
    fitsZeta = logs.stream().anyMatch(Log::currentIsStated);
    capacity = known.isEmpty() && fitsZeta ? OptionalDouble.of(Battery.paper().capacity()) : known;
    capacityStanding =
        given.isPresent()
            ? Standing.GIVEN
            : known.isPresent() ? Standing.MEASURED : Standing.ASSUMED;
    notes.add(
        "the open-circuit curve is from "
            + source.origin()
            + (source.tolerance() > 0 ? ", adjusted by the fit" : "")
            + (source.capacity().isPresent() ? "; that log is taken to begin full" : ""));
    for (Log log : logs) {
      int unknown = Unknowns.FIRST_SOC + parts.size();
      LogResiduals part = new LogResiduals(log, unknowns, unknown);
      parts.add(part);
      double soc = socAt(log, part.anchor(), ohms);
      // A full cell is what fixes the scale of charge. Left free, it would slide along with the
      // curve.
      unknowns.prior[unknown] = soc >= FULL ? 1 : soc;
      unknowns.deviations[unknown] = soc >= FULL ? Unknowns.FIXED : SOC_DEVIATION;
      if (part.anchor() > 0) {
        notes.add(
            String.format(
                Locale.ROOT,
                "%s begins with a charge, and is fitted from %.0f s on",
                log.name(),
                log.time(part.anchor())));
      }
    }
    double rate = 1 / capacity.orElseGet(() -> roughCapacity(ohms));
    unknowns.expect(
        Unknowns.RATE,
        rate,
        fitsZeta ? ZETA_DEVIATION : capacity.isPresent() ? Unknowns.FIXED : CAPACITY_DEVIATION,
        rate / 20,
        20 * rate);
  }

  private double socAt(Log log, int row, double ohms) {
    return source
        .curve()
        .soc(log.shared(Log.Signal.VOLTAGE)[row] + ohms * log.shared(Log.Signal.CURRENT)[row]);
  }

  /** The charge drawn, over the fall in the state of charge that the voltage suggests. */
  private double roughCapacity(double ohms) {
    Log log = logs.get(0);
    double[] drawn = log.drawn();
    int from = parts.get(0).anchor();
    int to =
        IntStream.range(from, drawn.length)
            .boxed()
            .max(Comparator.comparingDouble(row -> Math.abs(drawn[row] - drawn[from])))
            .orElseThrow();
    return Math.abs(drawn[to] - drawn[from])
        / Math.max(0.02, Math.abs(socAt(log, from, ohms) - socAt(log, to, 2 * ohms)));
  }

  BatteryFit run(double minSoc, boolean curveIsSimulated) {
    select(unknowns.prior, minSoc);
    double[] quicker = unknowns.prior.clone();
    quicker[Unknowns.TAU1] -= SECOND_START;
    quicker[Unknowns.TAU2] -= SECOND_START;
    double[] x =
        Stream.of(unknowns.prior, quicker)
            .map(start -> NormalEquations.minimise(start, this::at))
            .min(Comparator.comparingDouble(end -> at(end).squares()))
            .orElseThrow();
    for (int round = 0; round < REWEIGHINGS; round++) {
      putFastBranchFirst(x);
      select(x, minSoc);
      at(x);
      parts.forEach(LogResiduals::weigh);
      x = NormalEquations.minimise(x, this::at);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the fit was interrupted");
    }
    putFastBranchFirst(x);
    return report(x, curveIsSimulated || logs.stream().anyMatch(Log::isSimulated));
  }

  private void select(double[] x, double minSoc) {
    int rows = parts.stream().mapToInt(part -> part.select(x, minSoc)).sum();
    Require.that(
        rows >= 20,
        "min-soc",
        "%s: only %d rows have a state of charge of %s or more; lower --min-soc",
        logs.get(0).name(),
        rows,
        minSoc);
  }

  private NormalEquations at(double[] x) {
    NormalEquations sum = unknowns.beliefs(x);
    parts.forEach(part -> part.addTo(sum, x));
    return sum;
  }

  private static void putFastBranchFirst(double[] x) {
    if (x[Unknowns.TAU1] > x[Unknowns.TAU2]) {
      double[] first = Arrays.copyOfRange(x, Unknowns.R1, Unknowns.R2);
      System.arraycopy(x, Unknowns.R2, x, Unknowns.R1, first.length);
      System.arraycopy(first, 0, x, Unknowns.R2, first.length);
    }
  }

  private BatteryFit report(double[] x, boolean simulated) {
    RealMatrix covariance = at(x).covariance();
    List<Estimate> estimates =
        List.of(
            capacity.isPresent()
                ? exactly("capacity", "Ah", capacity.getAsDouble(), capacityStanding)
                : estimate("capacity", "Ah", 1, x, covariance, Map.of(Unknowns.RATE, -1)),
            fitsZeta
                ? estimate(
                    "zeta", "", capacity.orElseThrow(), x, covariance, Map.of(Unknowns.RATE, 1))
                : exactly("zeta", "", 1, Standing.GIVEN),
            estimate("r0", "Ω", 1, x, covariance, Map.of(Unknowns.R0, 1)),
            estimate("r1", "Ω", 1, x, covariance, Map.of(Unknowns.R1, 1)),
            estimate("c1", "F", 1, x, covariance, Map.of(Unknowns.TAU1, 1, Unknowns.R1, -1)),
            estimate("r2", "Ω", 1, x, covariance, Map.of(Unknowns.R2, 1)),
            estimate("c2", "F", 1, x, covariance, Map.of(Unknowns.TAU2, 1, Unknowns.R2, -1)));
    double[] values = estimates.stream().mapToDouble(Estimate::value).toArray();
    Battery battery =
        Battery.paper()
            .withCapacity(values[0])
            .withZeta(values[1])
            .withCurrent(usualCurrent())
            .withCircuit(new Circuit(values[2], values[3], values[4], values[5], values[6]))
            .withCurve(OpenCircuitCurve.evenedOut(CurveSource.GRID, unknowns.curve(x)))
            .withResistance(profile(x));
    List<Prediction> predictions =
        IntStream.range(0, logs.size())
            .mapToObj(i -> new Prediction(battery, logs.get(i), parts.get(i).soc(x, 0), simulated))
            .toList();
    // Of the finished model, whose curve may have been evened out.
    double error =
        Math.sqrt(
            IntStream.range(0, logs.size())
                .boxed()
                .flatMapToDouble(
                    i ->
                        parts
                            .get(i)
                            .fittedOf(
                                Vectors.minus(
                                    predictions.get(i).predicted(),
                                    logs.get(i).shared(Log.Signal.VOLTAGE))))
                .map(miss -> miss * miss)
                .average()
                .orElseThrow());
    String origin =
        "fitted to "
            + logs.stream().map(Log::name).collect(Collectors.joining(", "))
            + "; curve from "
            + source.origin();
    BatteryModel model =
        new BatteryModel(battery, origin, simulated, rounded(error), estimates, Optional.empty());
    notes.add(FitWarnings.reach(predictions));
    return new BatteryFit(model, predictions, notes, FitWarnings.of(model, predictions));
  }

  /** A product of powers of the positive unknowns, times a factor. */
  private Estimate estimate(
      String name,
      String unit,
      double factor,
      double[] x,
      RealMatrix covariance,
      Map<Integer, Integer> powers) {
    double logarithm = 0;
    double variance = 0;
    boolean learnt = true;
    for (var power : new TreeMap<>(powers).entrySet()) {
      int i = power.getKey();
      logarithm += power.getValue() * x[i];
      variance +=
          new TreeMap<>(powers)
              .entrySet().stream()
                  .mapToDouble(
                      other ->
                          power.getValue()
                              * other.getValue()
                              * covariance.getEntry(i, other.getKey()))
                  .sum();
      learnt &= Math.sqrt(covariance.getEntry(i, i)) < unknowns.deviations[i] / 2;
    }
    double value = factor * Math.exp(logarithm);
    double spread = Math.exp(1.96 * Math.sqrt(variance));
    boolean onBound = powers.keySet().stream().anyMatch(i -> unknowns.isOnBound(x, i));
    return new Estimate(
        name,
        unit,
        rounded(value),
        rounded(value / spread),
        rounded(value * spread),
        onBound
            ? Standing.ON_A_BOUND
            : learnt && Math.sqrt(variance) < UNSURE ? Standing.DETERMINED : Standing.ASSUMED);
  }

  private static Estimate exactly(String name, String unit, double value, Standing standing) {
    return new Estimate(name, unit, rounded(value), rounded(value), rounded(value), standing);
  }

  private ResistanceProfile profile(double[] x) {
    double[] series = unknowns.factors(x, unknowns.firstSeries);
    double[] branches = unknowns.factors(x, unknowns.firstBranch);
    return unknowns.dependsOnCharge
        ? new ResistanceProfile(
            IntStream.range(0, series.length)
                .mapToObj(
                    i ->
                        new double[] {
                          Unknowns.PROFILE[i], rounded(series[i]), rounded(branches[i])
                        })
                .toArray(double[][]::new))
        : ResistanceProfile.flat();
  }

  /** The mean over the time under a load of more than a fifth of the greatest. */
  private double usualCurrent() {
    double charge = 0;
    double seconds = 0;
    for (Log log : logs) {
      double[] amperes = log.shared(Log.Signal.CURRENT);
      double least = Math.max(0, Arrays.stream(amperes).max().orElseThrow() / 5);
      for (int row = 0; row < amperes.length; row++) {
        charge += amperes[row] > least ? amperes[row] * log.interval(row) : 0;
        seconds += amperes[row] > least ? log.interval(row) : 0;
      }
    }
    return seconds == 0 ? 0 : rounded(charge / seconds);
  }

  static double rounded(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(6)).doubleValue()
        : value;
  }
}
