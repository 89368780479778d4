package ergorelay.control;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A keep-out zone along the axes. Its walls are inside. */
public final class Box implements Obstacle {
  private final Space extent;
  private final Polytope polytope;

  Box(double[] min, double[] max) {
    extent = new Space(min, max);
    List<Polytope.Face> faces = new ArrayList<>();
    for (int axis = 0; axis < min.length; axis++) {
      double[] outwards = new double[min.length];
      outwards[axis] = 1;
      faces.add(new Polytope.Face(outwards, max[axis]));
      faces.add(new Polytope.Face(Vectors.times(-1, outwards), -min[axis]));
    }
    polytope = new Polytope(faces);
  }

  public double[] min() {
    return IntStream.range(0, extent.dimension()).mapToDouble(extent::min).toArray();
  }

  public double[] max() {
    return IntStream.range(0, extent.dimension()).mapToDouble(extent::max).toArray();
  }

  @Internal
  public Polytope polytope() {
    return polytope;
  }

  @Override
  @Internal
  public void checkIn(Space space) {
    int given = extent.dimension();
    Require.that(
        given == space.dimension() || (given == 2 && space.dimension() == 3),
        "min",
        "%s has %d coordinates, but the space has %d",
        this,
        given,
        space.dimension());
  }

  @Override
  public boolean blocks(double[] from, double[] to) {
    return blocks(from, to, 0);
  }

  @Override
  @Internal
  public boolean blocks(double[] from, double[] to, double margin) {
    return polytope.blocks(from, to, margin);
  }

  @Override
  @Internal
  public List<ConvexZone> zones() {
    return List.of(polytope);
  }

  /**
   * Its corners, and in three dimensions the middles of its edges, which are moved into the space.
   */
  @Override
  @Internal
  public List<double[]> waypoints(Space space, double margin) {
    int dimension = space.dimension();
    List<double[]> points = new ArrayList<>();
    for (int code = 0; code < Math.pow(3, dimension); code++) {
      double[] point = new double[dimension];
      int middles = 0;
      for (int axis = 0, rest = code; axis < dimension; axis++, rest /= 3) {
        boolean endless = axis >= extent.dimension();
        double low =
            Math.max(space.min(axis), endless ? space.min(axis) : extent.min(axis) - margin);
        double high =
            Math.min(space.max(axis), endless ? space.max(axis) : extent.max(axis) + margin);
        point[axis] = low + (high - low) * (rest % 3) / 2;
        middles += rest % 3 == 1 ? 1 : 0;
      }
      if (middles <= dimension - 2) {
        points.add(point);
      }
    }
    return points;
  }

  @Override
  public String toString() {
    return "the box from " + extent;
  }
}
