package ergorelay.search.belief;

import ergorelay.ergodic.Space;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Equal cells that fill a space. They are numbered along x first, and an axis that it lacks has
 * one.
 */
public final class Grid {
  private final Space space;
  private final int dimension;
  private final double[] min = new double[3];
  private final double[] width = {0, 0, 0};
  private final int[] counts = {1, 1, 1};

  /** So many cells along each axis. */
  public Grid(Space space, int... counts) {
    this.space = space;
    dimension = space.dimension();
    for (int axis = 0; axis < dimension; axis++) {
      this.counts[axis] = counts[axis];
      min[axis] = space.min(axis);
      width[axis] = space.size(axis) / counts[axis];
    }
  }

  /** Cells at most so many metres wide. */
  public static Grid of(Space space, double widest) {
    return new Grid(
        space,
        IntStream.range(0, space.dimension())
            .map(axis -> (int) Math.ceil(space.size(axis) / widest - 1e-9))
            .map(count -> Math.max(1, count))
            .toArray());
  }

  /** With twice as many cells along each axis. */
  Grid doubled() {
    return new Grid(space, 2 * counts[0], 2 * counts[1], 2 * counts[2]);
  }

  /** The reverse of that. */
  Grid halved() {
    return new Grid(space, counts[0] / 2, counts[1] / 2, counts[2] / 2);
  }

  /** The cell of the halved grid that holds one of this. */
  int parent(int cell, Grid halved) {
    return halved.index(place(cell, 0) / 2, place(cell, 1) / 2, place(cell, 2) / 2);
  }

  public int dimension() {
    return dimension;
  }

  public int size() {
    return counts[0] * counts[1] * counts[2];
  }

  public int count(int axis) {
    return counts[axis];
  }

  /** In metres. */
  public double width(int axis) {
    return width[axis];
  }

  /** In m² in the plane, and m³ in three dimensions. */
  public double cellVolume() {
    return Arrays.stream(width, 0, dimension).reduce(1, (a, b) -> a * b);
  }

  public int index(int x, int y, int z) {
    return (z * counts[1] + y) * counts[0] + x;
  }

  /** The cell that holds a point, or the nearest. */
  public int index(double[] point) {
    return index(
        along(0, point[0]),
        dimension > 1 ? along(1, point[1]) : 0,
        dimension > 2 ? along(2, point[2]) : 0);
  }

  /** The place along an axis of the cell that holds a coordinate, or of the nearest. */
  public int along(int axis, double coordinate) {
    return counts[axis] == 1
        ? 0
        : Math.max(0, Math.min(counts[axis] - 1, (int) ((coordinate - min[axis]) / width[axis])));
  }

  /** The place of a cell along an axis. */
  public int place(int cell, int axis) {
    return axis == 0
        ? cell % counts[0]
        : axis == 1 ? cell / counts[0] % counts[1] : cell / (counts[0] * counts[1]);
  }

  public double centre(int axis, int place) {
    return min[axis] + (place + 0.5) * width[axis];
  }

  public double[] centre(int cell) {
    double[] point = new double[dimension];
    Arrays.setAll(point, axis -> centre(axis, place(cell, axis)));
    return point;
  }

  /** Visits the cells that meet a box along the axes. */
  public void forEachIn(double[] low, double[] high, IntConsumer action) {
    int[] first = new int[3];
    int[] last = new int[3];
    for (int axis = 0; axis < dimension; axis++) {
      first[axis] = along(axis, low[axis]);
      last[axis] = along(axis, high[axis]);
    }
    for (int z = first[2]; z <= last[2]; z++) {
      for (int y = first[1]; y <= last[1]; y++) {
        for (int x = first[0]; x <= last[0]; x++) {
          action.accept(index(x, y, z));
        }
      }
    }
  }

  /** Visits the cells that may lie within so many metres of a leg. */
  public void forEachNear(double[] from, double[] to, double reach, IntConsumer action) {
    double[] low = new double[dimension];
    double[] high = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      low[axis] = Math.min(from[axis], to[axis]) - reach;
      high[axis] = Math.max(from[axis], to[axis]) + reach;
    }
    forEachIn(low, high, action);
  }
}
