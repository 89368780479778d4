package ergorelay.mission;

/**
 * How a plan in the plane leaves the ground and returns to it: straight up and down over a station.
 *
 * @param height in metres above the stations
 * @param rate the mean m/s of the climb and of the descent
 */
record Climb(double height, double rate) {
  /** Seconds of hover between the climb and the first knot, and of centring before the descent. */
  private static final double SETTLING = 1;

  private static final double CENTRING = 2;

  /** No climb takes fewer seconds. */
  private static final double SHORTEST = 2;

  /** Unless a rate is given, a climb takes so many seconds, within these rates in m/s. */
  private static final double USUAL_SECONDS = 10;

  private static final double SLOWEST = 0.25;
  private static final double FASTEST = 2.5;

  /** The rate of a Crazyflie indoors, and of a larger drone in the field. */
  static double usualRate(double height) {
    return Math.max(SLOWEST, Math.min(FASTEST, height / USUAL_SECONDS));
  }

  /** From lift-off to the first knot. */
  double takeOffSeconds() {
    return Math.max(SHORTEST, height / rate) + SETTLING;
  }

  /** From the last knot to touchdown. */
  double landingSeconds() {
    return CENTRING + Math.max(1, Math.ceil(height / rate));
  }
}
