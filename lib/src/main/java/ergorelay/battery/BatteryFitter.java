package ergorelay.battery;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a battery from logs of voltage and current. Each log must begin at rest. Fitters are
 * immutable; each {@code with} method returns a copy.
 */
public final class BatteryFitter {
  private @Nullable Log curveLog;
  private @Nullable OpenCircuitCurve curveTable;
  private OptionalDouble capacity = OptionalDouble.empty();
  private double minSoc;
  private boolean dependsOnCharge;
  private boolean fixedCurve;

  /** Takes the curve from the logs' own rests if one is a pulse test, and else a typical LiPo's. */
  public BatteryFitter() {}

  /**
   * Takes the curve, and the capacity, from a slow discharge or a pulse test from full to empty.
   */
  public BatteryFitter withCurve(Log log) {
    return copy(
        f -> {
          f.curveLog = log;
          f.curveTable = null;
        });
  }

  /** Takes the curve from a table, such as a datasheet's. */
  public BatteryFitter withCurve(OpenCircuitCurve table) {
    return copy(
        f -> {
          f.curveTable = table;
          f.curveLog = null;
        });
  }

  /** Keeps the curve as its source gives it. Otherwise the fit may move it a little. */
  public BatteryFitter withFixedCurve() {
    return copy(f -> f.fixedCurve = true);
  }

  /** In ampere-hours. */
  public BatteryFitter withCapacity(double ampereHours) {
    return copy(f -> f.capacity = OptionalDouble.of(Require.positive("capacity", ampereHours)));
  }

  /** Fits only rows with at least this state of charge. */
  public BatteryFitter withMinSoc(double soc) {
    return copy(f -> f.minSoc = Require.fraction("min-soc", soc));
  }

  /**
   * Lets the resistances depend on the charge. That always fits better, and often predicts better.
   */
  public BatteryFitter withChargeDependence() {
    return copy(f -> f.dependsOnCharge = true);
  }

  /** One battery for all the logs. */
  public BatteryFit fit(Log... logs) {
    return fit(List.of(logs));
  }

  public BatteryFit fit(List<Log> logs) {
    Require.that(!logs.isEmpty(), "logs", "a fit needs at least one log");
    for (Log log : logs) {
      Require.that(
          log.rows() >= 20 && log.duration() > 0,
          "logs",
          "%s: a fit needs 20 or more rows, over some time",
          log.name());
      Require.that(
          Arrays.stream(log.drawn()).anyMatch(drawn -> drawn != 0),
          "logs",
          "%s: no current flows, so there is nothing to fit",
          log.name());
    }
    double highest =
        logs.stream()
            .flatMapToDouble(log -> Arrays.stream(log.shared(Log.Signal.VOLTAGE)))
            .max()
            .orElseThrow();
    double strongest =
        logs.stream()
            .flatMapToDouble(log -> Arrays.stream(log.shared(Log.Signal.CURRENT)))
            .map(Math::abs)
            .max()
            .orElseThrow();
    Require.that(highest > 0, "logs", "%s: the voltage is never above 0", logs.get(0).name());
    // With no step to go by, a load is taken to cost a hundredth of the voltage.
    double ohms = Steps.resistance(logs).orElse(0.01 * highest / strongest);
    CurveSource source = source(logs, ohms, highest);
    // Under one stated current a bend in the curve looks like a slow branch, so the curve is held
    // closer.
    double freedom = fixedCurve ? 0 : logs.stream().allMatch(Log::currentIsStated) ? 1 / 3.0 : 1;
    CurveSource used =
        new CurveSource(
            source.curve(), freedom * source.tolerance(), source.capacity(), source.origin());
    Identification identification = new Identification(logs, used, ohms, capacity, dependsOnCharge);
    return identification.run(minSoc, curveLog != null && curveLog.isSimulated());
  }

  private CurveSource source(List<Log> logs, double ohms, double highest) {
    if (curveTable != null) {
      return CurveSource.table(curveTable);
    }
    if (curveLog != null) {
      return CurveSource.measured(curveLog, capacity, ohms);
    }
    return logs.stream()
        .filter(log -> !log.currentIsStated())
        .flatMap(log -> CurveSource.rests(log, capacity, ohms).stream())
        .findFirst()
        .orElseGet(() -> CurveSource.lipo(highest));
  }

  private BatteryFitter copy(Consumer<BatteryFitter> change) {
    BatteryFitter copy = new BatteryFitter();
    copy.curveLog = curveLog;
    copy.curveTable = curveTable;
    copy.capacity = capacity;
    copy.minSoc = minSoc;
    copy.dependsOnCharge = dependsOnCharge;
    copy.fixedCurve = fixedCurve;
    change.accept(copy);
    return copy;
  }
}
