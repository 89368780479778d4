package ergorelay.battery;

import java.util.Locale;
import java.util.stream.IntStream;

/** A battery run open loop along a log: it is told the current, and never the voltage. */
public final class Prediction {
  /**
   * Below this state of charge any such model is at its worst, so errors are also given without it.
   */
  private static final double NEAR_EMPTY = 0.2;

  private final Log log;
  private final double[] predicted;
  private final double[] soc;
  private final boolean simulated;

  Prediction(Battery battery, Log log, double soc0, boolean modelIsSimulated) {
    this.log = log;
    simulated = modelIsSimulated || log.isSimulated();
    double[] amperes = log.shared(Log.Signal.CURRENT);
    predicted = new double[log.rows()];
    soc = new double[log.rows()];
    BatteryState state = BatteryState.rested(soc0);
    for (int row = 0; row < predicted.length; row++) {
      state = battery.step(state, amperes[row], log.interval(row));
      predicted[row] = battery.terminalVoltage(state, amperes[row]);
      soc[row] = state.soc();
    }
  }

  public Log log() {
    return log;
  }

  /** Volts at each row. */
  public double[] predicted() {
    return predicted.clone();
  }

  /** At each row. It leaves 0 to 1 if the log draws more than the model holds. */
  public double[] soc() {
    return soc.clone();
  }

  /** Whether the log, or what the model was fitted to, is simulated. */
  public boolean isSimulated() {
    return simulated;
  }

  /** The root-mean-square error in volts. */
  public double error() {
    return error(Double.NEGATIVE_INFINITY);
  }

  /** The same over the rows with at least this state of charge. NaN if there are none. */
  public double error(double minSoc) {
    double[] volts = log.shared(Log.Signal.VOLTAGE);
    return Math.sqrt(
        IntStream.range(0, soc.length)
            .filter(row -> soc[row] >= minSoc)
            .mapToDouble(row -> Math.pow(predicted[row] - volts[row], 2))
            .average()
            .orElse(Double.NaN));
  }

  @Override
  public String toString() {
    double inner = error(NEAR_EMPTY);
    return String.format(
            Locale.ROOT,
            "%s%s: charge from %.3f to %.3f, %.1f mV RMSE",
            log.name(),
            simulated ? " (simulated)" : "",
            soc[0],
            soc[soc.length - 1],
            1e3 * error())
        + (inner == error() || Double.isNaN(inner)
            ? ""
            : String.format(
                Locale.ROOT,
                ", and %.1f mV where the charge is %s or more",
                1e3 * inner,
                NEAR_EMPTY));
  }
}
