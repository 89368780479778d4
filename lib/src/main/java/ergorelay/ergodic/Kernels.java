package ergorelay.ergodic;

import java.util.Arrays;

/**
 * The innermost loops of {@link SampledBasis}, where a solve spends half its time. They take
 * several rows in one pass, and each loop stands alone so that the compiler vectorises it.
 */
final class Kernels {
  private Kernels() {}

  /** out[first + k] += Σ rows[k][i] weights[i], over i from {@code from} up to {@code to}. */
  static void addDots(
      double[][] rows, double[] weights, int from, int to, double[] out, int first) {
    int k = 0;
    for (; k + 5 <= rows.length; k += 5) {
      addFiveDots(rows, k, weights, from, to, out, first + k);
    }
    for (; k < rows.length; k++) {
      out[first + k] += Vectors.dot(weights, rows[k], from, to);
    }
  }

  private static void addFiveDots(
      double[][] rows, int k, double[] weights, int from, int to, double[] out, int at) {
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    double[] r4 = rows[k + 4];
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    for (int i = from; i < to; i++) {
      double weight = weights[i];
      s0 += weight * r0[i];
      s1 += weight * r1[i];
      s2 += weight * r2[i];
      s3 += weight * r3[i];
      s4 += weight * r4[i];
    }
    out[at] += s0;
    out[at + 1] += s1;
    out[at + 2] += s2;
    out[at + 3] += s3;
    out[at + 4] += s4;
  }

  /** out[i] = Σ factors[first + k] rows[k][i], over k. */
  static void combine(double[][] rows, double[] factors, int first, double[] out) {
    Arrays.fill(out, 0);
    int k = 0;
    for (; k + 5 <= rows.length; k += 5) {
      addFiveRows(rows, k, factors, first + k, out);
    }
    for (; k < rows.length; k++) {
      Vectors.addScaled(out, factors[first + k], rows[k]);
    }
  }

  private static void addFiveRows(double[][] rows, int k, double[] factors, int at, double[] out) {
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    double[] r4 = rows[k + 4];
    double f0 = factors[at];
    double f1 = factors[at + 1];
    double f2 = factors[at + 2];
    double f3 = factors[at + 3];
    double f4 = factors[at + 4];
    for (int i = 0; i < out.length; i++) {
      out[i] += f0 * r0[i] + f1 * r1[i] + f2 * r2[i] + f3 * r3[i] + f4 * r4[i];
    }
  }

  /** out[i] += a[i] b[i]. */
  static void addProducts(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += a[i] * b[i];
    }
  }
}
