package ergorelay.control;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A round keep-out zone. Its surface is outside. */
public final class Ball implements Obstacle {
  private static final int CORNERS = 12;

  private final double[] center;
  private final double radius;

  /** The agent that stands at its centre, or empty. */
  private final String parked;

  Ball(double[] center, double radius) {
    this(center, radius, "");
  }

  private Ball(double[] center, double radius, String parked) {
    this.parked = parked;
    this.center = Require.finite("center", center);
    this.radius = Require.positive("radius", radius);
  }

  /** The separation round an agent on its station. No clearance is added to it. */
  @Internal
  public static Ball roundParked(String agent, double[] center, double radius) {
    return new Ball(center, radius, agent);
  }

  @Internal
  public boolean isRoundParked() {
    return !parked.isEmpty();
  }

  public double[] center() {
    return center.clone();
  }

  public double radius() {
    return radius;
  }

  @Override
  @Internal
  public void checkIn(Space space) {
    Require.that(
        center.length == space.dimension(),
        "center",
        "%s has %d coordinates, but the space has %d",
        this,
        center.length,
        space.dimension());
  }

  @Override
  public boolean blocks(double[] from, double[] to) {
    return blocks(from, to, 0);
  }

  @Override
  @Internal
  public boolean blocks(double[] from, double[] to, double margin) {
    // Most legs are far away, and a roadmap asks about millions.
    for (int axis = 0; axis < center.length; axis++) {
      double one = from[axis] - center[axis];
      double other = to[axis] - center[axis];
      double reach = radius + margin;
      if ((one > reach && other > reach) || (one < -reach && other < -reach)) {
        return false;
      }
    }
    return Vectors.distance(Vectors.nearestOnSegment(from, to, center), center)
        < (radius + margin) * (1 - 1e-9);
  }

  @Override
  @Internal
  public List<ConvexZone> zones() {
    return List.of(
        (from, to) -> {
          double[] nearest = Vectors.nearestOnSegment(from, to, center);
          double distance = Vectors.distance(nearest, center);
          double share =
              Vectors.distance(from, nearest)
                  / Math.max(Vectors.distance(from, to), Double.MIN_NORMAL);
          return new ConvexZone.Approach(
              distance - radius,
              share,
              Vectors.times(1 / Math.max(distance, 1e-9 * radius), Vectors.minus(nearest, center)));
        });
  }

  /**
   * The corners of a polygon round it, or in three dimensions of one round each of three great
   * circles.
   */
  @Override
  @Internal
  public List<double[]> waypoints(Space space, double margin) {
    double reach = (radius + margin) / Math.cos(Math.PI / CORNERS);
    List<double[]> points = new ArrayList<>();
    for (int axis = 0; axis < (center.length == 3 ? 3 : 1); axis++) {
      for (int corner = 0; corner < CORNERS; corner++) {
        double[] point = center.clone();
        point[axis] += reach * Math.cos(2 * Math.PI * corner / CORNERS);
        point[(axis + 1) % point.length] += reach * Math.sin(2 * Math.PI * corner / CORNERS);
        points.add(point);
      }
    }
    return points;
  }

  @Override
  public String toString() {
    return isRoundParked()
        ? "the separation round the parked " + parked
        : "the obstacle at " + Arrays.toString(center);
  }
}
