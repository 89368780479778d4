package ergorelay.ergodic;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The box to search. Lengths are in metres. */
public final class Space {
  private final double[] min;
  private final double[] max;

  public Space(double[] min, double[] max) {
    this.min = Require.finite("min", min);
    this.max = Require.finite("max", max);
    Require.that(min.length > 0, "min", "min needs at least one coordinate");
    Require.that(
        min.length == max.length,
        "max",
        "max has %d coordinates and min has %d",
        max.length,
        min.length);
    for (int axis = 0; axis < min.length; axis++) {
      Require.that(
          max[axis] > min[axis],
          "max",
          "max must be above min on every axis, but %s is not above %s",
          max[axis],
          min[axis]);
    }
  }

  /** A box with one corner at the origin. */
  public static Space ofSize(double... sides) {
    return new Space(new double[sides.length], sides);
  }

  public int dimension() {
    return min.length;
  }

  public double min(int axis) {
    return min[axis];
  }

  public double max(int axis) {
    return max[axis];
  }

  public double size(int axis) {
    return max[axis] - min[axis];
  }

  public double longestSide() {
    return IntStream.range(0, dimension()).mapToDouble(this::size).max().orElseThrow();
  }

  /** In m² in the plane, and m³ in three dimensions. */
  double volume() {
    return IntStream.range(0, dimension()).mapToDouble(this::size).reduce(1, (a, b) -> a * b);
  }

  /** Which of so many equal cells along an axis holds a coordinate. */
  int cell(int axis, double coordinate, int cells) {
    return (int) Math.max(0, Math.min(cells - 1, scaled(axis, coordinate) * cells));
  }

  /** A coordinate scaled so that the box spans [0, 1]. */
  public double scaled(int axis, double coordinate) {
    return (coordinate - min[axis]) / size(axis);
  }

  /** Walls count as inside. */
  public boolean contains(double... point) {
    return point.length == dimension()
        && IntStream.range(0, dimension()).allMatch(d -> point[d] >= min[d] && point[d] <= max[d]);
  }

  @Override
  public String toString() {
    return Arrays.toString(min) + " to " + Arrays.toString(max);
  }
}
