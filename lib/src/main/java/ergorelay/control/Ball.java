package ergorelay.control;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Arrays;

/** A round keep-out zone. Its surface is outside. */
public final class Ball implements Obstacle {
  private final double[] center;
  private final double radius;

  Ball(double[] center, double radius) {
    this.center = Require.finite("center", center);
    this.radius = Require.positive("radius", radius);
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
    return Vectors.distance(Vectors.nearestOnSegment(from, to, center), center)
        < (radius + margin) * (1 - 1e-9);
  }

  @Override
  public String toString() {
    return "the obstacle at " + Arrays.toString(center);
  }
}
