package ergorelay.mission.advice;

import ergorelay.control.Problem;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.mission.planning.HorizonPlan;
import ergorelay.mission.planning.Problems;
import ergorelay.solver.Optimiser;
import ergorelay.solver.Solution;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds a γ that plans, near the tightest that does. It minimises the metric under all other
 * constraints, rounds that up, and plans the mission with it.
 */
final class GammaSearch {
  /**
   * For one horizon, each trial's γ is the next of these times the least metric found, and times
   * the γ that failed before it.
   */
  private static final double[] FACTORS = {1.1, 1.5, 2.5, 10};

  private static final int MOST_TRIALS = 5;

  /** The metric of the nearest miss is priced at so many times its objective. */
  private static final double PRICE = 20;

  private GammaSearch() {}

  /** The trial that succeeded, or else the one that got furthest past the refusal. */
  static Optional<Trial> after(Trial refused, Trials trials) {
    Scenario scenario = refused.scenario();
    if (Double.isInfinite(scenario.gamma()) || scenario.planner() == Planner.FEEDBACK) {
      return Optional.empty();
    }
    Trial furthest = refused;
    Trial last = refused;
    OptionalDouble least = OptionalDouble.empty();
    int failures = 0;
    for (int tried = 0; tried < MOST_TRIALS; tried++) {
      Optional<Solution> miss = last.failure().flatMap(HorizonPlan::solution);
      if (miss.isEmpty() || !trials.mayGoOn()) {
        break;
      }
      // A later horizon may have another team or target, and so another least metric.
      if (least.isEmpty() || last.outlasts(furthest)) {
        furthest = last;
        failures = 0;
        least = leastMetric(scenario, miss.get());
      }
      if (least.isEmpty() || failures == FACTORS.length) {
        break;
      }
      double factor = FACTORS[failures++];
      double gamma =
          Words.roundedUp(factor * Math.max(least.getAsDouble(), last.scenario().gamma()));
      last = trials.of(scenario.toBuilder().gamma(gamma)).orElse(last);
    }
    return Optional.of(last.outlasts(furthest) ? last : furthest)
        .filter(trial -> trial.outlasts(refused));
  }

  /** Empty if there is no plan even with no γ. */
  private static OptionalDouble leastMetric(Scenario scenario, Solution miss) {
    Problem failed = miss.problem();
    Problem free =
        failed
            .withGamma(Double.POSITIVE_INFINITY)
            .withReference(List.of())
            .withMemory(new double[failed.metric().basis().size()], 0);
    double price =
        miss.motions().isEmpty()
            ? Double.NaN
            : PRICE * failed.objective(miss.motions()) / Math.max(miss.metric(), failed.gamma());
    Optimiser optimiser = Problems.optimiser(scenario);
    Problem priced = free.withMetricWeight(price > 0 && Double.isFinite(price) ? price : 0);
    Solution least = optimiser.solve(priced);
    if (least.isFeasible() && priced.metricWeight() > 0) {
      return OptionalDouble.of(least.metric());
    }
    Solution any = priced.metricWeight() > 0 ? optimiser.solve(free) : least;
    if (!any.isFeasible()) {
      return OptionalDouble.empty();
    }
    // A descent from a plan is not led through walls, as one from a first guess can be.
    Solution nearby = optimiser.withCoarseFirst(false).solveFrom(priced, any.trajectories());
    // Failing that, the least metric lies between that of any plan and the γ that failed.
    double between = Math.sqrt(any.metric() * failed.gamma());
    return OptionalDouble.of(
        nearby.isFeasible() && priced.metricWeight() > 0 ? nearby.metric() : between);
  }
}
