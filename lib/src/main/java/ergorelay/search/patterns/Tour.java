package ergorelay.search.patterns;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A line of flight that is built up from an agent's start, and then cut into knots. */
final class Tour {
  private final Ground ground;
  private final FlightBudget budget;
  private final boolean windy;
  private final List<double[]> points = new ArrayList<>();
  private final List<Double> times = new ArrayList<>();

  Tour(Ground ground, FlightBudget budget) {
    this.ground = ground;
    this.budget = budget;
    windy = Vectors.norm(budget.limit().wind()) > 0;
    points.add(budget.start());
    times.add(budget.speed() / (2 * budget.acceleration())); // Lost in speeding up.
  }

  double[] end() {
    return points.get(points.size() - 1);
  }

  double seconds() {
    return times.get(times.size() - 1);
  }

  /** Goes straight to a point in so many seconds, or in more if a headwind slows it. */
  void add(double[] point, double seconds) {
    times.add(
        seconds() + (windy ? Math.max(seconds, budget.limit().seconds(end(), point)) : seconds));
    points.add(point);
  }

  /** Goes to a point round obstacles, at full speed, but in no less than so many seconds. */
  void travel(double[] to, double leastSeconds) {
    List<double[]> route = ground.roadmap.route(end(), to);
    double metres = length(end(), route);
    double pace = Math.max(1 / budget.speed(), metres > 0 ? leastSeconds / metres : 0);
    route.forEach(corner -> add(corner, pace * Vectors.distance(end(), corner)));
  }

  static double length(double[] from, List<double[]> route) {
    double metres = 0;
    for (int i = 0; i < route.size(); i++) {
      metres += Vectors.distance(i == 0 ? from : route.get(i - 1), route.get(i));
    }
    return metres;
  }

  /** The same points from the last to the first. */
  Tour reversed() {
    Tour other = new Tour(ground, budget);
    for (int i = points.size() - 1; i > 0; i--) {
      if (i == points.size() - 1) {
        other.travel(points.get(i), 0);
      } else {
        other.add(points.get(i), times.get(i + 1) - times.get(i));
      }
    }
    return other;
  }

  /**
   * This or its reverse: whichever reaches the better ground sooner, if both fit the budget as
   * well.
   */
  Tour earlier() {
    return Vectors.distance(budget.start(), budget.landing()) < ground.spacing
            && reversed().delay() < delay()
        ? reversed()
        : this;
  }

  private double delay() {
    return IntStream.range(1, points.size())
        .mapToDouble(
            i ->
                times.get(i)
                    * Math.min(ground.spacing, Vectors.distance(points.get(i - 1), points.get(i)))
                    * ground.value(points.get(i)))
        .sum();
  }

  /** The first point that is worth nearly as much as any. */
  double[] bestPoint() {
    double best = points.stream().mapToDouble(ground::value).max().orElseThrow();
    return points.stream()
        .filter(point -> ground.value(point) >= 0.9 * best)
        .findFirst()
        .orElseThrow();
  }

  /** This tour over and over, for as long as another budget lasts. */
  Tour repeated(FlightBudget whole) {
    Tour laps = new Tour(ground, whole);
    do {
      laps.travel(points.get(0), 0);
      IntStream.range(1, points.size())
          .forEach(i -> laps.add(points.get(i), times.get(i) - times.get(i - 1)));
    } while (laps.seconds() < whole.seconds() && seconds() > times.get(0) + whole.seconds() / 1000);
    return laps;
  }

  /**
   * The budget's legs along the tour, as far as leaves time to reach the landing place. Spare time
   * slows the way there.
   */
  Trajectory knots() {
    int intervals = budget.legs();
    double step = budget.seconds() / intervals;
    List<double[]> knots = along(step, intervals);

    int braking = (int) (budget.speed() / (2 * budget.acceleration() * step));
    List<double[]> way;
    for (; ; knots.remove(knots.size() - 1)) {
      double[] here = knots.get(knots.size() - 1);
      int left = intervals + 1 - knots.size() - braking;
      if (knots.size() == 1
          || (left > 0 && budget.limit().seconds(here, budget.landing()) <= left * step)) {
        way = ground.roadmap.route(here, budget.landing());
        if (knots.size() == 1 || legsNeeded(here, way, step) <= left) {
          break;
        }
      }
    }
    for (int corner = 0; corner < way.size() && knots.size() <= intervals; corner++) {
      double[] from = knots.get(knots.size() - 1);
      double[] to = way.get(corner);
      int left = intervals + 1 - knots.size();
      List<double[]> later = way.subList(corner + 1, way.size());
      double share =
          Vectors.distance(from, to)
              / Math.max(Double.MIN_NORMAL, length(from, way.subList(corner, way.size())));
      int wanted =
          Math.max(
              legsNeeded(from, List.of(to), step),
              Math.min((int) (share * left), left - legsNeeded(to, later, step)));
      int legs = later.isEmpty() ? left : Math.max(1, Math.min(wanted, left - 1));
      IntStream.rangeClosed(1, legs)
          .forEach(i -> knots.add(Vectors.between(from, to, (double) i / legs)));
    }
    knots.set(intervals, budget.landing());
    return new Trajectory(budget.seconds(), knots.toArray(double[][]::new));
  }

  /**
   * A knot at every step. Where the leg to it would cut through an obstacle, it waits at a corner.
   */
  private List<double[]> along(double step, int intervals) {
    List<double[]> knots = new ArrayList<>(List.of(budget.start()));
    int passed = 0;
    for (double time = 0; time < seconds() && knots.size() <= intervals; ) {
      int before = passed;
      time = Math.min(seconds(), time + step);
      while (passed < points.size() - 1 && times.get(passed + 1) <= time) {
        passed++;
      }
      double[] knot =
          passed == points.size() - 1 || time <= times.get(passed)
              ? points.get(passed)
              : Vectors.between(
                  points.get(passed),
                  points.get(passed + 1),
                  (time - times.get(passed)) / (times.get(passed + 1) - times.get(passed)));
      for (int corner = passed;
          corner > before && !ground.roadmap.isFree(knots.get(knots.size() - 1), knot);
          corner--) {
        passed = corner;
        knot = points.get(corner);
        time = times.get(corner);
      }
      knots.add(knot);
    }
    return knots;
  }

  private int legsNeeded(double[] from, List<double[]> way, double step) {
    return IntStream.range(0, way.size())
        .map(
            i ->
                (int)
                    Math.ceil(
                        budget.limit().seconds(i == 0 ? from : way.get(i - 1), way.get(i)) / step))
        .sum();
  }
}
