package ergorelay.solver.guesses;

import ergorelay.control.Obstacle;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Ways round the obstacles, through random free points. A descent can slide a path off a lone ball,
 * but it cannot find the gap in a wall of them.
 */
final class Roadmap {
  private static final int POINTS = 300;

  private final List<Obstacle> obstacles;
  private final List<double[]> points = new ArrayList<>();

  /** Keeps only points that can be reached from an origin, so none in a walled-off pocket. */
  Roadmap(Space space, List<Obstacle> obstacles, double[] origin, Random random) {
    this.obstacles = obstacles;
    List<double[]> unseen = new ArrayList<>();
    for (int i = 0; i < POINTS && !obstacles.isEmpty(); i++) {
      double[] point = new double[space.dimension()];
      Arrays.setAll(point, axis -> space.min(axis) + random.nextDouble() * space.size(axis));
      unseen.add(point);
    }
    points.add(origin);
    for (int i = 0; i < points.size(); i++) {
      double[] from = points.get(i);
      List<double[]> seen = unseen.stream().filter(point -> isFree(from, point)).toList();
      points.addAll(seen);
      unseen.removeAll(seen);
    }
  }

  /** The point itself if it can be reached, else the nearest one that can. */
  double[] reachableNear(double[] point) {
    return points.stream().anyMatch(known -> isFree(known, point))
        ? point
        : Collections.min(
            points, Comparator.comparingDouble(known -> Vectors.distance(known, point)));
  }

  /** The corners of a short free way, ending with {@code to}. A straight line if there is none. */
  List<double[]> route(double[] from, double[] to) {
    List<double[]> nodes = new ArrayList<>(List.of(from, to));
    nodes.addAll(points);
    double[] distance = new double[nodes.size()];
    Arrays.fill(distance, 1, distance.length, Double.POSITIVE_INFINITY);
    int[] previous = new int[nodes.size()];
    double[] remaining = nodes.stream().mapToDouble(node -> Vectors.distance(node, to)).toArray();
    Set<Integer> open =
        IntStream.range(0, nodes.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
    // A* search. Node 1 is the goal, and it comes first among nodes that cannot be reached.
    for (int here = 0;
        here != 1;
        here = Collections.min(open, Comparator.comparingDouble(n -> distance[n] + remaining[n]))) {
      open.remove(here);
      for (int next : open) {
        double through = distance[here] + Vectors.distance(nodes.get(here), nodes.get(next));
        if (through < distance[next] && isFree(nodes.get(here), nodes.get(next))) {
          distance[next] = through;
          previous[next] = here;
        }
      }
    }
    List<double[]> corners = new ArrayList<>();
    for (int node = 1; node != 0; node = previous[node]) {
      corners.add(0, nodes.get(node));
    }
    return corners;
  }

  boolean isFree(double[] from, double[] to) {
    return obstacles.stream().noneMatch(obstacle -> obstacle.blocks(from, to));
  }
}
