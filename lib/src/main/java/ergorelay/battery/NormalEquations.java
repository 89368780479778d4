package ergorelay.battery;

import java.util.function.Function;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * A least-squares problem at one point, summed row by row, so that its size does not depend on the
 * number of rows. Every unknown needs a row of its own, such as a prior.
 */
final class NormalEquations {
  private static final int MOST_ITERATIONS = 40;

  private final double[][] curvature;
  private final double[] slope;
  private double squares;

  private final int[] unknowns;
  private final double[] derivatives;
  private int entries;

  NormalEquations(int size) {
    curvature = new double[size][size];
    slope = new double[size];
    unknowns = new int[size];
    derivatives = new double[size];
  }

  /** The unknowns with the least sum of squares, by Levenberg and Marquardt. */
  static double[] minimise(double[] start, Function<double[], NormalEquations> at) {
    var problem =
        new LeastSquaresBuilder()
            .start(start)
            .target(new double[start.length + 1])
            .model(point -> at.apply(point.toArray()).compressed())
            .checker(
                (iteration, before, now) ->
                    iteration >= MOST_ITERATIONS || Thread.currentThread().isInterrupted())
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    return new LevenbergMarquardtOptimizer()
        .withInitialStepBoundFactor(0.1)
        .withCostRelativeTolerance(1e-5)
        .optimize(problem)
        .getPoint()
        .toArray();
  }

  /** Adds a derivative to the row in the making. An unknown may occur once in it. */
  NormalEquations by(int unknown, double derivative) {
    unknowns[entries] = unknown;
    derivatives[entries++] = derivative;
    return this;
  }

  /** Ends the row, with its residual and the standard deviation that this should have. */
  void row(double residual, double deviation) {
    double weight = 1 / (deviation * deviation);
    for (int i = 0; i < entries; i++) {
      double[] row = curvature[unknowns[i]];
      double factor = weight * derivatives[i];
      slope[unknowns[i]] += factor * residual;
      for (int j = 0; j < entries; j++) {
        row[unknowns[j]] += factor * derivatives[j];
      }
    }
    squares += weight * residual * residual;
    entries = 0;
  }

  double squares() {
    return squares;
  }

  RealMatrix covariance() {
    return factorised().getSolver().getInverse();
  }

  /** A few residuals and their Jacobian, with the same sum of squares, slope and curvature. */
  private Pair<RealVector, RealMatrix> compressed() {
    RealMatrix jacobian = new Array2DRowRealMatrix(slope.length + 1, slope.length);
    RealVector residuals = new ArrayRealVector(slope);
    try {
      CholeskyDecomposition factor = factorised();
      MatrixUtils.solveLowerTriangularSystem(factor.getL(), residuals);
      jacobian.setSubMatrix(factor.getLT().getData(), 0, 0);
    } catch (IllegalArgumentException | ArithmeticException e) {
      residuals.set(Double.NaN); // A trial point far out has overflowed.
    }
    double rest = squares - residuals.dotProduct(residuals);
    return Double.isFinite(rest)
        ? new Pair<>(residuals.append(Math.sqrt(Math.max(0, rest))), jacobian)
        : new Pair<>(new ArrayRealVector(slope.length + 1, 1e100), jacobian);
  }

  private CholeskyDecomposition factorised() {
    RealMatrix matrix = new Array2DRowRealMatrix(curvature);
    for (int i = 0; i < slope.length; i++) {
      matrix.multiplyEntry(i, i, 1 + 1e-12);
    }
    return new CholeskyDecomposition(matrix, Double.POSITIVE_INFINITY, 0);
  }
}
