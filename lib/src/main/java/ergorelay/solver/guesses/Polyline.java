package ergorelay.solver.guesses;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Corners with a time for each, from which knots are taken so that no leg cuts an obstacle. */
final class Polyline {
  private final List<double[]> corners;

  /** From 0, in any unit. */
  private final double[] times;

  Polyline(List<double[]> corners, double[] times) {
    this.corners = corners;
    this.times = times;
  }

  static Polyline of(Trajectory path) {
    return new Polyline(
        IntStream.range(0, path.knots()).mapToObj(path::point).toList(),
        IntStream.range(0, path.knots()).asDoubleStream().toArray());
  }

  /** At even times, with no regard to obstacles. */
  Trajectory sample(double duration, int legs) {
    double pace = times[times.length - 1] / duration;
    return Trajectory.sample(duration, legs + 1, time -> at(time * pace));
  }

  private double[] at(double time) {
    int leg = legAt(time);
    double span = times[leg + 1] - times[leg];
    return Vectors.between(
        corners.get(leg),
        corners.get(leg + 1),
        span > 0 ? Math.min(1, (time - times[leg]) / span) : 1);
  }

  /** The first leg that does not end before a time. */
  private int legAt(double time) {
    int low = 0;
    int high = times.length - 2;
    while (low < high) {
      int middle = (low + high) / 2;
      if (times[middle + 1] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Knots at nearly even times. Where a leg would not be free, a knot is pinned to the corner that
   * it cuts most. Empty if that takes more knots than there are.
   */
  Optional<Trajectory> knots(double duration, int legs, BiPredicate<double[], double[]> isFree) {
    TreeSet<Integer> pins = new TreeSet<>(List.of(0, times.length - 1));
    while (pins.size() <= legs + 1) {
      double[] when = knotTimes(List.copyOf(pins), legs);
      double[][] knots = Arrays.stream(when).mapToObj(this::at).toArray(double[][]::new);
      int known = pins.size();
      for (int leg = 0; leg < legs; leg++) {
        if (!isFree.test(knots[leg], knots[leg + 1])) {
          furthest(knots[leg], knots[leg + 1], when[leg], when[leg + 1]).ifPresent(pins::add);
        }
      }
      if (pins.size() == known) {
        return Optional.of(new Trajectory(duration, knots));
      }
    }
    return Optional.empty();
  }

  /** Each pinned corner takes the nearest knot that is left, and the rest are spread between. */
  private double[] knotTimes(List<Integer> pins, int legs) {
    int[] taken = new int[pins.size()];
    for (int i = 1; i < taken.length; i++) {
      int nearest = (int) Math.round(legs * times[pins.get(i)] / times[times.length - 1]);
      taken[i] = Math.min(legs - (taken.length - 1 - i), Math.max(taken[i - 1] + 1, nearest));
    }
    taken[taken.length - 1] = legs;
    double[] when = new double[legs + 1];
    for (int i = 1; i < taken.length; i++) {
      double end = times[pins.get(i)];
      double step = (end - times[pins.get(i - 1)]) / (taken[i] - taken[i - 1]);
      for (int knot = taken[i - 1] + 1; knot <= taken[i]; knot++) {
        when[knot] = end - (taken[i] - knot) * step;
      }
    }
    return when;
  }

  /** Of the corners between two times, the one that is furthest from a leg. */
  private Optional<Integer> furthest(double[] from, double[] to, double begins, double ends) {
    Optional<Integer> furthest = Optional.empty();
    double most = 0;
    for (int i = legAt(begins); i < times.length && times[i] < ends; i++) {
      double[] corner = corners.get(i);
      double metres = Vectors.distance(corner, Vectors.nearestOnSegment(from, to, corner));
      if (times[i] > begins && metres > most) {
        most = metres;
        furthest = Optional.of(i);
      }
    }
    return furthest;
  }

  /** About how few legs could follow it, if each went to the last corner in sight. */
  int stretches(BiPredicate<double[], double[]> isFree) {
    int count = 1;
    for (int anchor = 0, i = 2; i < times.length; i++) {
      if (!isFree.test(corners.get(anchor), corners.get(i))) {
        anchor = i - 1;
        count++;
      }
    }
    return count;
  }

  /** With a way round the obstacles in place of each stretch that meets one. */
  Polyline rerouted(Roadmap roadmap) {
    List<double[]> way = new ArrayList<>(List.of(corners.get(0)));
    List<Double> when = new ArrayList<>(List.of(0.0));
    for (int i = 1; i < times.length; i++) {
      double[] here = way.get(way.size() - 1);
      double[] corner = corners.get(i);
      if (i == times.length - 1 || roadmap.isFree(here, corner) || roadmap.canReach(corner)) {
        List<double[]> route = roadmap.route(here, corner);
        double left = when.get(when.size() - 1);
        for (int turn = route.size() - 1; turn >= 0; turn--) {
          when.add(times[i] - (times[i] - left) * turn / route.size());
        }
        way.addAll(route);
      }
    }
    return new Polyline(way, when.stream().mapToDouble(Double::doubleValue).toArray());
  }
}
