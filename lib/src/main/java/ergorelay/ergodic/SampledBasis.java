package ergorelay.ergodic;

import ergorelay.validation.Internal;
import java.util.Arrays;

/**
 * The basis along one path: its coefficients c_k and their derivatives by the knots, as products
 * that never form the Jacobian. This is a solver's scratch space, to be reused by one thread.
 *
 * <p>Arrays over the knots are indexed {@code [axis][knot]}. Only each axis's own cosines are
 * stored, and modes are multiplied out one axis at a time.
 */
@Internal
public final class SampledBasis {
  private static final int NONE = -1;

  private final FourierBasis basis;
  private final int dimension;
  private final int orders;
  private final int knots;

  /** Each knot's share of the time average, times the basis's factor 2^-D. */
  private final double[] shares;

  /** The cosines and their first and second derivatives: [derivative][axis][k][knot]. */
  private final double[][][][] tables;

  private final double[][] coordinates;
  private final double[][] scratch;
  private boolean differentiated;

  public SampledBasis(FourierBasis basis, int knots) {
    this.basis = basis;
    this.knots = knots;
    dimension = basis.space().dimension();
    orders = basis.frequencies() + 1;
    tables = new double[3][dimension][orders][knots];
    coordinates = new double[dimension][knots];
    scratch = new double[dimension][knots];
    shares = Vectors.times(basis.amplitude(), basis.timeAverage().shares(knots));
    for (int axis = 0; axis < dimension; axis++) {
      Arrays.fill(tables[0][axis][0], 1);
    }
  }

  /** Tabulates the basis along a new path. */
  public void moveTo(double[][] coordinates) {
    for (int axis = 0; axis < dimension; axis++) {
      double wavenumber = basis.wavenumber(axis);
      double origin = basis.space().min(axis);
      double[][] cos = tables[0][axis];
      for (int knot = 0; knot < knots; knot++) {
        cos[1][knot] = Math.cos(wavenumber * (coordinates[axis][knot] - origin));
      }
      System.arraycopy(coordinates[axis], 0, this.coordinates[axis], 0, knots);
      // cos kθ = 2 cos θ cos (k−1)θ − cos (k−2)θ
      for (int k = 2; k < orders; k++) {
        double[] first = cos[1];
        double[] last = cos[k - 1];
        double[] before = cos[k - 2];
        double[] next = cos[k];
        for (int knot = 0; knot < knots; knot++) {
          next[knot] = 2 * first[knot] * last[knot] - before[knot];
        }
      }
    }
    differentiated = false;
  }

  /** Fills in the derivatives, which a path that is only tried never needs. */
  private void differentiate() {
    double[] sin = new double[knots];
    double[] firstSin = new double[knots];
    for (int axis = 0; axis < dimension; axis++) {
      double wavenumber = basis.wavenumber(axis);
      double origin = basis.space().min(axis);
      double[] firstCos = tables[0][axis][1];
      for (int knot = 0; knot < knots; knot++) {
        firstSin[knot] = Math.sin(wavenumber * (coordinates[axis][knot] - origin));
        sin[knot] = 0;
      }
      for (int k = 1; k < orders; k++) {
        double wave = k * wavenumber;
        double[] last = tables[0][axis][k - 1];
        double[] cos = tables[0][axis][k];
        double[] slope = tables[1][axis][k];
        double[] curvature = tables[2][axis][k];
        for (int knot = 0; knot < knots; knot++) {
          sin[knot] = sin[knot] * firstCos[knot] + last[knot] * firstSin[knot];
          slope[knot] = -wave * sin[knot];
          curvature[knot] = -wave * wave * cos[knot];
        }
      }
    }
    differentiated = true;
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

  /** Writes the derivative of one coefficient by each knot's coordinate on one axis. */
  public void slopeOfMode(int mode, int axis, double[] out) {
    double[][][] factors = select(axis, NONE);
    int[] index = basis.index(mode);
    System.arraycopy(shares, 0, out, 0, knots);
    for (int d = 0; d < dimension; d++) {
      double[] factor = factors[d][index[d]];
      for (int knot = 0; knot < knots; knot++) {
        out[knot] *= factor[knot];
      }
    }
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
    if (first != NONE && !differentiated) {
      differentiate();
    }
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
    if (axis == dimension - 1) {
      Kernels.addDots(factors[axis], weights, from, to, out, prefix * orders);
      return;
    }
    double[] product = scratch[axis + 1];
    for (int k = 0; k < orders; k++) {
      double[] factor = factors[axis][k];
      for (int knot = from; knot < to; knot++) {
        product[knot] = weights[knot] * factor[knot];
      }
      project(factors, axis + 1, product, from, to, out, prefix * orders + k);
    }
  }

  /** out[knot] = Σ_k series[k] ∏_d factors[d][k_d][knot], over this axis and later ones. */
  private void evaluate(double[][][] factors, int axis, double[] series, int prefix, double[] out) {
    if (axis == dimension - 1) {
      Kernels.combine(factors[axis], series, prefix * orders, out);
      return;
    }
    Arrays.fill(out, 0);
    double[] inner = scratch[axis + 1];
    for (int k = 0; k < orders; k++) {
      evaluate(factors, axis + 1, series, prefix * orders + k, inner);
      Kernels.addProducts(factors[axis][k], inner, out);
    }
  }
}
