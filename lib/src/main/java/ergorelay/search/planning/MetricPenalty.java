package ergorelay.search.planning;

import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What it costs to pass γ, or an agent's bound against its own regions. Each bound is posed as
 * √(E/γ) ≤ 1, and has a multiplier as in an augmented Lagrangian.
 */
final class MetricPenalty {
  /** The share of a bound's root at which it aims. */
  private static final double AIM = 0.97;

  /**
   * The first weight, as a share of all that the paths gain. It starts low, so that lanes give way
   * slowly, and grows by a factor each round.
   */
  private static final double FIRST_WEIGHT = 0.12;

  private static final double GROWTH = 1.5;

  /** On the agents from one number up to another. */
  private record Bound(ErgodicMetric metric, double gamma, int first, int end) {}

  private final Knots knots;
  private final List<Bound> bounds = new ArrayList<>();
  private final double[] multipliers;
  private double weight;

  /** Costs are in metres of path, of which the team flies so many. */
  MetricPenalty(Knots knots, Problem problem, double metres) {
    this.knots = knots;
    bounds.add(new Bound(problem.metric(), problem.gamma(), 0, knots.agents()));
    for (int agent = 0; agent < knots.agents(); agent++) {
      Optional<GaussianMixture> regions = problem.flights().get(agent).regions();
      if (regions.isPresent()) {
        bounds.add(
            new Bound(
                problem.metric().withTarget(regions.get()),
                problem.regionGamma(),
                agent,
                agent + 1));
      }
    }
    bounds.removeIf(bound -> Double.isInfinite(bound.gamma()));
    multipliers = new double[bounds.size()];
    weight = FIRST_WEIGHT * metres;
  }

  /**
   * The cost, whose gradient is added to another.
   *
   * @param update whether the multipliers then move on
   */
  double cost(double[] z, double[] gradient, boolean update) {
    List<Trajectory> paths =
        bounds.isEmpty() ? List.of() : knots.unpack(z, knots.legs() * knots.step());
    double cost = 0;
    for (int i = 0; i < multipliers.length; i++) {
      Bound bound = bounds.get(i);
      List<Trajectory> team = paths.subList(bound.first(), bound.end());
      double root = Math.sqrt(bound.metric().of(team) / bound.gamma());
      double force = Math.max(0, multipliers[i] + weight * (root - AIM));
      cost += force * force / (2 * weight);
      if (force > 0) {
        add(
            bound.metric().gradient(team),
            force / (2 * root * bound.gamma()),
            bound.first(),
            gradient);
      }
      multipliers[i] = update ? force : multipliers[i];
    }
    weight *= update ? GROWTH : 1;
    return cost;
  }

  private void add(double[][][] slopes, double factor, int firstAgent, double[] gradient) {
    for (int agent = 0; agent < slopes.length; agent++) {
      for (int axis = 0; axis < knots.dimension(); axis++) {
        for (int knot = 0; knot < slopes[agent][axis].length; knot++) {
          gradient[
                  knots.index(firstAgent + agent, knots.first(firstAgent + agent) + knot) + axis] +=
              factor * slopes[agent][axis][knot];
        }
      }
    }
  }
}
