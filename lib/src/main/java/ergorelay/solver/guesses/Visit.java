package ergorelay.solver.guesses;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Vectors;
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
record Visit(String name, double[] place, double[] spread, double mass) {
  /** About so many points of a density are looked at. */
  private static final int PROBES = 40_000;

  /** Cells with less than this share of the heaviest one's mass are not visited. */
  private static final double NEGLIGIBLE = 0.05;

  Visit withMass(double mass) {
    return new Visit(name, place, spread, mass);
  }

  /** A mixture's Gaussians, or for any other target about so many cells of a grid. */
  static List<Visit> of(Target target, Space space, int cells) {
    List<Visit> stops =
        target instanceof GaussianMixture mixture
            ? mixture.gaussians().stream().map(Visit::of).toList()
            : grid(target, space, cells);
    double total = stops.stream().mapToDouble(Visit::mass).sum();
    return stops.stream()
        .filter(stop -> stop.mass() > 0)
        .map(stop -> stop.withMass(stop.mass() / total))
        .toList();
  }

  private static Visit of(Gaussian gaussian) {
    double[][] covariance = gaussian.covariance();
    double[] spread =
        IntStream.range(0, covariance.length)
            .mapToDouble(d -> Math.sqrt(covariance[d][d]))
            .toArray();
    return new Visit(gaussian.name(), gaussian.mean(), spread, gaussian.weight());
  }

  private static List<Visit> grid(Target target, Space space, int cells) {
    int dimension = space.dimension();
    int[] counts = new int[dimension];
    Arrays.fill(counts, 1);
    int total = 1;
    for (int axis = 0; total < cells; axis = (axis + 1) % dimension) {
      total = total / counts[axis] * (counts[axis] + 1);
      counts[axis]++;
    }
    int fine = (int) Math.ceil(Math.pow((double) PROBES / total, 1.0 / dimension));
    List<Visit> stops = new ArrayList<>();
    for (int cell = 0; cell < total; cell++) {
      double[] corner = new double[dimension];
      double[] widths = new double[dimension];
      int rest = cell;
      for (int axis = 0; axis < dimension; axis++) {
        widths[axis] = space.size(axis) / counts[axis];
        corner[axis] = space.min(axis) + rest % counts[axis] * widths[axis];
        rest /= counts[axis];
      }
      stops.add(centreOfMass(total + ":" + cell, target, space, corner, widths, fine));
    }
    double heaviest = stops.stream().mapToDouble(Visit::mass).max().orElseThrow();
    return stops.stream().filter(stop -> stop.mass() >= NEGLIGIBLE * heaviest).toList();
  }

  /** Probes a cell at so many points along each axis. */
  private static Visit centreOfMass(
      String name, Target target, Space space, double[] corner, double[] widths, int probes) {
    double[] moment = new double[corner.length];
    double[] point = new double[corner.length];
    // A trace of mass everywhere, for a target so sparse that every probe misses it.
    double mass = 0;
    for (int probe = 0; probe < Math.pow(probes, corner.length); probe++) {
      for (int axis = 0, rest = probe; axis < point.length; axis++, rest /= probes) {
        point[axis] = corner[axis] + (rest % probes + 0.5) * widths[axis] / probes;
      }
      double density = target.density(space, point) + 1e-100;
      mass += density;
      Vectors.addScaled(moment, density, point);
    }
    return new Visit(name, Vectors.times(1 / mass, moment), Vectors.times(0.1, widths), mass);
  }
}
