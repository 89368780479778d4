package ergorelay.solver.structured;

import java.util.Arrays;

/**
 * A symmetric matrix whose rows are stored from their first entry up to the diagonal. A Cholesky
 * factor has the same outline, so factorising and solving take time linear in the knots. EJML has
 * no banded type.
 */
public final class BandedMatrix {
  /** A pivot under this share of its diagonal entry is rounding error. */
  private static final double LEAST_PIVOT = 1e-14;

  /** Where each row's entries begin: as far right as those added since the last clearing allow. */
  private final int[] first;

  /** Entry (i, j) stands at {@code origin[i] + j}. */
  private final int[] origin;

  private final double[] entries;

  /** Makes a zero matrix; {@code outline[i]} is the first column that row i may use. */
  BandedMatrix(int[] outline) {
    first = new int[outline.length];
    origin = new int[outline.length];
    int used = 0;
    for (int i = 0; i < outline.length; i++) {
      origin[i] = used - outline[i];
      used = Math.addExact(used, i - outline[i] + 1);
    }
    entries = new double[used];
    clear();
  }

  void clear() {
    Arrays.fill(entries, 0);
    for (int i = 0; i < first.length; i++) {
      first[i] = i;
    }
  }

  /** Adds to entry (i, j), where j ≤ i, and so to its mirror image. */
  void add(int i, int j, double value) {
    entries[origin[i] + j] += value;
    first[i] = Math.min(first[i], j);
  }

  /**
   * Replaces a positive definite matrix by its Cholesky factor L, with the diagonal stored
   * inverted.
   *
   * @return false if a pivot was too small and had to be raised, so that L is that of another
   *     matrix
   */
  boolean factorise() {
    boolean sound = true;
    for (int i = 0; i < first.length; i++) {
      int row = origin[i];
      double diagonal = entries[row + i];
      double pivot = diagonal;
      for (int j = first[i]; j < i; j++) {
        int from = Math.max(first[i], first[j]);
        double entry =
            (entries[row + j] - dot(entries, row + from, entries, origin[j] + from, j - from))
                * entries[origin[j] + j];
        entries[row + j] = entry;
        pivot -= entry * entry;
      }
      sound &= pivot > LEAST_PIVOT * diagonal;
      entries[row + i] = 1 / Math.sqrt(Math.max(pivot, LEAST_PIVOT * diagonal));
    }
    return sound;
  }

  /** Solves L y = b in place, for the rows that b holds: from {@code offset} on, with 0 before. */
  void forward(double[] b, int offset) {
    for (int i = offset; i < offset + b.length; i++) {
      int from = Math.max(first[i], offset);
      b[i - offset] =
          (b[i - offset] - dot(entries, origin[i] + from, b, from - offset, i - from))
              * entries[origin[i] + i];
    }
  }

  /** Solves Lᵀ x = y in place. */
  void backward(double[] y) {
    for (int i = first.length - 1; i >= 0; i--) {
      int row = origin[i];
      double x = y[i] * entries[row + i];
      y[i] = x;
      for (int j = first[i]; j < i; j++) {
        y[j] -= entries[row + j] * x;
      }
    }
  }

  public static double dot(double[] a, int inA, double[] b, int inB, int length) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < length - 1; i += 2) {
      even += a[inA + i] * b[inB + i];
      odd += a[inA + i + 1] * b[inB + i + 1];
    }
    return i < length ? even + odd + a[inA + i] * b[inB + i] : even + odd;
  }
}
