package ergorelay.search.belief;

import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Vectors;

/**
 * One straight leg of a sensor, which tells when a point is in its view. It is used by one thread.
 */
final class Pass {
  final double[] from;
  final double[] to;

  /** The seconds between which the point last asked about is in view. */
  double enters;

  double leaves;

  private final double start;
  private final double seconds;
  private final double squaredRadius;
  private final double squaredLength;

  Pass(TimedPath timed, int leg, double radius) {
    from = timed.path().point(leg);
    to = timed.path().point(leg + 1);
    start = timed.start() + timed.path().time(leg);
    seconds = timed.path().time(1);
    squaredRadius = radius * radius;
    squaredLength = Math.pow(Vectors.distance(from, to), 2);
  }

  /** For the point that begins at an index. */
  boolean sees(double[] points, int first) {
    double along = 0;
    double squared = 0;
    for (int axis = 0; axis < from.length; axis++) {
      double offset = points[first + axis] - from[axis];
      along += offset * (to[axis] - from[axis]);
      squared += offset * offset;
    }
    if (squaredLength < 1e-18 * squaredRadius) {
      enters = start;
      leaves = start + seconds;
      return squared <= squaredRadius;
    }
    // The roots of |from + s (to − from) − point|² = radius².
    double discriminant = along * along - squaredLength * (squared - squaredRadius);
    if (discriminant <= 0) {
      return false;
    }
    double root = Math.sqrt(discriminant);
    enters = start + seconds * Math.max(0, (along - root) / squaredLength);
    leaves = start + seconds * Math.min(1, (along + root) / squaredLength);
    return leaves > enters;
  }
}
