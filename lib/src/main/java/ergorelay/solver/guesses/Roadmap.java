package ergorelay.solver.guesses;

import ergorelay.control.Airspace;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Short ways round obstacles, by A* search through a set of free points. A descent can slide a path
 * off a lone ball, but it cannot find the gap in a wall of them. Threads may share it.
 */
public final class Roadmap {
  private static final int RANDOM_POINTS = 300;

  private final List<Obstacle> obstacles;
  private final double margin;
  private final List<double[]> points = new ArrayList<>();

  /**
   * Whether two points see each other: 1, or -1, or 0 until it is asked. Threads can only agree.
   */
  private final byte[][] sight;

  /** Keeps only points that can be reached from an origin, so none in a walled-off pocket. */
  private Roadmap(
      List<Obstacle> obstacles, double margin, List<double[]> origins, List<double[]> candidates) {
    this.obstacles = obstacles;
    this.margin = margin;
    List<double[]> unseen = new ArrayList<>(candidates);
    points.addAll(origins);
    for (int i = 0; i < points.size(); i++) {
      double[] from = points.get(i);
      Map<Boolean, List<double[]>> seen =
          unseen.stream().collect(Collectors.partitioningBy(point -> isFree(from, point)));
      points.addAll(seen.getOrDefault(true, List.of()));
      unseen = seen.getOrDefault(false, List.of());
    }
    sight = new byte[points.size()][points.size()];
  }

  /** Through random points, which vary the ways from one guess to the next. */
  static Roadmap random(Space space, List<Obstacle> obstacles, double[] origin, Random random) {
    List<double[]> candidates = new ArrayList<>();
    for (int i = 0; i < RANDOM_POINTS && !obstacles.isEmpty(); i++) {
      double[] point = new double[space.dimension()];
      Arrays.setAll(point, axis -> space.min(axis) + random.nextDouble() * space.size(axis));
      candidates.add(point);
    }
    return new Roadmap(obstacles, 0, List.of(origin), candidates);
  }

  /**
   * A visibility graph on the obstacles' corners, which finds every door in the plane.
   *
   * @param margin the metres that every way keeps from obstacles
   * @param offset the metres, more than that, at which ways pass corners
   */
  public static Roadmap round(
      Airspace airspace, double margin, double offset, List<double[]> origins) {
    List<Obstacle> obstacles = airspace.obstacles();
    List<double[]> corners =
        obstacles.stream()
            .flatMap(obstacle -> obstacle.waypoints(airspace.bounds(), offset).stream())
            .filter(
                point ->
                    airspace.excess(point) == 0
                        && obstacles.stream()
                            .noneMatch(obstacle -> obstacle.blocks(point, point, margin)))
            .toList();
    return new Roadmap(obstacles, margin, origins, corners);
  }

  /** Whether there is nothing to go round. */
  public boolean isEmpty() {
    return obstacles.isEmpty();
  }

  public boolean canReach(double[] point) {
    return isFree(point, point) && points.stream().anyMatch(known -> isFree(known, point));
  }

  /** The point itself if it can be reached, else the nearest one that can. */
  double[] reachableNear(double[] point) {
    return canReach(point)
        ? point
        : Collections.min(
            points, Comparator.comparingDouble(known -> Vectors.distance(known, point)));
  }

  /** The corners of a short free way, ending with {@code to}. A straight line if there is none. */
  public List<double[]> route(double[] from, double[] to) {
    if (isFree(from, to)) {
      return List.of(to);
    }
    // The nodes are the points, and then the goal. A node's last leg is checked only when its turn
    // comes.
    int goal = points.size();
    int[] previous = new int[goal + 1];
    boolean[] done = new boolean[goal + 1];
    PriorityQueue<Step> open = new PriorityQueue<>(Comparator.comparingDouble(Step::estimate));
    expand(-1, from, 0, to, done, open);
    while (!open.isEmpty() && !done[goal]) {
      Step step = open.remove();
      if (!done[step.to()] && sees(step.from(), step.to(), from, to)) {
        done[step.to()] = true;
        previous[step.to()] = step.from();
        if (step.to() < goal) {
          expand(step.to(), points.get(step.to()), step.distance(), to, done, open);
        }
      }
    }
    List<double[]> corners = new ArrayList<>(List.of(to));
    for (int node = done[goal] ? previous[goal] : -1; node >= 0; node = previous[node]) {
      corners.add(0, points.get(node));
    }
    return corners;
  }

  /**
   * A leg that may be taken, with the metres to its end, and those plus the straight line on to the
   * goal.
   */
  private record Step(int from, int to, double distance, double estimate) {}

  private void expand(
      int node,
      double[] here,
      double distance,
      double[] goal,
      boolean[] done,
      PriorityQueue<Step> open) {
    for (int next = 0; next < done.length; next++) {
      boolean isPoint = next < points.size();
      if (!done[next] && !(node >= 0 && isPoint && sight[node][next] < 0)) {
        double[] there = isPoint ? points.get(next) : goal;
        double through = distance + Vectors.distance(here, there);
        open.add(new Step(node, next, through, through + Vectors.distance(there, goal)));
      }
    }
  }

  private boolean sees(int node, int next, double[] start, double[] goal) {
    if (node < 0 || next == points.size()) {
      return isFree(
          node < 0 ? start : points.get(node), next == points.size() ? goal : points.get(next));
    }
    if (sight[node][next] == 0) {
      sight[node][next] = (byte) (isFree(points.get(node), points.get(next)) ? 1 : -1);
    }
    return sight[node][next] > 0;
  }

  public boolean isFree(double[] from, double[] to) {
    for (Obstacle obstacle : obstacles) {
      if (obstacle.blocks(from, to, margin)) {
        return false;
      }
    }
    return true;
  }
}
