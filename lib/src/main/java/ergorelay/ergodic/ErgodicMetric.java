package ergorelay.ergodic;

import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** E = ½ Σ Λ_k (c_k − φ_k)²: how far the time spent is from a target, coarse scales first. */
public final class ErgodicMetric {
  private final FourierBasis basis;
  private final Target target;
  private final double[] targetCoefficients;
  private final double[] weights;
  private final @Nullable Mask mask;

  /** The metric in the paper's convention. */
  public ErgodicMetric(FourierBasis basis, Target target) {
    this(
        basis, target, IntStream.range(0, basis.size()).mapToDouble(basis::weight).toArray(), null);
  }

  private ErgodicMetric(FourierBasis basis, Target target, double[] weights, @Nullable Mask mask) {
    this.basis = basis;
    this.target = target;
    this.weights = weights;
    this.mask = mask;
    targetCoefficients =
        mask == null ? target.coefficients(basis) : mask.coefficients(target, basis);
  }

  /** The metric of another target, in the same convention. */
  public ErgodicMetric withTarget(Target target) {
    return new ErgodicMetric(basis, target, weights, mask);
  }

  /** The same with zones left out of its target, and of any that it is given later. */
  @Internal
  public ErgodicMetric withMask(Mask zones) {
    return new ErgodicMetric(basis, target, weights, zones);
  }

  @Internal
  public boolean hasMask() {
    return mask != null;
  }

  /** A target as this metric takes it, for a map. */
  @Internal
  public Target masked(Target given) {
    return mask == null ? given : mask.applyTo(given);
  }

  public ErgodicMetric withConvention(Convention convention) {
    return withWeights(index -> basis.weight(basis.mode(index)) * convention.factor(index));
  }

  /** A convention of the caller's own: what stands in place of Λ_k, for each index vector k. */
  public ErgodicMetric withWeights(ToDoubleFunction<int[]> weight) {
    double[] own = new double[basis.size()];
    Arrays.setAll(own, mode -> Require.positive("weight", weight.applyAsDouble(basis.index(mode))));
    return new ErgodicMetric(basis, target, own, mask);
  }

  /** Each mode's weight: Λ_k, unless the convention was changed. */
  public double[] weights() {
    return weights.clone();
  }

  /** φ_k. */
  public double[] targetCoefficients() {
    return targetCoefficients.clone();
  }

  public FourierBasis basis() {
    return basis;
  }

  /** As it was given, with any keep-out zones that {@link #targetCoefficients} leave out. */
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
      error[mode] = weights[mode] * (coefficients[mode] - targetCoefficients[mode]);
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
