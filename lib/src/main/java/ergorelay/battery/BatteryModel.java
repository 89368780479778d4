package ergorelay.battery;

import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A battery as a model file keeps it.
 *
 * @param source what it was fitted to
 * @param simulated whether any of that was simulated
 * @param error the fit's root-mean-square error in volts; 0 if unknown
 */
public record BatteryModel(
    Battery battery,
    String source,
    boolean simulated,
    double error,
    List<Estimate> estimates,
    Optional<RechargeFit> recharge) {
  public BatteryModel {
    Require.notNegative("error", error);
    estimates = List.copyOf(estimates);
  }

  /** A model that comes from no fit. */
  public static BatteryModel of(Battery battery) {
    return new BatteryModel(battery, "given", false, 0, List.of(), Optional.empty());
  }

  /** The same model with the recharge rule of a charging log, for horizons of so many seconds. */
  public BatteryModel withCharging(Log charging, double horizon) {
    return new BatteryModel(
        battery,
        source + "; charging from " + charging.name(),
        simulated || charging.isSimulated(),
        error,
        estimates,
        Optional.of(RechargeFit.of(battery, charging, horizon)));
  }

  public Estimate estimate(String name) {
    return estimates.stream()
        .filter(estimate -> estimate.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidValueException(
                    "name",
                    "there is no estimate of "
                        + name
                        + "; there are "
                        + estimates.stream().map(Estimate::name).toList()));
  }

  /** The voltage along a log, from its current alone. The first reading sets the first charge. */
  public Prediction simulate(Log log) {
    return simulate(log, firstSoc(log));
  }

  public Prediction simulate(Log log, double soc0) {
    return new Prediction(battery, log, Require.fraction("soc0", soc0), simulated);
  }

  /** The charge along a log, by a Kalman filter. The first reading gives the first guess. */
  public ChargeTrack track(Log log) {
    return track(log, firstSoc(log));
  }

  /** The same from a guess, which may be far out. */
  public ChargeTrack track(Log log, double guess) {
    return new ChargeTrack(this, log, Require.fraction("soc0", guess));
  }

  /** From the mean voltage of the first second, or of as much of it as the first current lasts. */
  private double firstSoc(Log log) {
    double[] amperes = log.shared(Log.Signal.CURRENT);
    double[] volts = log.shared(Log.Signal.VOLTAGE);
    return battery.socAtRest(
        IntStream.range(0, log.rows())
            .takeWhile(row -> log.time(row) < 1 && amperes[row] == amperes[0])
            .mapToDouble(row -> volts[row])
            .average()
            .orElseThrow(),
        amperes[0]);
  }

  @Override
  public String toString() {
    return source + (simulated ? " (simulated)" : "");
  }
}
