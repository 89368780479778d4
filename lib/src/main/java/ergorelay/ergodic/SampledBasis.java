package ergorelay.ergodic;

import java.util.Arrays;

/**
 * The basis along one path: its coefficients c_k and their derivatives by the knots, as products
 * that never form the Jacobian. This is a solver's scratch space, to be reused by one thread.
 *
 * <p>Arrays over the knots are indexed {@code [axis][knot]}. Only each axis's own cosines are
 * stored, and modes are multiplied out one axis at a time.
 */
public final class SampledBasis {
  private static final int NONE = -1;

  private final FourierBasis basis;
  private final int dimension;
  private final int orders;
  private final int knots;

  /** Trapezoid weights, which sum to 1, times the basis's factor 2^-D. */
  private final double[] shares;

  /** The cosines and their first and second derivatives: [derivative][axis][k][knot]. */
  private final double[][][][] tables;

  private final double[][] scratch;

  public SampledBasis(FourierBasis basis, int knots) {
    this.basis = basis;
    this.knots = knots;
    dimension = basis.space().dimension();
    orders = basis.frequencies() + 1;
    tables = new double[3][dimension][orders][knots];
    scratch = new double[dimension][knots];
    shares = new double[knots];
    Arrays.fill(shares, basis.amplitude() / (knots - 1));
    shares[0] /= 2;
    shares[knots - 1] /= 2;
  }

  /** Tabulates the basis along a new path. */
  public void moveTo(double[][] coordinates) {
    double[] cos = new double[orders];
    double[] slope = new double[orders];
    for (int axis = 0; axis < dimension; axis++) {
      double wavenumber = basis.wavenumber(axis);
      for (int knot = 0; knot < knots; knot++) {
        basis.harmonics(axis, coordinates[axis][knot], cos, slope);
        for (int k = 0; k < orders; k++) {
          tables[0][axis][k][knot] = cos[k];
          tables[1][axis][k][knot] = slope[k];
          tables[2][axis][k][knot] = -(k * wavenumber) * (k * wavenumber) * cos[k];
        }
      }
    }
  }

  public double[] coefficients() {
    double[] coefficients = new double[basis.size()];
    project(select(NONE, NONE), 0, shares, 0, knots, coefficients, 0);
    return coefficients;
  }

  /**
   * Adds to {@code change} the first-order change of the coefficients when the knots from {@code
   * from} up to, not including, {@code to} move along one axis by {@code shift[knot]} metres.
   */
  public void addChange(int axis, double[] shift, int from, int to, double[] change) {
    double[] weighted = scratch[0];
    for (int knot = from; knot < to; knot++) {
      weighted[knot] = shares[knot] * shift[knot];
    }
    project(select(axis, NONE), 0, weighted, from, to, change, 0);
  }

  /** Writes the derivative of Σ a_k c_k by each knot's coordinate on one axis. */
  public void slope(double[] series, int axis, double[] out) {
    derivative(series, axis, NONE, out);
  }

  /** Writes the second derivative of Σ a_k c_k by two coordinates of each knot. */
  public void curvature(double[] series, int axis, int otherAxis, double[] out) {
    derivative(series, axis, otherAxis, out);
  }

  private void derivative(double[] series, int axis, int otherAxis, double[] out) {
    evaluate(select(axis, otherAxis), 0, series, 0, out);
    for (int knot = 0; knot < knots; knot++) {
      out[knot] *= shares[knot];
    }
  }

  /** Each axis's table, differentiated once for each time that it is named. */
  private double[][][] select(int first, int second) {
    double[][][] factors = new double[dimension][][];
    for (int axis = 0; axis < dimension; axis++) {
      factors[axis] = tables[(axis == first ? 1 : 0) + (axis == second ? 1 : 0)][axis];
    }
    return factors;
  }

  /** out[k] += Σ_knot weights[knot] ∏_d factors[d][k_d][knot], over this axis and later ones. */
  private void project(
      double[][][] factors,
      int axis,
      double[] weights,
      int from,
      int to,
      double[] out,
      int prefix) {
    for (int k = 0; k < orders; k++) {
      double[] factor = factors[axis][k];
      if (axis == dimension - 1) {
        out[prefix * orders + k] += Vectors.dot(weights, factor, from, to);
      } else {
        double[] product = scratch[axis + 1];
        for (int knot = from; knot < to; knot++) {
          product[knot] = weights[knot] * factor[knot];
        }
        project(factors, axis + 1, product, from, to, out, prefix * orders + k);
      }
    }
  }

  /** out[knot] = Σ_k series[k] ∏_d factors[d][k_d][knot], over this axis and later ones. */
  private void evaluate(double[][][] factors, int axis, double[] series, int prefix, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < orders; k++) {
      double[] factor = factors[axis][k];
      if (axis == dimension - 1) {
        Vectors.addScaled(out, series[prefix * orders + k], factor);
      } else {
        double[] inner = scratch[axis + 1];
        evaluate(factors, axis + 1, series, prefix * orders + k, inner);
        for (int knot = 0; knot < out.length; knot++) {
          out[knot] += factor[knot] * inner[knot];
        }
      }
    }
  }
}
