package ergorelay.search.belief;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Objects at known places, each of which needs its own time in view to be detected. Threads may
 * share it.
 */
public final class ObjectSet {
  /**
   * One object.
   *
   * @param appears seconds into the mission
   * @param luck from 0 to 1; the higher, the longer it takes to detect
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record Item(double[] position, double appears, double luck) {}

  /** There are at most about so many buckets, however small the sensor. */
  private static final int MOST_BUCKETS = 1 << 16;

  private final SearchTask task;
  private final List<Item> items;
  private final Grid buckets;

  /**
   * Bucket b holds the items that {@link #sorted} names from {@code firsts[b]} up to {@code
   * firsts[b + 1]}.
   */
  private final int[] firsts;

  private final int[] sorted;
  private final double[] points;

  ObjectSet(SearchTask task, List<Item> items) {
    this.task = task;
    this.items = items;
    Space bounds = task.bounds();
    int dimension = bounds.dimension();
    buckets =
        Grid.of(
            bounds,
            Math.max(
                task.sensor().radius(),
                bounds.longestSide() / Math.pow(MOST_BUCKETS, 1.0 / dimension)));
    firsts = new int[buckets.size() + 1];
    items.forEach(item -> firsts[buckets.index(item.position()) + 1]++);
    for (int bucket = 0; bucket < buckets.size(); bucket++) {
      firsts[bucket + 1] += firsts[bucket];
    }
    int[] next = firsts.clone();
    sorted = new int[items.size()];
    points = new double[items.size() * dimension];
    for (int i = 0; i < sorted.length; i++) {
      int place = next[buckets.index(items.get(i).position())]++;
      sorted[place] = i;
      System.arraycopy(items.get(i).position(), 0, points, place * dimension, dimension);
    }
  }

  /** The same objects, for a sensor that reaches so many times as far. */
  ObjectSet widened(double factor) {
    return new ObjectSet(task.widened(factor), items);
  }

  public double[] position(int object) {
    return items.get(object).position();
  }

  public double appears(int object) {
    return items.get(object).appears();
  }

  /** When each object is detected, in seconds into the mission. Infinite if it never is. */
  public double[] detectionTimes(List<TimedPath> paths) {
    double[] needed = new double[sorted.length];
    if (Double.isFinite(task.sensor().rate())) {
      Arrays.setAll(
          needed, place -> -Math.log1p(-items.get(sorted[place]).luck()) / task.sensor().rate());
    }
    double[] detected = new double[sorted.length];
    Arrays.fill(detected, Double.POSITIVE_INFINITY);
    // Time in view adds up over the agents, so their legs are taken in order of time.
    PriorityQueue<Leg> legs = new PriorityQueue<>(Comparator.comparingDouble(Leg::start));
    paths.forEach(path -> legs.add(new Leg(path, 0, path.start())));
    while (!legs.isEmpty()) {
      Leg leg = legs.remove();
      Pass pass = new Pass(leg.timed(), leg.number(), task.sensor().radius());
      buckets.forEachNear(
          pass.from,
          pass.to,
          task.sensor().radius(),
          bucket -> look(pass, leg.start(), bucket, needed, detected));
      Trajectory path = leg.timed().path();
      if (leg.number() + 2 < path.knots()) {
        legs.add(
            new Leg(
                leg.timed(), leg.number() + 1, leg.timed().start() + path.time(leg.number() + 1)));
      }
    }
    double[] times = new double[sorted.length];
    for (int place = 0; place < times.length; place++) {
      times[sorted[place]] = detected[place];
    }
    return times;
  }

  private record Leg(TimedPath timed, int number, double start) {}

  private void look(Pass pass, double now, int bucket, double[] needed, double[] detected) {
    for (int place = firsts[bucket]; place < firsts[bucket + 1]; place++) {
      if (detected[place] > now && pass.sees(points, place * pass.from.length)) {
        double appears = appears(sorted[place]);
        double from = Math.max(pass.enters, appears);
        double seconds = Math.min(pass.leaves, appears + task.lifetime()) - from;
        if (seconds > needed[place]) {
          detected[place] = Math.min(detected[place], from + needed[place]);
        } else if (seconds > 0) {
          needed[place] -= seconds;
        }
      }
    }
  }
}
