package ergorelay.solver;

import ergorelay.control.CoverageBound;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Vectors;

/**
 * One bound E ≤ γ as a function of its agents' coefficients. It is posed as √(E/γ) − 1 ≤ 0, which
 * is convex in them and grows gently far from the bound.
 */
final class CoveragePenalty {
  /** The starting weight and multiplier, as shares of the typical cost. */
  private static final double FIRST_WEIGHT = 0.3;

  private static final double FIRST_MULTIPLIER = 0.1;

  final CoverageBound bound;
  final Penalty penalty;

  /** Λ (c − φ) at the point last evaluated. */
  private double[] error = new double[0];

  private double root;

  CoveragePenalty(CoverageBound bound, int number, double typicalCost) {
    this.bound = bound;
    penalty =
        new Penalty(
            "coverage " + number,
            bound.margin() / 2,
            FIRST_WEIGHT * typicalCost,
            FIRST_MULTIPLIER * typicalCost);
  }

  double evaluate(double[][] coefficients) {
    double[] mean = mean(coefficients);
    error = bound.metric().weightedError(mean);
    root = Math.sqrt(Math.max(bound.metric().ofCoefficients(mean) / bound.gamma(), 1e-12));
    return penalty.evaluate(root - 1);
  }

  double[] error() {
    return error;
  }

  /** By the mean coefficients, the gradient is a · error and the Hessian a Λ + b error errorᵀ. */
  double a() {
    return penalty.force() / (2 * root * bound.gamma());
  }

  /** See {@link #a}. */
  double b() {
    double squared = 2 * root * bound.gamma() * 2 * root * bound.gamma();
    return penalty.force() > 0 ? (penalty.weight() - penalty.force() / root) / squared : 0;
  }

  /** Adds the gradient by each agent's coefficients. */
  void addGradient(double[][] series) {
    share(Vectors.times(a(), error), series);
  }

  /** Adds the Hessian times a change of each agent's coefficients. */
  void addProduct(double[][] changes, double[][] series) {
    double[] change = mean(changes);
    double[] product = Vectors.times(b() * Vectors.dot(error, change), error);
    FourierBasis basis = bound.metric().basis();
    double a = a();
    for (int mode = 0; mode < product.length; mode++) {
      product[mode] += a * basis.weight(mode) * change[mode];
    }
    share(product, series);
  }

  private double[] mean(double[][] perAgent) {
    double[] mean = new double[perAgent[0].length];
    for (int agent : bound.agents()) {
      Vectors.addScaled(mean, 1.0 / bound.agents().size(), perAgent[agent]);
    }
    return mean;
  }

  private void share(double[] byMean, double[][] perAgent) {
    for (int agent : bound.agents()) {
      Vectors.addScaled(perAgent[agent], 1.0 / bound.agents().size(), byMean);
    }
  }
}
