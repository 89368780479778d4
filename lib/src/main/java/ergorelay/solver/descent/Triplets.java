package ergorelay.solver.descent;

import java.util.Arrays;

/** A sparse matrix as a list of entries. Entries in the same place add up. */
public final class Triplets {
  public int[] rows = new int[256];
  public int[] columns = new int[256];
  public double[] values = new double[256];
  public int count;

  public void clear() {
    count = 0;
  }

  public void add(int row, int column, double value) {
    if (count == values.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  /** Adds this matrix times x to sum. */
  public void addProduct(double[] x, double[] sum) {
    for (int i = 0; i < count; i++) {
      sum[rows[i]] += values[i] * x[columns[i]];
    }
  }

  /** Adds this matrix's transpose times x to sum. */
  public void addTransposedProduct(double[] x, double[] sum) {
    for (int i = 0; i < count; i++) {
      sum[columns[i]] += values[i] * x[rows[i]];
    }
  }
}
