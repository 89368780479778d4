package ergorelay.control;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Require;
import java.util.Arrays;

/** A ball that no agent may enter. Lengths are in metres. */
public final class Obstacle {
  private final double[] center;
  private final double radius;

  public Obstacle(double[] center, double radius) {
    this.center = Require.finite("center", center);
    this.radius = Require.positive("radius", radius);
  }

  public double[] center() {
    return center.clone();
  }

  public double radius() {
    return radius;
  }

  /** Least distance from the ball's surface, negative if the path enters it. */
  public double clearance(Trajectory path) {
    return path.closestApproach(center) - radius;
  }

  public boolean contains(double... point) {
    return Vectors.distance(point, center) < radius;
  }

  @Override
  public String toString() {
    return "the obstacle at " + Arrays.toString(center);
  }
}
