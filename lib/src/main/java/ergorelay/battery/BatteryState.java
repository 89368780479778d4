package ergorelay.battery;

/**
 * The paper's state vector b.
 *
 * @param v1 volts across the first branch
 * @param v2 volts across the second branch
 * @param soc state of charge, 1 when full
 */
public record BatteryState(double v1, double v2, double soc) {
  /** A cell that has stood long enough for both branches to settle. */
  public static BatteryState rested(double soc) {
    return new BatteryState(0, 0, soc);
  }
}
