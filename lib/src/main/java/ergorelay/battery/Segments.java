package ergorelay.battery;

import ergorelay.validation.Require;
import java.util.Arrays;

/** Straight lines through points whose x rise. The outermost lines go on for ever. */
final class Segments {
  private Segments() {}

  /** The point at which the line for a place begins. */
  static int find(double[] xs, double x) {
    int found = Arrays.binarySearch(xs, x);
    return Math.max(0, Math.min(xs.length - 2, found < 0 ? -found - 2 : found));
  }

  static double at(double[] xs, double[] ys, double x) {
    int i = find(xs, x);
    return ys[i] + (x - xs[i]) * slope(xs, ys, i);
  }

  static double slope(double[] xs, double[] ys, int i) {
    return (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
  }

  /**
   * One column of a table whose rows have so many numbers, and begin with a rising state of charge.
   */
  static double[] column(String key, double[][] rows, int width, int column) {
    Require.that(
        rows.length >= 2 && Arrays.stream(rows).allMatch(row -> row.length == width),
        key,
        "%s needs two or more rows of %d numbers",
        key,
        width);
    for (int i = 0; i < rows.length; i++) {
      Require.that(
          rows[i][0] >= 0 && rows[i][0] <= 1 && (i == 0 || rows[i][0] > rows[i - 1][0]),
          key,
          "the state of charge in %s must rise within 0 to 1, but row %d has %s",
          key,
          i + 1,
          rows[i][0]);
    }
    return Require.finite(key, Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
  }
}
