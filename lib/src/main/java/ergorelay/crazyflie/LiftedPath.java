package ergorelay.crazyflie;

import ergorelay.ergodic.Trajectory;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A planned path in three dimensions, flown no lower than a height. One that has no z is flown at
 * that height.
 *
 * @param height the least z, in metres
 */
record LiftedPath(Trajectory plan, double height) {
  /** The default least height of a plan that has z, in metres above the floor. */
  static final double USUAL_LEAST_HEIGHT = 0.3;

  double duration() {
    return plan.duration();
  }

  double[] at(double seconds) {
    double[] point = Arrays.copyOf(plan.at(seconds), 3);
    point[2] = plan.dimension() < 3 ? height : Math.max(height, point[2]);
    return point;
  }

  /**
   * The times, in order, at which it bends between two others: the plan's knots, and wherever the
   * plan crosses the height.
   */
  DoubleStream corners(double from, double to) {
    double step = plan.time(1);
    return IntStream.rangeClosed((int) (from / step), Math.min(plan.knots() - 1, (int) (to / step)))
        .boxed()
        .flatMapToDouble(
            knot -> DoubleStream.concat(DoubleStream.of(plan.time(knot)), crossing(knot)))
        .filter(time -> time >= from && time <= to);
  }

  /** For how many seconds the plan lies under the height. */
  double secondsLifted() {
    double[] times = corners(0, Double.POSITIVE_INFINITY).toArray();
    return IntStream.range(1, plan.dimension() < 3 ? 0 : times.length)
        .filter(i -> plan.at((times[i - 1] + times[i]) / 2)[2] < height)
        .mapToDouble(i -> times[i] - times[i - 1])
        .sum();
  }

  /** When the leg that begins at a knot crosses the height, if it does. */
  private DoubleStream crossing(int knot) {
    if (plan.dimension() < 3 || knot == plan.knots() - 1) {
      return DoubleStream.empty();
    }
    double from = plan.point(knot)[2];
    return DoubleStream.of((height - from) / (plan.point(knot + 1)[2] - from))
        .filter(share -> share > 1e-6 && share < 1 - 1e-6)
        .map(share -> plan.time(knot) + share * plan.time(1));
  }
}
