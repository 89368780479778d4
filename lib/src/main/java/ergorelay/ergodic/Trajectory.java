package ergorelay.ergodic;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A path through knots evenly spaced in time, flown in straight lines between them. */
public final class Trajectory {
  private final double duration;
  private final double[][] points;

  /**
   * Copies the points.
   *
   * @param duration seconds from the first knot to the last
   * @param points two or more positions, in metres
   */
  public Trajectory(double duration, double[]... points) {
    this.duration = Require.positive("duration", duration);
    Require.that(points.length >= 2, "points", "a trajectory needs two or more points");
    this.points = new double[points.length][];
    for (int knot = 0; knot < points.length; knot++) {
      Require.that(
          points[knot].length == points[0].length,
          "points",
          "all points need the same number of coordinates");
      this.points[knot] = Require.finite("points", points[knot]);
    }
  }

  /** Samples a function from time in seconds to position, at both ends and evenly between. */
  public static Trajectory sample(double duration, int knots, DoubleFunction<double[]> position) {
    double[][] points = new double[knots][];
    Arrays.setAll(points, knot -> position.apply(duration * knot / (knots - 1)));
    return new Trajectory(duration, points);
  }

  public double duration() {
    return duration;
  }

  public int knots() {
    return points.length;
  }

  public int dimension() {
    return points[0].length;
  }

  /** Seconds from the first knot. */
  public double time(int knot) {
    return duration * knot / (knots() - 1);
  }

  public double[] point(int knot) {
    return points[knot].clone();
  }

  public double[] start() {
    return point(0);
  }

  public double[] end() {
    return point(knots() - 1);
  }

  /** One coordinate at every knot. */
  public double[] coordinates(int axis) {
    return Arrays.stream(points).mapToDouble(point -> point[axis]).toArray();
  }

  /** The position at a time in seconds. Before the start and after the end it stands still. */
  public double[] at(double time) {
    double place = Math.max(0, Math.min(1, time / duration)) * (knots() - 1);
    int knot = Math.min((int) place, knots() - 2);
    return Vectors.between(points[knot], points[knot + 1], place - knot);
  }

  /** In m/s, on the leg under way at a time in seconds. */
  public double speed(double time) {
    int leg = (int) Math.max(0, Math.min(knots() - 2, time / time(1)));
    return Vectors.distance(points[leg], points[leg + 1]) / time(1);
  }

  /** Metres flown. */
  public double length() {
    return legs().sum();
  }

  /** The integral of squared speed, in m²/s. */
  public double effort() {
    return legs().map(leg -> leg * leg).sum() / time(1);
  }

  /** In m/s. */
  public double topSpeed() {
    return legs().max().orElseThrow() / time(1);
  }

  /** The greatest change of velocity from one leg to the next, in m/s². */
  public double topAcceleration() {
    return IntStream.range(2, knots())
            .mapToDouble(
                k ->
                    Vectors.distance(
                        Vectors.minus(points[k], points[k - 1]),
                        Vectors.minus(points[k - 1], points[k - 2])))
            .max()
            .orElse(0)
        / (time(1) * time(1));
  }

  /** Least distance to a point, between knots too. */
  public double closestApproach(double[] point) {
    return closestApproach(new Trajectory(duration, point, point));
  }

  /** Least distance to another agent that sets off at the same instant, between knots too. */
  public double closestApproach(Trajectory other) {
    return closestApproach(other, 0, 0, Math.max(duration, other.duration));
  }

  /** The same between two times in seconds, for an agent that sets off so many seconds later. */
  double closestApproach(Trajectory other, double delay, double from, double to) {
    double[] origin = new double[dimension()];
    double[] before = Vectors.minus(at(from), other.at(from - delay));
    double least = Vectors.norm(before);
    int own = 0;
    int others = 0;
    // From one knot of either path to the next, the gap changes along a straight line.
    for (double time = from; time < to; ) {
      while (own < knots() && time(own) <= time) {
        own++;
      }
      while (others < other.knots() && other.time(others) + delay <= time) {
        others++;
      }
      time =
          Math.min(
              own < knots() ? Math.min(to, time(own)) : to,
              others < other.knots() ? other.time(others) + delay : to);
      double[] after = Vectors.minus(at(time), other.at(time - delay));
      least = Math.min(least, Vectors.norm(Vectors.nearestOnSegment(before, after, origin)));
      before = after;
    }
    return least;
  }

  private DoubleStream legs() {
    return IntStream.range(1, knots()).mapToDouble(k -> Vectors.distance(points[k - 1], points[k]));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%d knots, %.4g m in %.4g s", knots(), length(), duration);
  }
}
