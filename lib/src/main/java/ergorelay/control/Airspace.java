package ergorelay.control;

import ergorelay.ergodic.Space;
import ergorelay.validation.Internal;
import java.util.List;

/**
 * Where agents may fly. It is apart from the box of the Fourier basis, which only has to hold it.
 *
 * @param separation the least metres between two agents
 */
@Internal
public record Airspace(Space bounds, List<Obstacle> obstacles, double separation) {
  /** The metres by which a point lies outside the bounds, or 0. */
  public double excess(double[] point) {
    double squared = 0;
    for (int axis = 0; axis < bounds.dimension(); axis++) {
      double beyond =
          Math.max(0, Math.max(bounds.min(axis) - point[axis], point[axis] - bounds.max(axis)));
      squared += beyond * beyond;
    }
    return Math.sqrt(squared);
  }
}
