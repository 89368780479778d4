package ergorelay.control;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Internal;
import java.util.List;
import java.util.stream.IntStream;

/** A zone that no agent may enter, at the knots or between them. Lengths are in metres. */
public sealed interface Obstacle permits Ball, Box, Polygon {
  static Ball ball(double[] center, double radius) {
    return new Ball(center, radius);
  }

  /** A box along the axes. With two coordinates in three dimensions, it has no top or bottom. */
  static Box box(double[] min, double[] max) {
    return new Box(min, max);
  }

  /** Corners (x, y) in order round the edge. It may be concave, and it holds for every z. */
  static Polygon polygon(double[]... corners) {
    return new Polygon(corners);
  }

  /** Refuses a zone that makes no sense in a space. */
  @Internal
  void checkIn(Space space);

  /** Whether the straight leg between two points enters the zone. */
  boolean blocks(double[] from, double[] to);

  /** The same for the zone with its surface moved outwards by so many metres, or inwards. */
  @Internal
  boolean blocks(double[] from, double[] to, double margin);

  @Internal
  List<ConvexZone> zones();

  /** Points so many metres off its surface, through which a short way round it can lead. */
  @Internal
  List<double[]> waypoints(Space space, double margin);

  default boolean contains(double... point) {
    return blocks(point, point);
  }

  default boolean blocks(Trajectory path) {
    return IntStream.range(1, path.knots())
        .anyMatch(knot -> blocks(path.point(knot - 1), path.point(knot)));
  }
}
