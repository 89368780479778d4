package ergorelay.crazyflie;

import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How a drone that starts at rest joins a path that starts at full speed. It stays on the path, but
 * is delayed: the delay rises while it gathers speed, and then falls smoothly to nothing. Backwards
 * in time, the same brings it to rest.
 *
 * @param rise seconds until it has the path's speed
 * @param length seconds until it has caught up. At three times the rise, all of it is one cubic
 */
record Easing(double rise, double length) {
  /** The most seconds for which an easing departs from its path, and the most metres. */
  static final double LONGEST = 2;

  private static final double FURTHEST = 0.14;

  /** Seconds. Rounding to millimetres would spoil a shorter one. */
  private static final double SHORTEST_RISE = 0.02;

  /** The share of the speed limit that an easing aims under, since its fit ripples. */
  private static final double SPEED_SHARE = 0.97;

  /** The factor by which the acceleration may be raised, if that keeps within the distance. */
  private static final double STRETCH = 1.4;

  private static final int SAMPLES = 24;

  /**
   * The gentlest easing within so many metres of a path. If that one accelerates too hard, the
   * nearest that does not.
   *
   * @param path the position by the seconds since its start
   * @param acceleration in m/s²
   * @param maxSpeed in m/s along one axis
   */
  static Easing onto(
      DoubleFunction<double[]> path,
      double duration,
      double metres,
      double acceleration,
      double maxSpeed) {
    double longest = Math.min(LONGEST, duration / 3);
    for (double rise = longest / 3; ; rise *= 0.98) {
      Easing easing = new Easing(rise, 3 * rise);
      if (easing.topSpeed(path) > SPEED_SHARE * maxSpeed) {
        easing = new Easing(rise, longest);
      }
      double behind = easing.furthestFrom(path);
      boolean isNear =
          behind <= Math.min(metres, FURTHEST) && easing.topSpeed(path) <= SPEED_SHARE * maxSpeed;
      double peak = easing.firstAcceleration(path);
      // The distance falls as the acceleration rises, and a near miss is worth a little more.
      boolean isNearlyNear = behind > metres && behind * peak <= STRETCH * acceleration * metres;
      boolean isHard = behind <= FURTHEST && peak >= 0.98 * acceleration && !isNearlyNear;
      if (isNear || isHard || rise <= SHORTEST_RISE) {
        return easing;
      }
    }
  }

  /** In seconds, so many seconds after the start. */
  double delay(double seconds) {
    if (seconds < rise) {
      return seconds * Math.pow(1 - seconds / (3 * rise), 2);
    }
    double share = Math.min(1, (seconds - rise) / (length - rise));
    return 4 * rise / 9 * (1 - share * share * (3 - 2 * share));
  }

  /** The times at which its acceleration jumps. */
  DoubleStream joints() {
    return length > 3.01 * rise ? DoubleStream.of(rise, length) : DoubleStream.of(length);
  }

  /** The most metres by which it is behind a path. */
  double furthestFrom(DoubleFunction<double[]> path) {
    return DoubleStream.concat(DoubleStream.of(rise), times())
        .map(time -> Vectors.distance(path.apply(time), along(path, time)))
        .max()
        .orElseThrow();
  }

  /** In m/s². It is greatest at the start. */
  private double firstAcceleration(DoubleFunction<double[]> path) {
    double speed = Vectors.distance(path.apply(0), path.apply(rise)) / rise;
    return 4 * speed / (3 * rise);
  }

  private double topSpeed(DoubleFunction<double[]> path) {
    double step = length / SAMPLES;
    return times()
            .flatMap(
                time -> Arrays.stream(Vectors.minus(along(path, time), along(path, time - step))))
            .map(Math::abs)
            .max()
            .orElseThrow()
        / step;
  }

  private double[] along(DoubleFunction<double[]> path, double seconds) {
    return path.apply(seconds - delay(seconds));
  }

  private DoubleStream times() {
    return IntStream.rangeClosed(1, SAMPLES).mapToDouble(i -> length * i / SAMPLES);
  }
}
