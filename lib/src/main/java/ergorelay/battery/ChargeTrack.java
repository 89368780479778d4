package ergorelay.battery;

import java.util.Locale;

/** A {@link ChargeFilter} run along a log. */
public final class ChargeTrack {
  /** The share by which a stated current may be out. */
  private static final double STATED_CURRENT_ERROR = 0.1;

  private final Log log;
  private final double[] soc;
  private final double[] deviation;
  private final boolean simulated;

  ChargeTrack(BatteryModel model, Log log, double guess) {
    this.log = log;
    simulated = model.simulated() || log.isSimulated();
    ChargeFilter filter =
        log.currentIsStated()
            ? new ChargeFilter(model, guess, STATED_CURRENT_ERROR)
            : new ChargeFilter(model, guess);
    double[] amperes = log.shared(Log.Signal.CURRENT);
    double[] volts = log.shared(Log.Signal.VOLTAGE);
    soc = new double[log.rows()];
    deviation = new double[log.rows()];
    for (int row = 0; row < soc.length; row++) {
      filter.update(log.interval(row), amperes[row], volts[row]);
      soc[row] = filter.soc();
      deviation[row] = filter.deviation();
    }
  }

  public Log log() {
    return log;
  }

  /** At each row, from the readings up to it. */
  public double[] soc() {
    return soc.clone();
  }

  /** The standard deviation of each. */
  public double[] deviation() {
    return deviation.clone();
  }

  /** Whether the log, or what the model was fitted to, is simulated. */
  public boolean isSimulated() {
    return simulated;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s%s: the charge ends at %.3f ± %.3f",
        log.name(),
        simulated ? " (simulated)" : "",
        soc[soc.length - 1],
        deviation[soc.length - 1]);
  }
}
