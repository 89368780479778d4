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
  public String toString() {
    return "the box from " + extent;
  }
}
