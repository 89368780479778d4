package ergorelay.battery;

import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Decides whether a battery suffices: it must land with its reserve, and stay at or above its least
 * voltage. The rotation, the check of a plan and the rule for turning back all ask here.
 *
 * @param state where the battery stands now
 */
@Internal
public record ChargeBudget(Battery battery, BatteryState state) {
  /** The share of a full charge by which rounding may eat into the reserve. */
  private static final double ROUNDING = 1e-9;

  /** For so many seconds at the hover current. */
  public boolean suffices(double seconds) {
    return battery.lasts(state.soc(), seconds) && battery.holdsVoltage(state, seconds);
  }

  /** What is lacking for such a hover, in words that follow an agent's name. */
  public String shortfall(double seconds) {
    return battery.lasts(state.soc(), seconds)
        ? underVoltage(battery.leastVoltage(state, seconds))
        : String.format(
            Locale.ROOT,
            "has %.3f of the %.3f it needs",
            state.soc(),
            battery.drain(seconds) + battery.reserve());
  }

  /** What is lacking for a path, in the same form. Empty if the battery suffices. */
  public List<String> shortfalls(Trajectory path) {
    Discharge discharge = new Discharge(battery, state, path);
    List<String> shortfalls = new ArrayList<>();
    double left = discharge.state(path.duration()).soc();
    if (!(left >= battery.reserve() - ROUNDING)) {
      shortfalls.add(
          String.format(
              Locale.ROOT,
              "would land with a charge of %.4f, under its reserve of %.4f",
              left,
              battery.reserve()));
    }
    double volts = discharge.leastVoltage();
    if (!(volts >= battery.minVoltage())) {
      shortfalls.add(underVoltage(volts));
    }
    return shortfalls;
  }

  /**
   * About the highest airspeed, in m/s, that it can keep up for so many seconds. It may be
   * infinite.
   */
  public double topSpeed(double seconds) {
    if (battery.speedCurrent() == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double enough = 0;
    double tooFast =
        Math.sqrt(Math.max(0, battery.usable(state.soc())) / (seconds * battery.speedCurrent()));
    for (int halving = 0; halving < 20; halving++) {
      double speed = (enough + tooFast) / 2;
      if (new ChargeBudget(battery.withCurrent(battery.current(speed, 0)), state)
          .suffices(seconds)) {
        enough = speed;
      } else {
        tooFast = speed;
      }
    }
    return enough;
  }

  /** About how many seconds it lasts at an airspeed in m/s. */
  public double range(double airspeed) {
    double amperes = battery.current(airspeed, 0);
    // Settled under the load, the first branch acts as a resistor.
    double sag = amperes * (battery.circuit().r0() + battery.circuit().r1());
    double floor =
        Math.max(
            battery.reserve(),
            battery.minVoltage() > 0 ? battery.curve().soc(battery.minVoltage() + sag) : 0);
    return (battery.usable(state.soc()) - battery.usable(floor)) / Math.max(amperes, 1e-9);
  }

  private String underVoltage(double volts) {
    return String.format(
        Locale.ROOT,
        "would fall to %.3f V, under its min_voltage of %.3f V",
        volts,
        battery.minVoltage());
  }
}
