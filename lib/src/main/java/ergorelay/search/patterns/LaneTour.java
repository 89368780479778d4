package ergorelay.search.patterns;

import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Flies the best stretches of some lanes: those worth more than a threshold, which is set so that
 * the tour fills the sortie.
 */
final class LaneTour {
  /**
   * Poor ground of up to so many points along a lane is flown over, since that is quicker than
   * turning.
   */
  private static final int LONGEST_GAP = 6;

  /** Only the best so many stretches are kept, since ordering them takes quadratic time. */
  private static final int MOST_STRETCHES = 400;

  private static final int FITTING_ROUNDS = 4;

  /** A tour fills the sortie if it takes between these shares of it. The excess is cut off. */
  private static final double NEARLY_FULL = 0.99;

  private static final double OVERFULL = 1.03;

  /**
   * The part of a curve between two obstacles or walls, with the mean value across the swath at
   * each point.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Lane(List<double[]> points, double[] values) {}

  private final Ground ground;
  private final FlightBudget budget;
  private final double step;

  /** Lanes lie closer than they must only if there is time to spare. */
  private final boolean thorough;

  private final List<Lane> lanes = new ArrayList<>();
  private final StretchOrder order;

  private LaneTour(Ground ground, FlightBudget budget, Lanes family, double[] entry) {
    this.ground = ground;
    this.budget = budget;
    step = family.step();
    thorough = family.spacing() < ground.spacing;
    order = new StretchOrder(ground, budget, entry);
  }

  /**
   * Some curves of a family, laid on every layer.
   *
   * @param side a place (x, y) near which the tour must begin; if there is none, it goes where it
   *     gains soonest
   */
  static Tour of(
      Ground ground,
      FlightBudget budget,
      Lanes family,
      List<List<double[]>> curves,
      Optional<double[]> side) {
    double[] entry =
        side.map(place -> ground.point(place[0], place[1], ground.levels[0]))
            .filter(ground.roadmap::canReach)
            .orElse(budget.start());
    LaneTour builder = new LaneTour(ground, budget, family, entry);
    for (double level : ground.levels) {
      curves.forEach(curve -> builder.clip(curve, level, family.share()));
    }
    return side.isPresent() ? builder.fitted() : builder.fitted().earlier();
  }

  private void clip(List<double[]> curve, double level, Share share) {
    List<double[]> points = new ArrayList<>();
    for (double[] flat : curve) {
      double[] point = ground.point(flat[0], flat[1], level);
      boolean usable = ground.holds(point) && share.owns().test(flat);
      if (!usable
          || !ground.roadmap.isFree(
              points.isEmpty() ? point : points.get(points.size() - 1), point)) {
        keep(points);
        points = new ArrayList<>();
      }
      if (usable && (!points.isEmpty() || ground.roadmap.isFree(point, point))) {
        points.add(point);
      }
    }
    keep(points);
  }

  private void keep(List<double[]> points) {
    if (points.isEmpty() || !ground.roadmap.canReach(points.get(0))) {
      return;
    }
    double[] values = new double[points.size()];
    for (int i = 0; i < values.length; i++) {
      double[] point = points.get(i);
      double[] ahead =
          Vectors.minus(
              points.get(Math.min(values.length - 1, i + 1)), points.get(Math.max(0, i - 1)));
      double[] side = ground.point(-ahead[1], ahead[0], 0);
      double quarter = ground.spacing / 4 / Math.max(Vectors.norm(side), 1e-9 * step);
      for (double offset = -1.5; offset <= 1.5; offset++) {
        values[i] += ground.value(Vectors.plus(point, offset * quarter, side)) / 4;
      }
    }
    lanes.add(new Lane(points, values));
  }

  private Tour fitted() {
    double[] values =
        lanes.stream()
            .flatMapToDouble(lane -> Arrays.stream(lane.values()))
            .filter(value -> value > 0)
            .toArray();
    double onLanes = 0.9 * budget.seconds();
    double threshold = Double.NaN;
    Tour tour = new Tour(ground, budget);
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      double next = ground.threshold(values, step, budget.speed(), onLanes);
      if (next == threshold) {
        break;
      }
      threshold = next;
      tour = order.shortest(stretches(threshold), threshold);
      double taken = order.secondsWithWayHome(tour);
      if (taken >= NEARLY_FULL * budget.seconds() && taken <= OVERFULL * budget.seconds()) {
        return tour;
      }
      onLanes = Math.max(onLanes / 3, onLanes + 0.9 * (1.01 * budget.seconds() - taken));
    }
    // Even ground has no threshold that fits, so the nearest of it is taken.
    return order.secondsWithWayHome(tour) > OVERFULL * budget.seconds()
        ? order.nearestFirst(stretches(threshold))
        : tour;
  }

  private List<StretchOrder.Stretch> stretches(double threshold) {
    List<StretchOrder.Stretch> stretches = new ArrayList<>();
    for (Lane lane : lanes) {
      int first = -1;
      int last = -1;
      for (int i = 0; i <= lane.values().length; i++) {
        if (i < lane.values().length && lane.values()[i] > threshold) {
          first = first < 0 ? i : first;
          last = i;
        } else if (first >= 0 && (i == lane.values().length || i - last > LONGEST_GAP)) {
          stretches.add(stretch(lane, first, last, threshold));
          first = -1;
        }
      }
    }
    return stretches.stream()
        .sorted(Comparator.comparingDouble(stretch -> -stretch.gain()))
        .limit(MOST_STRETCHES)
        .toList();
  }

  /** The sensor sees past the ends, so they are drawn in by a point to save time. */
  private StretchOrder.Stretch stretch(Lane lane, int first, int last, double threshold) {
    int trim = last - first >= 3 && !thorough ? 1 : 0;
    List<double[]> points = lane.points().subList(first + trim, last + 1 - trim);
    double[] seconds = new double[points.size() - 1];
    Arrays.setAll(
        seconds,
        i ->
            Vectors.distance(points.get(i), points.get(i + 1))
                * ground.pace(lane.values()[first + trim + i], threshold, budget.speed()));
    return new StretchOrder.Stretch(
        points, seconds, step * Arrays.stream(lane.values(), first, last + 1).sum());
  }
}
