package ergorelay.search.patterns;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Spanning-tree coverage, in the plane. The ground is tiled with blocks two lanes wide, and each
 * agent grows a tree on the best of them. The way round a tree is a closed tour that sees each
 * block once, whatever shape they make.
 */
final class TreeTours {
  /** A root must be worth this share of the poorest block that the team has time for. */
  private static final double LEAST_ROOT = 0.6;

  /** Growth along a row counts so many times its worth, so that even ground gets long lanes. */
  private static final double ALONG_ROWS = 1.03;

  /**
   * East, north, west and south. Going counterclockwise round a block, corner i leads along side i
   * − 1.
   */
  private static final int[][] SIDES = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

  private static final double[][] CORNERS = {
    {0.25, 0.25}, {0.75, 0.25}, {0.75, 0.75}, {0.25, 0.75}
  };

  private final Ground ground;
  private final double cos;
  private final double sin;
  private final double width;
  private final double[] origin;
  private final int columns;
  private final int rows;
  private final int lookAhead;

  /** Of each block; below 0 if it cannot be flown, or is taken. */
  private final double[] values;

  /**
   * A tiling at an angle in radians. Trees look so many blocks ahead, so that they can cross poor
   * ground to better.
   */
  TreeTours(Ground ground, double angle, int lookAhead) {
    this.lookAhead = lookAhead;
    this.ground = ground;
    cos = Math.cos(angle);
    sin = Math.sin(angle);
    width = 2 * ground.spacing;
    Space bounds = ground.bounds;
    List<double[]> corners =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    new double[] {
                      i % 2 == 0 ? bounds.min(0) : bounds.max(0),
                      i < 2 ? bounds.min(1) : bounds.max(1)
                    })
            .toList();
    DoubleSummaryStatistics u =
        corners.stream().mapToDouble(Share.along(angle)).summaryStatistics();
    DoubleSummaryStatistics v =
        corners.stream().mapToDouble(Share.along(angle + Math.PI / 2)).summaryStatistics();
    origin = new double[] {u.getMin(), v.getMin()};
    columns = (int) Math.ceil((u.getMax() - u.getMin()) / width);
    rows = (int) Math.ceil((v.getMax() - v.getMin()) / width);
    values = new double[columns * rows];
    for (int cell = 0; cell < ground.grid.size(); cell++) {
      if (ground.value(cell) > 0) {
        double x = ground.grid.centre(0, ground.grid.place(cell, 0));
        double y = ground.grid.centre(1, ground.grid.place(cell, 1));
        int column = (int) ((cos * x + sin * y - origin[0]) / width);
        values[column + columns * (int) ((cos * y - sin * x - origin[1]) / width)] +=
            ground.value(cell);
      }
    }
    Arrays.setAll(values, block -> isFlyable(block) ? values[block] : -1);
  }

  /** A tour for each agent. */
  List<Tour> tours(List<FlightBudget> team) {
    double[] sorted = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
    int affordable =
        (int) team.stream().mapToDouble(budget -> budget.seconds() / secondsPerBlock(budget)).sum();
    double leastRoot =
        sorted.length == 0
            ? Double.POSITIVE_INFINITY
            : LEAST_ROOT * sorted[Math.max(0, sorted.length - 1 - affordable)];
    List<Tree> trees = team.stream().map(budget -> new Tree(budget, leastRoot)).toList();
    List<Tree> growing = new ArrayList<>(trees);
    while (!growing.isEmpty()) {
      Tree least =
          Collections.min(
              growing, Comparator.comparingDouble(tree -> tree.seconds / tree.budget.seconds()));
      if (!least.grow()) {
        growing.remove(least);
      }
    }
    return trees.stream().map(tree -> tree.tour().earlier()).toList();
  }

  /** A block takes four lengths of lane, of which about one is a turn. */
  private double secondsPerBlock(FlightBudget budget) {
    return 3 * ground.spacing / budget.speed() + budget.turnSeconds(ground.spacing);
  }

  private final class Tree {
    final FlightBudget budget;
    double seconds;
    private final List<Integer> blocks = new ArrayList<>();

    /** The edges that it may grow through. An edge is a block times 4, plus one of its sides. */
    private final List<Integer> frontier = new ArrayList<>();

    /** The root is the nearest block that is worth enough. */
    Tree(FlightBudget budget, double leastRoot) {
      this.budget = budget;
      IntStream.range(0, values.length)
          .filter(block -> values[block] >= leastRoot)
          .mapToObj(block -> Map.entry(block, transit(block)))
          .sorted(Map.Entry.comparingByValue())
          .map(Map.Entry::getKey)
          .filter(block -> ground.roadmap.canReach(corner(block, 0)))
          .findFirst()
          .ifPresent(
              root -> {
                seconds = transit(root);
                take(root);
              });
    }

    private double transit(int block) {
      double[] centre = Vectors.between(corner(block, 0), corner(block, 2), 0.5);
      return (Vectors.distance(budget.start(), centre) + Vectors.distance(centre, budget.landing()))
          / budget.speed();
    }

    boolean grow() {
      frontier.removeIf(edge -> values[beyond(edge)] < 0);
      int best = -1;
      double most = 0;
      for (int edge : frontier) {
        double promise = promise(edge) * (edge % 2 == 0 ? ALONG_ROWS : 1);
        if (promise > most) {
          most = promise;
          best = edge;
        }
      }
      if (best < 0 || seconds + secondsPerBlock(budget) / 2 > budget.seconds()) {
        return false;
      }

      take(beyond(best));
      return true;
    }

    private void take(int block) {
      values[block] = -1;
      blocks.add(block);
      seconds += secondsPerBlock(budget);
      IntStream.range(4 * block, 4 * block + 4)
          .filter(TreeTours.this::isOpen)
          .forEach(frontier::add);
    }

    Tour tour() {
      Tour tour = new Tour(ground, budget);
      Set<Integer> links = new HashSet<>();
      for (int edge : inRows()) {
        links.add(edge);
        links.add(4 * beyond(edge) + (edge + 2) % 4);
      }
      int at =
          blocks.stream()
              .flatMap(block -> IntStream.range(4 * block, 4 * block + 4).boxed())
              .min(
                  Comparator.comparingDouble(
                      place -> Vectors.distance(budget.start(), corner(place / 4, place % 4))))
              .orElse(0);
      for (int i = 0; i < 4 * blocks.size(); i++) {
        tour.travel(corner(at / 4, at % 4), i == 0 ? 0 : secondsPerBlock(budget) / 4);
        int edge = at / 4 * 4 + (at + 3) % 4;
        at = links.contains(edge) ? 4 * beyond(edge) + (at + 3) % 4 : at / 4 * 4 + (at + 1) % 4;
      }
      return tour;
    }

    /**
     * The tree on its blocks that has the longest lanes, by Kruskal's algorithm: links to the east
     * first, then to the north.
     */
    private List<Integer> inRows() {
      Map<Integer, Integer> parents = new HashMap<>();
      blocks.forEach(block -> parents.put(block, block));
      List<Integer> links = new ArrayList<>();
      for (int side = 0; side < 2; side++) {
        for (int block : blocks) {
          int edge = 4 * block + side;
          if (isOpen(edge)
              && parents.containsKey(beyond(edge))
              && root(parents, block) != root(parents, beyond(edge))) {
            parents.put(root(parents, beyond(edge)), root(parents, block));
            links.add(edge);
          }
        }
      }
      return links;
    }
  }

  private static int root(Map<Integer, Integer> parents, int block) {
    int root = block;
    while (parents.getOrDefault(root, root) != root) {
      root = parents.getOrDefault(root, root);
    }
    return root;
  }

  /** The best mean value of a straight run of free blocks through an edge. */
  private double promise(int edge) {
    double sum = 0;
    double best = 0;
    for (int count = 1, block = beyond(edge);
        count <= lookAhead && block >= 0 && values[block] >= 0;
        count++) {
      sum += values[block];
      best = Math.max(best, sum / count);
      block = beyond(4 * block + edge % 4);
    }
    return best;
  }

  /** The block across an edge, or -1. */
  private int beyond(int edge) {
    int column = edge / 4 % columns + SIDES[edge % 4][0];
    int row = edge / 4 / columns + SIDES[edge % 4][1];
    return column < 0 || column >= columns || row < 0 || row >= rows ? -1 : row * columns + column;
  }

  /** Whether both lanes can cross an edge. */
  private boolean isOpen(int edge) {
    int side = edge % 4;
    return beyond(edge) >= 0
        && (ground.roadmap.isEmpty()
            || (ground.roadmap.isFree(corner(edge / 4, (side + 1) % 4), corner(beyond(edge), side))
                && ground.roadmap.isFree(
                    corner(edge / 4, (side + 2) % 4), corner(beyond(edge), (side + 3) % 4))));
  }

  private boolean isFlyable(int block) {
    return ground.roadmap.isEmpty()
        || IntStream.range(0, 4)
            .allMatch(i -> ground.roadmap.isFree(corner(block, i), corner(block, (i + 1) % 4)));
  }

  /** Where the lanes of a block meet, moved into the space. */
  private double[] corner(int block, int corner) {
    int row = block / columns;
    double u = origin[0] + width * (block % columns + CORNERS[corner][0]);
    double v = origin[1] + width * (row + CORNERS[corner][1]);
    double[] point = {cos * u - sin * v, sin * u + cos * v};
    Arrays.setAll(
        point,
        axis -> Math.max(ground.bounds.min(axis), Math.min(ground.bounds.max(axis), point[axis])));
    return point;
  }
}
