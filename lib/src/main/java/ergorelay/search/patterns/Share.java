package ergorelay.search.patterns;

import ergorelay.ergodic.Vectors;
import ergorelay.search.belief.Grid;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One agent's part of the ground, seen from above.
 *
 * @param owns whether a place belongs to it
 * @param best an even sample of its places that are worth the flight
 * @param pitch about how many metres apart those lie
 */
record Share(Predicate<double[]> owns, List<double[]> best, double pitch) {
  /** At most about so many cells are looked at. */
  private static final int MOST_SAMPLED = 6000;

  /** About this share of a sortie is spent on lanes, and the rest on turns and transit. */
  private static final double ON_LANES = 0.95;

  /** The best ground that a team has time for. */
  static Share ofTeam(Ground ground, List<FlightBudget> team) {
    Grid grid = ground.grid;
    int[] worthy = IntStream.range(0, grid.size()).filter(cell -> ground.value(cell) > 0).toArray();
    double stride = Math.max(1, (double) worthy.length / MOST_SAMPLED);
    // The jitter keeps the sample from falling into columns.
    Random jitter = new Random(0);
    int[] cells =
        IntStream.range(0, (int) (worthy.length / stride))
            .map(i -> worthy[(int) ((i + jitter.nextDouble()) * stride)])
            .toArray();
    double crossSection =
        ground.spacing * (grid.dimension() == 3 ? ground.bounds.size(2) / ground.levels.length : 1);
    double threshold =
        ground.threshold(
            Arrays.stream(cells).mapToDouble(ground::value).toArray(),
            stride * grid.cellVolume() / crossSection,
            team.stream().mapToDouble(FlightBudget::speed).average().orElseThrow(),
            ON_LANES * team.stream().mapToDouble(FlightBudget::seconds).sum());
    List<double[]> best =
        Arrays.stream(cells)
            .filter(cell -> ground.value(cell) > threshold)
            .mapToObj(grid::centre)
            .toList();
    return new Share(
        place -> true, best, Math.max(grid.width(0), grid.width(1)) * Math.sqrt(stride));
  }

  /**
   * Parallel strips across a direction, at an angle in radians, in the order in which the agents
   * stand.
   */
  List<Share> strips(List<FlightBudget> team, double angle) {
    ToDoubleFunction<double[]> across = along(angle);
    return split(team, across, across);
  }

  /**
   * Sectors about a centre.
   *
   * @param turn the share of a sector by which they are turned
   */
  List<Share> sectors(List<FlightBudget> team, double[] centre, double turn) {
    double first = bearing(centre, team.get(0).start()) - 2 * Math.PI * (0.5 + turn) / team.size();
    return split(
        team,
        place -> wrapped(bearing(centre, place) - first),
        start -> wrapped(bearing(centre, start) - first));
  }

  /** Parts in proportion to the agents' speeds, by a coordinate. */
  private List<Share> split(
      List<FlightBudget> team,
      ToDoubleFunction<double[]> coordinate,
      ToDoubleFunction<double[]> rank) {
    double[] sorted = best.stream().mapToDouble(coordinate).sorted().toArray();
    List<Integer> order =
        IntStream.range(0, team.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> rank.applyAsDouble(team.get(i).start())))
            .toList();
    double total = team.stream().mapToDouble(FlightBudget::speed).sum();
    Share[] shares = new Share[team.size()];
    double before = 0;
    double low = Double.NEGATIVE_INFINITY;
    for (int agent : order) {
      before += team.get(agent).speed();
      double from = low;
      double to =
          agent == order.get(order.size() - 1) || sorted.length == 0
              ? Double.POSITIVE_INFINITY
              : sorted[Math.min(sorted.length - 1, (int) (sorted.length * before / total))];
      shares[agent] =
          where(
              place -> {
                double value = coordinate.applyAsDouble(place);
                return value >= from && value < to;
              });
      low = to;
    }
    return List.of(shares);
  }

  /** The best place nearest to a point, of those on its near side in a direction. */
  double[] side(double angle, double[] point) {
    ToDoubleFunction<double[]> across = along(angle);
    double edge = best.stream().mapToDouble(across).min().orElseThrow() + pitch;
    return best.stream()
        .filter(place -> across.applyAsDouble(place) <= edge)
        .min(
            Comparator.comparingDouble(
                place -> Math.hypot(place[0] - point[0], place[1] - point[1])))
        .orElseThrow();
  }

  Share where(Predicate<double[]> test) {
    return new Share(owns.and(test), best.stream().filter(test).toList(), pitch);
  }

  /**
   * Its groups of best places that hang together, the largest first. Gaps under so many metres do
   * not part them.
   */
  List<List<double[]>> clusters(double gap) {
    double width = Math.max(gap, 2 * pitch);
    Map<List<Long>, List<double[]>> squares =
        best.stream()
            .collect(
                Collectors.groupingBy(
                    place -> List.of(Math.round(place[0] / width), Math.round(place[1] / width)),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<List<double[]>> clusters = new ArrayList<>();
    while (!squares.isEmpty()) {
      List<double[]> cluster = new ArrayList<>();
      Deque<List<Long>> open = new ArrayDeque<>(List.of(squares.keySet().iterator().next()));
      while (!open.isEmpty()) {
        List<Long> square = open.remove();
        List<double[]> places = squares.remove(square);
        if (places != null) {
          cluster.addAll(places);
          IntStream.range(0, 9)
              .forEach(
                  near ->
                      open.add(
                          List.of(square.get(0) + near % 3 - 1, square.get(1) + near / 3 - 1)));
        }
      }
      clusters.add(cluster);
    }
    clusters.sort(Comparator.comparingInt(cluster -> -cluster.size()));
    return clusters;
  }

  /** The coordinate along a direction, at an angle in radians. */
  static ToDoubleFunction<double[]> along(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return place -> cos * place[0] + sin * place[1];
  }

  static double[] centroid(List<double[]> places) {
    double[] sum = new double[2];
    places.forEach(place -> Vectors.addScaled(sum, 1.0 / places.size(), place));
    return sum;
  }

  /** The angle of the direction in which some places spread most. */
  static double principalAngle(List<double[]> places) {
    double[] centre = centroid(places);
    double stretch = 0;
    double shear = 0;
    for (double[] place : places) {
      stretch += Math.pow(place[0] - centre[0], 2) - Math.pow(place[1] - centre[1], 2);
      shear += 2 * (place[0] - centre[0]) * (place[1] - centre[1]);
    }
    return Math.atan2(shear, stretch) / 2;
  }

  static boolean isElongated(List<double[]> places) {
    double angle = principalAngle(places);
    return deviation(places, angle) > 1.15 * deviation(places, angle + Math.PI / 2);
  }

  /** The standard deviation along a direction, in metres. */
  static double deviation(List<double[]> places, double angle) {
    return Math.sqrt(
        StatUtils.populationVariance(places.stream().mapToDouble(along(angle)).toArray()));
  }

  private static double bearing(double[] from, double[] to) {
    return Math.atan2(to[1] - from[1], to[0] - from[0]);
  }

  private static double wrapped(double angle) {
    return angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));
  }
}
