package ergorelay.solver.guesses;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** First guesses for a descent: itineraries turned into timed paths, with their symmetry broken. */
public final class FirstGuesses {
  /** The share of the horizon spent between Gaussians rather than on them. */
  private static final double TRAVEL = 0.35;

  /** A guess among obstacles may be so many times as long as its agent can fly. */
  private static final double STRETCH = 1.3;

  private static final int CORNERS_PER_LOOP = 12;

  /** For agents that cannot turn at once, corners are rounded over this share of the horizon. */
  private static final double SMOOTHING = 0.03;

  private static final int SMOOTHING_POINTS = 8;

  private final Problem problem;
  private final Roadmap roadmap;
  private final Random random;

  private FirstGuesses(Problem problem, Random random) {
    this.problem = problem;
    this.random = random;
    roadmap = Roadmap.of(problem);
  }

  /** So many guesses, each with a trajectory for every flight. */
  public static List<List<Trajectory>> of(Problem problem, int count, long seed) {
    Random random = new Random(seed);
    FirstGuesses starts = new FirstGuesses(problem, random);
    Itineraries itineraries = new Itineraries(problem, starts.roadmap, random);
    boolean gaussians = problem.metric().target() instanceof GaussianMixture;
    long free =
        problem.flights().stream().filter(flight -> itineraries.regions(flight).isEmpty()).count();
    // Guesses are dealt in turn from several ranked lists, since no one kind is always best.
    List<List<List<List<Visit>>>> rankings = new ArrayList<>();
    if (gaussians) {
      rankings.add(itineraries.shortestFirst(true, 0, Set.of()));
      Set<String> optional = dispensable(problem);
      if (!optional.isEmpty()) {
        rankings.add(itineraries.shortestFirst(true, 0, optional));
      }
      if (free > 1) {
        rankings.add(itineraries.shortestFirst(false, 0, Set.of()));
      }
    } else if (!problem.walls().isEmpty()) {
      // A descent seldom finds a room that its guess left out. Agents that divide the rooms all
      // pass through the first ones, which are then covered too much.
      int agents = problem.flights().size();
      rankings.add(itineraries.shortestFirst(true, 8 * agents, Set.of()));
      rankings.add(itineraries.shortestFirst(false, 36, Set.of()));
      rankings.add(itineraries.shortestFirst(true, 4 * agents, Set.of()));
      rankings.add(itineraries.shortestFirst(true, 16 * agents, Set.of()));
    } else {
      for (int cellsEach : new int[] {8, 4, 16, 2}) {
        rankings.add(
            itineraries.shortestFirst(true, cellsEach * problem.flights().size(), Set.of()));
      }
    }
    List<List<Trajectory>> guesses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<List<List<Visit>>> ranking = rankings.get(i % rankings.size());
      List<List<Visit>> itinerary = ranking.get(i / rankings.size() % ranking.size());
      double travel = gaussians ? TRAVEL : 0.9;
      guesses.add(
          IntStream.range(0, itinerary.size())
              .mapToObj(a -> starts.path(problem.flights().get(a), itinerary.get(a), travel))
              .toList());
    }
    return guesses;
  }

  /** The Gaussians whose floor is so low that a plan might never go there. */
  private static Set<String> dispensable(Problem problem) {
    if (problem.mixingWeights().isEmpty()
        || !(problem.metric().target() instanceof GaussianMixture mixture)) {
      return Set.of();
    }
    double[] nowhere = new double[problem.metric().basis().size()];
    return problem.mixingWeights().get().floors(mixture).entrySet().stream()
        .filter(
            floor ->
                floor.getValue() == 0
                    || problem
                            .metric()
                            .withTarget(mixture.withWeights(Map.ofEntries(floor)))
                            .ofCoefficients(nowhere)
                        < problem.gamma())
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /**
   * A path through the stops. Among obstacles a descent is slow to give up a room, so the lightest
   * stops are dropped until the path fits the flight's time and knots.
   */
  private Trajectory path(Flight flight, List<Visit> tour, double travelShare) {
    double duration = problem.duration(flight);
    int legs = problem.span(flight).legs();
    Polyline line = line(flight, tour, travelShare);
    if (roadmap.isEmpty()) {
      return rounded(flight.vehicle(), line.sample(duration, legs));
    }
    Optional<Trajectory> path = line.knots(duration, legs, roadmap::isFree);
    double range = STRETCH * flight.vehicle().maxSpeed() * duration;
    if (tour.size() > 1 && path.filter(clear -> clear.length() <= range).isEmpty()) {
      return path(flight, shortened(flight, tour), travelShare);
    }
    return rounded(flight.vehicle(), path.orElseGet(() -> line.sample(duration, legs)));
  }

  /** Without a fifth of the stops: those with the least mass for their distance from the start. */
  private static List<Visit> shortened(Flight flight, List<Visit> tour) {
    List<Visit> kept = new ArrayList<>(tour);
    tour.stream()
        .sorted(
            Comparator.comparingDouble(
                stop -> stop.mass() / Vectors.distance(flight.start(), stop.place())))
        .limit(Math.max(1, tour.size() / 5))
        .forEach(kept::remove);
    return kept;
  }

  /** Travels from stop to stop at one speed, and circles each for its share of the time left. */
  private Polyline line(Flight flight, List<Visit> tour, double travelShare) {
    List<double[]> corners = new ArrayList<>(List.of(flight.start()));
    // For each leg, its share of the lingering; 0 marks travel.
    List<Double> lingering = new ArrayList<>();
    double mass = tour.stream().mapToDouble(Visit::mass).sum();
    for (Visit stop : tour) {
      List<double[]> loop = loop(stop).stream().map(point -> inSight(stop.place(), point)).toList();
      travel(corners, lingering, loop.get(0));
      for (double[] point : loop.subList(1, loop.size())) {
        double[] last = corners.get(corners.size() - 1);
        corners.add(roadmap.isFree(last, point) ? point : last);
      }
      lingering.addAll(
          Collections.nCopies(loop.size() - 1, stop.mass() / mass / (loop.size() - 1)));
    }
    flight.landing().ifPresent(landing -> travel(corners, lingering, landing));
    if (lingering.isEmpty()) {
      travel(corners, lingering, flight.start());
    }

    double[] travelled = new double[lingering.size()];
    Arrays.setAll(
        travelled,
        leg ->
            lingering.get(leg) > 0 ? 0 : Vectors.distance(corners.get(leg), corners.get(leg + 1)));
    double length = Math.max(Arrays.stream(travelled).sum(), Double.MIN_NORMAL);
    double travel =
        Math.min(
            0.95,
            Math.max(
                travelShare, length / (flight.vehicle().maxSpeed() * problem.duration(flight))));
    double[] arrivals = new double[corners.size()];
    for (int leg = 0; leg < travelled.length; leg++) {
      arrivals[leg + 1] =
          arrivals[leg] + travel * travelled[leg] / length + (1 - travel) * lingering.get(leg);
    }
    return new Polyline(corners, arrivals);
  }

  /** For an agent that cannot turn at once, corners are rounded as far as obstacles allow. */
  private Trajectory rounded(Vehicle vehicle, Trajectory path) {
    if (vehicle.isPlain() && Double.isInfinite(vehicle.maxAcceleration())) {
      return path;
    }
    for (double share = SMOOTHING; share == SMOOTHING || share * path.knots() > 0.5; share /= 2) {
      Trajectory smooth = smoothed(path, share);
      if (IntStream.range(1, path.knots())
          .allMatch(knot -> roadmap.isFree(smooth.point(knot - 1), smooth.point(knot)))) {
        return smooth;
      }
    }
    return path;
  }

  /** A moving average over a share of the path, which starts and ends at rest. */
  private static Trajectory smoothed(Trajectory path, double width) {
    double reach = width * path.duration();
    // The average reaches past both ends, where the path stands still, so the ends stay in place.
    return Trajectory.sample(
        path.duration(),
        path.knots(),
        time -> {
          double centre = time * (1 + 2 * width) - reach;
          double[] mean = new double[path.dimension()];
          for (int i = -SMOOTHING_POINTS; i <= SMOOTHING_POINTS; i++) {
            double share = (1 - (double) Math.abs(i) / SMOOTHING_POINTS) / SMOOTHING_POINTS;
            Vectors.addScaled(mean, share, path.at(centre + reach * i / SMOOTHING_POINTS));
          }
          return mean;
        });
  }

  /** A point of a loop, or one nearer to its centre if an obstacle is in the way. */
  private double[] inSight(double[] centre, double[] point) {
    if (roadmap.isFree(centre, point)) {
      return point;
    }
    double[] half = Vectors.between(centre, point, 0.5);
    return roadmap.isFree(centre, half) ? Vectors.between(centre, point, 0.4) : centre;
  }

  private void travel(List<double[]> corners, List<Double> lingering, double[] to) {
    List<double[]> route = roadmap.route(corners.get(corners.size() - 1), to);
    corners.addAll(route);
    lingering.addAll(Collections.nCopies(route.size(), 0.0));
  }

  /** An arc round a stop. Its random phases are what breaks the symmetry of a problem. */
  private List<double[]> loop(Visit stop) {
    Space space = problem.space();
    double phase = 2 * Math.PI * random.nextDouble();
    double sweep = (random.nextBoolean() ? 2 : -2) * Math.PI * (0.3 + 0.7 * random.nextDouble());
    List<double[]> corners = new ArrayList<>();
    for (int corner = 0; corner <= CORNERS_PER_LOOP; corner++) {
      double[] point = stop.place().clone();
      for (int axis = 0; axis < point.length; axis++) {
        int turns = axis / 2 + 1;
        double angle = turns * (phase + sweep * corner / CORNERS_PER_LOOP) + axis * Math.PI / 2;
        double offset = Math.min(stop.spread()[axis], space.size(axis) / 3) * Math.cos(angle);
        point[axis] = Math.max(space.min(axis), Math.min(space.max(axis), point[axis] + offset));
      }
      corners.add(point);
    }
    return corners;
  }
}
