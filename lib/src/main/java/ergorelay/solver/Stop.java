package ergorelay.solver;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A place where a first guess lingers.
 *
 * @param spread standard deviation along each axis, in metres
 * @param mass the share of time that it deserves
 */
@SuppressWarnings("ArrayRecordComponent") // Told apart by name, and never changed.
record Stop(String name, double[] place, double[] spread, double mass) {
  Stop withMass(double mass) {
    return new Stop(name, place, spread, mass);
  }

  /** A mixture's Gaussians, or for any other target about so many cells of a grid. */
  static List<Stop> of(Target target, Space space, int cells) {
    List<Stop> stops =
        target instanceof GaussianMixture mixture
            ? mixture.gaussians().stream().map(Stop::of).toList()
            : grid(target, space, cells);
    double total = stops.stream().mapToDouble(Stop::mass).sum();
    return stops.stream()
        .filter(stop -> stop.mass() > 0)
        .map(stop -> stop.withMass(stop.mass() / total))
        .toList();
  }

  private static Stop of(Gaussian gaussian) {
    double[][] covariance = gaussian.covariance();
    double[] spread =
        IntStream.range(0, covariance.length)
            .mapToDouble(d -> Math.sqrt(covariance[d][d]))
            .toArray();
    return new Stop(gaussian.name(), gaussian.mean(), spread, gaussian.weight());
  }

  private static List<Stop> grid(Target target, Space space, int cells) {
    int dimension = space.dimension();
    int[] counts = new int[dimension];
    Arrays.fill(counts, 1);
    int total = 1;
    for (int axis = 0; total < cells; axis = (axis + 1) % dimension) {
      total = total / counts[axis] * (counts[axis] + 1);
      counts[axis]++;
    }
    List<Stop> stops = new ArrayList<>();
    for (int cell = 0; cell < total; cell++) {
      double[] place = new double[dimension];
      double[] spread = new double[dimension];
      int rest = cell;
      for (int axis = 0; axis < dimension; axis++) {
        double width = space.size(axis) / counts[axis];
        place[axis] = space.min(axis) + (rest % counts[axis] + 0.5) * width;
        spread[axis] = width / 10;
        rest /= counts[axis];
      }
      stops.add(new Stop(total + ":" + cell, place, spread, target.density(space, place)));
    }
    return stops;
  }
}
