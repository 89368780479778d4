package ergorelay.ergodic;

import ergorelay.validation.Require;
import java.util.Arrays;

/**
 * A density that is constant on each cell of a grid, such as the pixels of an image. The grid is
 * stretched over the space's x and y, and holds for every z. Only the ratios of its values matter.
 */
public final class GridTarget implements Target {
  private final double[][] rows;
  private final double total;

  GridTarget(double[][] rows) {
    Require.that(rows.length > 0 && rows[0].length > 0, "grid", "a grid needs at least one value");
    this.rows = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      Require.that(
          rows[row].length == rows[0].length,
          "grid",
          "row %d of the grid has %d values, and the first has %d",
          row + 1,
          rows[row].length,
          rows[0].length);
      Require.that(
          Arrays.stream(rows[row]).allMatch(value -> value >= 0),
          "grid",
          "row %d of the grid has a value that is not 0 or more",
          row + 1);
      this.rows[row] = rows[row].clone();
    }
    total = Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum();
    Require.that(total > 0, "grid", "the grid is 0 everywhere, so there is nothing to search");
    Require.that(Double.isFinite(total), "grid", "the grid's values must be finite");
  }

  /** The values as given, the top row first. */
  public double[][] rows() {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public double[] coefficients(FourierBasis basis) {
    int dimension = basis.space().dimension();
    Require.that(
        dimension > 1 || rows.length == 1,
        "grid",
        "on a line a grid has one row, not %d",
        rows.length);
    int orders = basis.frequencies() + 1;
    double[][] across = meanCosines(orders, rows[0].length, 0, 1);
    double[][] up = meanCosines(orders, rows.length, 0, 1);
    double[][] rowSums = new double[orders][rows.length];
    for (int k = 0; k < orders; k++) {
      double[] cosine = across[k];
      Arrays.setAll(rowSums[k], row -> Vectors.dot(rows[rows.length - 1 - row], cosine) / total);
    }
    double[] coefficients = new double[basis.size()];
    for (int mode = 0; mode < coefficients.length; mode++) {
      int[] index = basis.index(mode);
      if (Arrays.stream(index).skip(2).allMatch(k -> k == 0)) {
        coefficients[mode] =
            basis.amplitude() * Vectors.dot(rowSums[index[0]], up[dimension > 1 ? index[1] : 0]);
      }
    }
    return coefficients;
  }

  @Override
  public double density(Space space, double... point) {
    int row = space.dimension() > 1 ? rows.length - 1 - space.cell(1, point[1], rows.length) : 0;
    int columns = rows[0].length;
    return rows[row][space.cell(0, point[0], columns)]
        / total
        * rows.length
        * columns
        / space.volume();
  }

  /** The mean of cos(πkx) over each of so many cells of an interval: [k][cell]. */
  static double[][] meanCosines(int orders, int cells, double from, double length) {
    double[][] means = new double[orders][cells];
    Arrays.fill(means[0], 1);
    for (int k = 1; k < orders; k++) {
      double half = Math.PI * k * length / (2 * cells);
      double phase = Math.PI * k * from;
      Arrays.setAll(
          means[k], cell -> Math.cos(phase + half * (2 * cell + 1)) * Math.sin(half) / half);
    }
    return means;
  }

  @Override
  public String toString() {
    return "a grid of " + rows[0].length + " by " + rows.length + " cells";
  }
}
