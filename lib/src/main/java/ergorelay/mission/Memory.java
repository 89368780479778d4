package ergorelay.mission;

import ergorelay.control.Problem;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.Solution;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;

/**
 * Lets each horizon make up for what earlier ones missed. Its cost takes in the metric of the sum
 * of all their residuals c − φ, its own included.
 *
 * @param weight how hard it tries; at 1, a sum whose metric is γ costs a seventh of the first
 *     horizon
 * @param forgetting the share of the sum that fades with each horizon
 */
public record Memory(double weight, double forgetting) {
  private static final double SHARE_OF_COST = 1.0 / 7;

  public Memory {
    Require.positive("memory_weight", weight);
    Require.fraction("forgetting", forgetting);
  }

  /** With a weight of 1, and no forgetting. */
  public static Memory lasting() {
    return new Memory(1, 0);
  }

  /** The price for {@link Problem#withMemory}, from a horizon that was planned without memory. */
  @Internal
  public double price(Solution usual) {
    Problem problem = usual.problem();
    return weight
        * SHARE_OF_COST
        * problem.objective(usual.motions())
        / (Double.isFinite(problem.gamma()) ? problem.gamma() : Math.max(1e-12, usual.metric()));
  }

  /** The sum that the next horizon starts from. */
  @Internal
  public double[] after(double[] surplus, double[] residual) {
    return Vectors.times(1 - forgetting, Vectors.plus(surplus, 1, residual));
  }
}
