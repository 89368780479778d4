package ergorelay.solver;

import ergorelay.ergodic.Vectors;
import java.util.Arrays;

/**
 * A symmetric matrix whose rows are stored from their first entry up to the diagonal. A Cholesky
 * factor has the same outline, so factorising and solving take time linear in the knots. EJML has
 * no banded type.
 */
final class BandedMatrix {
  /** No pivot may fall under this share of its diagonal entry, whatever the rounding. */
  private static final double LEAST_PIVOT = 1e-14;

  private final int[] first;

  /** Entry (i, j) stands at {@code origin[i] + j}. */
  private final int[] origin;

  private final double[] entries;

  /** Makes a zero matrix; {@code first[i]} is the first column that row i may use. */
  BandedMatrix(int[] first) {
    this.first = first;
    origin = new int[first.length];
    int used = 0;
    for (int i = 0; i < first.length; i++) {
      origin[i] = used - first[i];
      used = Math.addExact(used, i - first[i] + 1);
    }
    entries = new double[used];
  }

  void clear() {
    Arrays.fill(entries, 0);
  }

  /** Adds to entry (i, j), where j ≤ i, and so to its mirror image. */
  void add(int i, int j, double value) {
    entries[origin[i] + j] += value;
  }

  /** Adds this matrix times x to sum. */
  void addProduct(double[] x, double[] sum) {
    for (int i = 0; i < first.length; i++) {
      int row = origin[i];
      double xi = x[i];
      double total = entries[row + i] * xi;
      for (int j = first[i]; j < i; j++) {
        total += entries[row + j] * x[j];
        sum[j] += entries[row + j] * xi;
      }
      sum[i] += total;
    }
  }

  /** Replaces a positive definite matrix by its factor L, with the diagonal stored inverted. */
  void factorise() {
    for (int i = 0; i < first.length; i++) {
      int row = origin[i];
      double diagonal = entries[row + i];
      double pivot = diagonal;
      for (int j = first[i]; j < i; j++) {
        double sum = entries[row + j];
        for (int k = Math.max(first[i], first[j]); k < j; k++) {
          sum -= entries[row + k] * entries[origin[j] + k];
        }
        sum *= entries[origin[j] + j];
        entries[row + j] = sum;
        pivot -= sum * sum;
      }
      entries[row + i] = 1 / Math.sqrt(Math.max(pivot, LEAST_PIVOT * diagonal));
    }
  }

  /** Solves L Lᵀ x = b in place, after {@link #factorise}. */
  void solve(double[] b) {
    for (int i = 0; i < first.length; i++) {
      int row = origin[i];
      double sum = b[i];
      for (int j = first[i]; j < i; j++) {
        sum -= entries[row + j] * b[j];
      }
      b[i] = sum * entries[row + i];
    }
    for (int i = first.length - 1; i >= 0; i--) {
      int row = origin[i];
      double xi = b[i] * entries[row + i];
      b[i] = xi;
      for (int j = first[i]; j < i; j++) {
        b[j] -= entries[row + j] * xi;
      }
    }
  }

  /** Solves for many right-hand sides at once; {@code b[i]} holds entry i of each. */
  void solve(double[][] b) {
    for (int i = 0; i < first.length; i++) {
      for (int j = first[i]; j < i; j++) {
        subtract(b[i], entries[origin[i] + j], b[j]);
      }
      scale(b[i], entries[origin[i] + i]);
    }
    for (int i = first.length - 1; i >= 0; i--) {
      scale(b[i], entries[origin[i] + i]);
      for (int j = first[i]; j < i; j++) {
        subtract(b[j], entries[origin[i] + j], b[i]);
      }
    }
  }

  private static void subtract(double[] from, double factor, double[] row) {
    // Agents that are not near each other leave most of the band empty.
    if (factor != 0) {
      Vectors.addScaled(from, -factor, row);
    }
  }

  private static void scale(double[] row, double factor) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= factor;
    }
  }
}
