package ergorelay.battery;

import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Internal;
import java.util.stream.IntStream;

/** What a battery goes through along a path. Times are seconds after take-off. */
@Internal
public final class Discharge {
  private final Battery battery;

  /** A constant current needs only one leg. */
  private final double[] amperes;

  private final double legSeconds;

  /** At the start of each leg. */
  private final BatteryState[] states;

  public Discharge(Battery battery, BatteryState takeOff, Trajectory path) {
    this.battery = battery;
    amperes = battery.followsMotion() ? battery.currents(path) : new double[] {battery.current()};
    legSeconds = path.duration() / amperes.length;
    states = new BatteryState[amperes.length];
    states[0] = takeOff;
    for (int leg = 1; leg < states.length; leg++) {
      states[leg] = battery.step(states[leg - 1], amperes[leg - 1], legSeconds);
    }
  }

  /** Its charge falls below 0 if the path asks for more than there is. */
  public BatteryState state(double seconds) {
    int leg = leg(seconds);
    return battery.step(states[leg], amperes[leg], seconds - leg * legSeconds);
  }

  /** At the terminals, under load. */
  public double voltage(double seconds) {
    return battery.terminalVoltage(state(seconds), amperes[leg(seconds)]);
  }

  public double leastVoltage() {
    return battery.followsMotion()
        ? IntStream.range(0, states.length)
            .mapToDouble(
                leg ->
                    Math.min(
                        battery.terminalVoltage(states[leg], amperes[leg]),
                        battery.terminalVoltage(
                            battery.step(states[leg], amperes[leg], legSeconds), amperes[leg])))
            .min()
            .orElseThrow()
        : battery.leastVoltage(states[0], legSeconds);
  }

  private int leg(double seconds) {
    return (int) Math.max(0, Math.min(states.length - 1, seconds / legSeconds));
  }
}
