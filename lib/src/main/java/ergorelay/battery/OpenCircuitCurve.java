package ergorelay.battery;

/** A cell's voltage at rest against its state of charge. */
final class OpenCircuitCurve {
  /**
   * Volts at every 5 % of charge, from the chart for one LiPo cell that circulates among model
   * flyers. It is typical, and no measurement of any one cell.
   */
  private static final double[] LIPO = {
    3.27, 3.61, 3.69, 3.71, 3.73, 3.75, 3.77, 3.79, 3.80, 3.82, 3.84, 3.85, 3.87, 3.91, 3.95, 3.98,
    4.02, 4.08, 4.11, 4.15, 4.20
  };

  private OpenCircuitCurve() {}

  static double lipo(double soc) {
    double place = Math.max(0, Math.min(1, soc)) * (LIPO.length - 1);
    int below = Math.min((int) place, LIPO.length - 2);
    return LIPO[below] + (place - below) * (LIPO[below + 1] - LIPO[below]);
  }
}
