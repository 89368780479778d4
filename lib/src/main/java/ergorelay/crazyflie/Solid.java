package ergorelay.crazyflie;

import ergorelay.control.Airspace;
import ergorelay.control.Ball;
import ergorelay.control.Box;
import ergorelay.control.Obstacle;
import ergorelay.control.Polygon;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An obstacle as something to keep a true distance from. It goes on for ever along any axis that it
 * does not have.
 *
 * @param distance the metres from a point in three dimensions, and 0 inside
 * @param radius the metres by which it is rounded: a ball's radius, and 0 for one with corners
 * @param widest the z under which it overhangs: a ball's centre or a box's bottom
 */
record Solid(Obstacle obstacle, ToDoubleFunction<double[]> distance, double radius, double widest) {
  /** Metres between the points that are tried along a path, where it is nearest. */
  private static final double FINEST = 5e-4;

  static Solid of(Obstacle obstacle) {
    if (obstacle instanceof Ball ball) {
      double[] centre = ball.center();
      return new Solid(
          ball,
          point -> Math.max(0, Vectors.distance(centre, point) - ball.radius()),
          ball.radius(),
          z(centre));
    }
    if (obstacle instanceof Box box) {
      double[] min = box.min();
      Airspace inside = new Airspace(new Space(min, box.max()), List.of(), 0);
      return new Solid(box, inside::excess, 0, z(min));
    }
    Polygon polygon = (Polygon) obstacle;
    double[][] corners = polygon.corners();
    return new Solid(
        polygon,
        point -> {
          double[] place = Arrays.copyOf(point, 2);
          return polygon.contains(place) ? 0 : toOutline(corners, place);
        },
        0,
        Double.NEGATIVE_INFINITY);
  }

  /** The least metres from the lines that join some points, or a bound if that is less. */
  double distance(List<double[]> path, double bound) {
    double least = Math.min(bound, distance.applyAsDouble(path.get(path.size() - 1)));
    double along = 0;
    for (int i = 1; i < path.size() && least > 0; i++) {
      double length = Vectors.distance(path.get(i - 1), path.get(i));
      while (along < length) {
        double metres =
            distance.applyAsDouble(Vectors.between(path.get(i - 1), path.get(i), along / length));
        least = Math.min(least, metres);
        // No point within this stride can be nearer than the least so far.
        along += Math.max(FINEST, metres - least);
      }
      along -= length;
    }
    return least;
  }

  private static double toOutline(double[][] corners, double[] place) {
    return IntStream.range(0, corners.length)
        .mapToObj(
            i -> Vectors.nearestOnSegment(corners[i], corners[(i + 1) % corners.length], place))
        .mapToDouble(nearest -> Vectors.distance(nearest, place))
        .min()
        .orElseThrow();
  }

  private static double z(double[] point) {
    return point.length == 3 ? point[2] : Double.NEGATIVE_INFINITY;
  }
}
