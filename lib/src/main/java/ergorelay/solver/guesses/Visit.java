package ergorelay.solver.guesses;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A place where a first guess lingers.
 *
 * @param spread standard deviation along each axis, in metres
 * @param mass the share of time that it deserves
 */
@SuppressWarnings("ArrayRecordComponent") // Told apart by name, and never changed.
record Visit(String name, double[] place, double[] spread, double mass) {
  /** A stop is probed at about so many points, to find which of its parts see each other. */
  private static final int SIGHT_PROBES = 60;

  /** The spread of a cell, as a share of its width. */
  private static final double CELL_SPREAD = 0.1;

  /** A Gaussian is probed over so many standard deviations, from one side to the other. */
  private static final double GAUSSIAN_WIDTH = 4;

  /** About so many points of a density are looked at. */
  private static final int PROBES = 40_000;

  /** Cells with less than this share of the heaviest one's mass are not visited. */
  private static final double NEGLIGIBLE = 0.05;

  /** A density that is added everywhere, for a target so sparse that every probe misses it. */
  private static final double TRACE = 1e-100;

  Visit withMass(double mass) {
    return new Visit(name, place, spread, mass);
  }

  /**
   * A mixture's Gaussians, or for any other target about so many cells of a grid. One that walls
   * divide has a stop in each room, and none where no agent can go.
   */
  static List<Visit> of(Target target, Space space, int cells, Roadmap roadmap) {
    List<Visit> stops =
        target instanceof GaussianMixture mixture
            ? mixture.gaussians().stream().flatMap(g -> of(g, space, roadmap).stream()).toList()
            : grid(target, space, cells, roadmap);
    double total = stops.stream().mapToDouble(Visit::mass).sum();
    return stops.stream()
        .filter(stop -> stop.mass() > 0)
        .map(stop -> stop.withMass(stop.mass() / total))
        .toList();
  }

  private static List<Visit> of(Gaussian gaussian, Space space, Roadmap roadmap) {
    double[][] covariance = gaussian.covariance();
    double[] spread =
        IntStream.range(0, covariance.length)
            .mapToDouble(d -> Math.sqrt(covariance[d][d]))
            .toArray();
    Visit whole = new Visit(gaussian.name(), gaussian.mean(), spread, gaussian.weight());
    if (roadmap.isEmpty()) {
      return List.of(whole);
    }
    double[] widths = Vectors.times(GAUSSIAN_WIDTH, spread);
    Target alone = GaussianMixture.of(gaussian.withWeight(1));
    List<Visit> rooms =
        whole.rooms(alone, space, Vectors.plus(gaussian.mean(), -0.5, widths), widths, roadmap);
    double reached = rooms.stream().mapToDouble(Visit::mass).sum();
    // What lies in an obstacle still draws the plan to its edge.
    return rooms.isEmpty()
        ? List.of(whole.at(roadmap.reachableNear(whole.place), whole.mass))
        : notable(rooms).stream().map(r -> r.withMass(r.mass * whole.mass / reached)).toList();
  }

  private static List<Visit> grid(Target target, Space space, int cells, Roadmap roadmap) {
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
    List<Visit> rooms = new ArrayList<>();
    for (int cell = 0; cell < total; cell++) {
      double[] corner = new double[dimension];
      double[] widths = new double[dimension];
      int rest = cell;
      for (int axis = 0; axis < dimension; axis++) {
        widths[axis] = space.size(axis) / counts[axis];
        corner[axis] = space.min(axis) + rest % counts[axis] * widths[axis];
        rest /= counts[axis];
      }
      Visit stop = centreOfMass(total + ":" + cell, target, space, corner, widths, fine);
      stops.add(stop);
      if (!roadmap.isEmpty()) {
        rooms.addAll(stop.rooms(target, space, corner, widths, roadmap));
      }
    }
    return notable(
        rooms.isEmpty()
            ? stops.stream().map(s -> s.at(roadmap.reachableNear(s.place), s.mass)).toList()
            : rooms);
  }

  private static List<Visit> notable(List<Visit> stops) {
    double heaviest = stops.stream().mapToDouble(Visit::mass).max().orElseThrow();
    return stops.stream().filter(stop -> stop.mass() >= NEGLIGIBLE * heaviest).toList();
  }

  /** Divides the stop's box into the parts that are each in sight of one reachable point. */
  private List<Visit> rooms(
      Target target, Space space, double[] corner, double[] widths, Roadmap roadmap) {
    int count = (int) Math.ceil(Math.pow(SIGHT_PROBES, 1.0 / corner.length));
    List<Visit> left = new ArrayList<>();
    double total = 0;
    for (int probe = 0; probe < Math.pow(count, corner.length); probe++) {
      double[] point = probe(probe, count, corner, widths, new double[corner.length]);
      if (space.contains(point)) {
        double density = target.density(space, point) + TRACE;
        total += density;
        if (roadmap.isFree(point, point)) {
          left.add(at(point, density));
        }
      }
    }
    List<Visit> rooms = new ArrayList<>();
    while (!left.isEmpty()) {
      double[] middle = merged(left).place;
      Visit seed =
          Collections.min(left, Comparator.comparingDouble(p -> Vectors.distance(p.place, middle)));
      Map<Boolean, List<Visit>> seen =
          left.stream()
              .collect(Collectors.partitioningBy(p -> roadmap.isFree(seed.place, p.place)));
      Visit room = merged(seen.getOrDefault(true, List.of()));
      left = seen.getOrDefault(false, List.of());
      if (roadmap.canReach(seed.place)) {
        boolean central = roadmap.isFree(seed.place, room.place);
        rooms.add(at(central ? room.place : seed.place, mass * room.mass / total));
      }
    }
    return rooms;
  }

  /** Some parts of this stop as one, at their centre of mass. */
  private Visit merged(List<Visit> parts) {
    double sum = parts.stream().mapToDouble(Visit::mass).sum();
    double[] centre = new double[place.length];
    parts.forEach(part -> Vectors.addScaled(centre, part.mass / sum, part.place));
    return at(centre, sum);
  }

  private Visit at(double[] elsewhere, double share) {
    return new Visit(name, elsewhere, spread, share);
  }

  /** Writes and returns a point of a lattice on a cell, with so many along each axis. */
  private static double[] probe(
      int index, int count, double[] corner, double[] widths, double[] point) {
    for (int axis = 0, rest = index; axis < point.length; axis++, rest /= count) {
      point[axis] = corner[axis] + (rest % count + 0.5) * widths[axis] / count;
    }
    return point;
  }

  /** Probes a cell at so many points along each axis. */
  private static Visit centreOfMass(
      String name, Target target, Space space, double[] corner, double[] widths, int probes) {
    double[] moment = new double[corner.length];
    double[] point = new double[corner.length];
    double mass = 0;
    for (int probe = 0; probe < Math.pow(probes, corner.length); probe++) {
      double density = target.density(space, probe(probe, probes, corner, widths, point)) + TRACE;
      mass += density;
      Vectors.addScaled(moment, density, point);
    }
    return new Visit(
        name, Vectors.times(1 / mass, moment), Vectors.times(CELL_SPREAD, widths), mass);
  }
}
