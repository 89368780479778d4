package ergorelay.benchmarks;

import ergorelay.control.Obstacle;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Random obstacles on a grid of square cells, with a tour that passes them all. The open cells are
 * joined by a spanning tree, which no obstacle crosses, and the tour goes round that tree.
 */
final class FloorPlan {
  /** The metres from floor to ceiling, in three dimensions. */
  private static final double CEILING = 3;

  /** Anticlockwise from east. */
  private static final int[][] SIDES = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

  private record Cell(int x, int y) {
    Cell next(int side) {
      return new Cell(x + SIDES[side][0], y + SIDES[side][1]);
    }
  }

  /** The side of a cell, in metres. */
  final double size;

  final List<Obstacle> obstacles = new ArrayList<>();

  private final Random random;
  private final int columns;
  private final int rows;
  private final boolean solid;
  private final Set<Cell> taken = new HashSet<>();
  private final Map<Cell, Cell> parents = new HashMap<>();

  /** The middle of the door between two cells. */
  private final Map<Set<Cell>, double[]> doors = new HashMap<>();

  private FloorPlan(Random random, int columns, int rows, double size, boolean solid) {
    this.random = random;
    this.columns = columns;
    this.rows = rows;
    this.size = size;
    this.solid = solid;
  }

  /** Rooms with doors of 0.5 to 1.2 m. In three dimensions each is a window. */
  static FloorPlan rooms(Random random, boolean solid) {
    int columns = random.nextInt(2, solid ? 4 : 5);
    int rows = random.nextInt(solid ? 1 : 2, solid ? 3 : 4);
    FloorPlan plan = new FloorPlan(random, columns, rows, random.nextDouble(3, 6), solid);
    plan.grow(new Cell(0, 0));
    plan.addWalls(true);
    return plan;
  }

  static FloorPlan maze(Random random) {
    FloorPlan plan =
        new FloorPlan(
            random, random.nextInt(4, 7), random.nextInt(3, 7), random.nextDouble(1.5, 3), false);
    plan.grow(new Cell(0, 0));
    plan.addWalls(false);
    return plan;
  }

  /** Open ground with holes. A concave field also lacks a stepped corner. */
  static FloorPlan field(Random random, boolean concave) {
    FloorPlan plan =
        new FloorPlan(
            random, random.nextInt(4, 7), random.nextInt(4, 6), random.nextDouble(25, 70), false);
    if (concave) {
      plan.cutCorner();
    }
    for (int holes = random.nextInt(concave ? 1 : 0, concave ? 5 : 3); holes > 0; holes--) {
      plan.addHole(new Cell(random.nextInt(1, plan.columns), random.nextInt(1, plan.rows)));
    }
    plan.grow(new Cell(0, 0));
    return plan;
  }

  Space space() {
    return solid
        ? Space.ofSize(columns * size, rows * size, CEILING)
        : Space.ofSize(columns * size, rows * size);
  }

  /** A place, at half the ceiling's height if there is one. */
  double[] point(double x, double y) {
    return solid ? new double[] {x, y, CEILING / 2} : new double[] {x, y};
  }

  /** From the first cell through the four quarters of each, and back. */
  List<double[]> tour() {
    List<double[]> corners = new ArrayList<>();
    visit(new Cell(0, 0), 3, corners);
    return corners;
  }

  private void visit(Cell cell, int entry, List<double[]> corners) {
    for (int turn = 1; turn <= 4; turn++) {
      int side = (entry + turn) % 4;
      int[] before = SIDES[(side + 3) % 4];
      double[] quarter =
          point(
              size * (cell.x() + 0.5 + (SIDES[side][0] + before[0]) / 4.0),
              size * (cell.y() + 0.5 + (SIDES[side][1] + before[1]) / 4.0));
      if (solid) {
        quarter[2] = CEILING * (side % 2 == 0 ? 0.1 : 0.9);
      }
      corners.add(quarter);
      Cell next = cell.next(side);
      if (cell.equals(parents.get(next))) {
        passDoor(cell, side, corners);
        visit(next, (side + 2) % 4, corners);
        passDoor(next, (side + 2) % 4, corners);
      }
    }
  }

  private void passDoor(Cell cell, int side, List<double[]> corners) {
    double[] door = doors.get(Set.of(cell, cell.next(side)));
    if (door != null) {
      for (double reach : new double[] {-size / 6, size / 6}) {
        corners.add(point(door[0] + reach * SIDES[side][0], door[1] + reach * SIDES[side][1]));
      }
    }
  }

  /** A depth-first spanning tree. */
  private void grow(Cell cell) {
    taken.add(cell);
    List<Integer> sides = new ArrayList<>(List.of(0, 1, 2, 3));
    Collections.shuffle(sides, random);
    for (int side : sides) {
      Cell next = cell.next(side);
      if (holds(next) && !taken.contains(next)) {
        parents.put(next, cell);
        grow(next);
      }
    }
  }

  private boolean holds(Cell cell) {
    return cell.x() >= 0 && cell.x() < columns && cell.y() >= 0 && cell.y() < rows;
  }

  /** Walls of 1 to 30 cm. Where the tree crosses there is a door, or else no wall. */
  private void addWalls(boolean withDoors) {
    double half = 0.005 * Math.pow(30, random.nextDouble());
    for (int index = 0; index < 2 * columns * rows; index++) {
      Cell cell = new Cell(index / 2 % columns, index / 2 / columns);
      int axis = index % 2;
      Cell next = cell.next(axis);
      boolean joined = cell.equals(parents.get(next)) || next.equals(parents.get(cell));
      double across = size * (axis == 0 ? next.x() : next.y());
      double begins = size * (axis == 0 ? cell.y() : cell.x());
      Partition wall = new Partition(axis, across, half);
      if (!holds(next) || (joined && !withDoors)) {
        continue;
      }
      if (withDoors && (joined || random.nextDouble() < 0.3)) {
        double middle = begins + size * random.nextDouble(0.25, 0.75);
        double jamb = random.nextDouble(0.25, 0.6);
        doors.put(Set.of(cell, next), wall.point(0, middle));
        addBox(wall, begins - half, middle - jamb, 0, CEILING);
        addBox(wall, middle + jamb, begins + size + half, 0, CEILING);
        if (solid) {
          addBox(wall, begins - half, begins + size + half, 0, CEILING / 2 - jamb);
          addBox(wall, begins - half, begins + size + half, CEILING / 2 + jamb, CEILING);
        }
      } else {
        addBox(wall, begins - half, begins + size + half, 0, CEILING);
      }
    }
  }

  /** A wall that lies across an axis, with half its thickness. */
  private record Partition(int axis, double across, double half) {
    double[] point(int face, double along) {
      double at = across + face * half;
      return axis == 0 ? new double[] {at, along} : new double[] {along, at};
    }
  }

  private void addBox(Partition wall, double from, double to, double bottom, double top) {
    double[] min = wall.point(-1, from);
    double[] max = wall.point(1, to);
    obstacles.add(
        solid
            ? Obstacle.box(
                new double[] {min[0], min[1], bottom}, new double[] {max[0], max[1], top})
            : Obstacle.box(min, max));
  }

  /** Takes an L of cells from the far corner, with a polygon whose edges are askew. */
  private void cutCorner() {
    int left = random.nextInt(1, columns - 1);
    int bottom = random.nextInt(1, rows - 1);
    for (int x = left; x < columns; x++) {
      taken.add(new Cell(x, rows - 1));
    }
    for (int y = bottom; y < rows; y++) {
      taken.add(new Cell(columns - 1, y));
    }
    double[][] corners = {
      {columns, rows},
      {left + skew(), rows},
      {left + skew(), rows - 1 + skew()},
      {columns - 1 + skew(), rows - 1 + skew()},
      {columns - 1 + skew(), bottom + skew()},
      {columns, bottom + skew()}
    };
    Arrays.setAll(corners, i -> Vectors.times(size, corners[i]));
    obstacles.add(Obstacle.polygon(corners));
  }

  private double skew() {
    return random.nextDouble(-0.1, 0.3);
  }

  /** A disc or a star that fills most of a cell. */
  private void addHole(Cell cell) {
    if (!taken.add(cell)) {
      return;
    }
    double[] centre = {size * (cell.x() + 0.5), size * (cell.y() + 0.5)};
    if (random.nextInt(3) == 0) {
      obstacles.add(Obstacle.ball(centre, size * random.nextDouble(0.3, 0.55)));
      return;
    }
    double[][] corners = new double[2 * random.nextInt(3, 6)][];
    double phase = random.nextDouble();
    for (int i = 0; i < corners.length; i++) {
      double angle = phase + 2 * Math.PI * i / corners.length;
      double radius = size * (i % 2 == 0 ? 0.6 : random.nextDouble(0.15, 0.5));
      corners[i] = Vectors.plus(centre, radius, new double[] {Math.cos(angle), Math.sin(angle)});
    }
    obstacles.add(Obstacle.polygon(corners));
  }
}
