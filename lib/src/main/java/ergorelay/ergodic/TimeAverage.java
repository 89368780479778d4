package ergorelay.ergodic;

import java.util.Arrays;

/** How the knots of a path are averaged into its coefficients. Planners differ in this. */
public enum TimeAverage {
  /** The first and last knots count half. */
  TRAPEZOID(0.5, 0.5),
  /** All knots count alike. */
  ALL_KNOTS(1, 1),
  /** The first knot does not count. */
  AFTER_START(0, 1);

  private final double first;
  private final double last;

  TimeAverage(double first, double last) {
    this.first = first;
    this.last = last;
  }

  /** Each knot's share. They sum to 1. */
  double[] shares(int knots) {
    double[] shares = new double[knots];
    Arrays.fill(shares, 1 / (knots - 2 + first + last));
    shares[0] *= first;
    shares[knots - 1] *= last;
    return shares;
  }
}
