package ergorelay.ergodic;

import ergorelay.validation.Internal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An agent's path on the mission's clock.
 *
 * @param start the seconds at its first knot
 */
@Internal
public record TimedPath(String agent, double start, Trajectory path) {
  /** Seconds within which two times count as one. */
  private static final double ROUNDING = 1e-6;

  public double end() {
    return start + path.duration();
  }

  /** The position at a time in seconds. */
  public double[] at(double time) {
    return path.at(time - start);
  }

  /** The knot nearest to a time in seconds. */
  public int knotAt(double time) {
    return (int) Math.max(0, Math.min(path.knots() - 1, Math.round((time - start) / path.time(1))));
  }

  /** The part between the knots nearest to two times. Empty if that has no leg. */
  public Optional<TimedPath> between(double from, double to) {
    int first = knotAt(from);
    int last = knotAt(to);
    return last <= first
        ? Optional.empty()
        : Optional.of(
            new TimedPath(
                agent,
                Math.max(start, from),
                new Trajectory(
                    path.time(last - first),
                    IntStream.rangeClosed(first, last)
                        .mapToObj(path::point)
                        .toArray(double[][]::new))));
  }

  /** Another path from a time on, at the same step, and then what is left of this one. */
  public TimedPath spliced(double time, Trajectory part) {
    double[][] points =
        Stream.concat(
                IntStream.range(0, part.knots()).mapToObj(part::point),
                IntStream.range(knotAt(time) + part.knots(), path.knots()).mapToObj(path::point))
            .toArray(double[][]::new);
    return new TimedPath(agent, time, new Trajectory(part.time(points.length - 1), points));
  }

  /** The same path, so many seconds later. */
  public TimedPath delayed(double seconds) {
    return new TimedPath(agent, start + seconds, path);
  }

  /** With further knots, so that it stands at its ends for at least so many seconds. */
  public TimedPath padded(double before, double after) {
    double step = path.time(1);
    int first = (int) Math.ceil(before / step - ROUNDING);
    int legs = first + path.knots() - 1 + (int) Math.ceil(after / step - ROUNDING);
    double[][] points = new double[legs + 1][];
    Arrays.setAll(
        points, knot -> path.point(Math.max(0, Math.min(path.knots() - 1, knot - first))));
    return new TimedPath(agent, start - first * step, new Trajectory(legs * step, points));
  }

  /** In metres, between knots too. Infinite if the two are never under way together. */
  public double closestApproach(TimedPath other) {
    return closestApproach(other, 0, 0);
  }

  /** The same, where each stands at its ends for so many seconds before and after its path. */
  public double closestApproach(TimedPath other, double before, double after) {
    double from = Math.max(start, other.start) - before;
    double to = Math.min(end(), other.end()) + after;
    return to - from < ROUNDING
        ? Double.POSITIVE_INFINITY
        : path.closestApproach(other.path, other.start - start, from - start, to - start);
  }
}
