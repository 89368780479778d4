package ergorelay.ergodic;

import java.util.List;

/** E = ½ Σ Λ_k (c_k − φ_k)²: how far the time spent is from a target, coarse scales first. */
public final class ErgodicMetric {
  private final FourierBasis basis;
  private final Target target;
  private final double[] targetCoefficients;

  public ErgodicMetric(FourierBasis basis, Target target) {
    this.basis = basis;
    this.target = target;
    targetCoefficients = target.coefficients(basis);
  }

  public FourierBasis basis() {
    return basis;
  }

  public Target target() {
    return target;
  }

  /** The metric of agents that search together. */
  public double of(List<Trajectory> team) {
    return ofCoefficients(basis.coefficients(team));
  }

  public double of(Trajectory... team) {
    return of(List.of(team));
  }

  public double ofCoefficients(double[] coefficients) {
    return Vectors.dot(weightedError(coefficients), Vectors.minus(coefficients, targetCoefficients))
        / 2;
  }

  /**
   * Σ Λ_k (f_k(x) − φ_k)² at one point. This, with no ½ and no time average, is what the paper's
   * last figure plots.
   */
  public double instantaneous(double... point) {
    return 2 * ofCoefficients(basis.at(point));
  }

  /** Λ_k (c_k − φ_k), which is the derivative of the metric by the coefficients. */
  public double[] weightedError(double[] coefficients) {
    double[] error = new double[basis.size()];
    for (int mode = 0; mode < error.length; mode++) {
      error[mode] = basis.weight(mode) * (coefficients[mode] - targetCoefficients[mode]);
    }
    return error;
  }

  /** The derivative of the team's metric by each position, per metre: [agent][axis][knot]. */
  public double[][][] gradient(List<Trajectory> team) {
    double[] series = Vectors.times(1.0 / team.size(), weightedError(basis.coefficients(team)));
    double[][][] gradient = new double[team.size()][][];
    for (int agent = 0; agent < team.size(); agent++) {
      Trajectory path = team.get(agent);
      SampledBasis sampled = basis.along(path);
      gradient[agent] = new double[path.dimension()][path.knots()];
      for (int axis = 0; axis < path.dimension(); axis++) {
        sampled.slope(series, axis, gradient[agent][axis]);
      }
    }
    return gradient;
  }

  @Override
  public String toString() {
    return "ergodic metric over " + basis;
  }
}
