package ergorelay.solver;

import ergorelay.control.Problem;
import ergorelay.control.Transcription;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The descent from one start to a local optimum. Constraints become penalties with multipliers;
 * each round minimises that sum by Newton steps, then updates the multipliers and stiffens the
 * kinds of constraint that are slow to settle.
 */
final class AugmentedLagrangian {
  /** Shares of the cost that a round may leave ungained, in the first round and in the last. */
  private static final double FIRST_TOLERANCE = 1e-2;

  private static final double LAST_TOLERANCE = 1e-6;
  private static final double ALLOWED_WASTE = 1e-3;
  private static final int STEPS_PER_ROUND = 40;
  private static final double GROWTH = 4;

  /** A kind is stiffened unless a round cuts its unrest to this share. */
  private static final double WANTED_PROGRESS = 0.3;

  /** The problem counts as infeasible if so many rounds take under a tenth off the violation. */
  private static final int PATIENCE = 6;

  /**
   * Where a descent ended.
   *
   * @param violation the worst constraint's, in margins; up to 1 is feasible
   */
  record Outcome(
      Status status,
      List<Trajectory> trajectories,
      double cost,
      double violation,
      int iterations) {}

  private final Transcription program;
  private final LocalTerms local;
  private final CoverageTerms coverage;
  private final QuadraticModel model;
  private final List<Penalty> penalties = new ArrayList<>();
  private final double leastCost;
  private Map<String, Double> lastUnrest = Map.of();
  private double[] z;
  private double radius;
  private int iterations;

  AugmentedLagrangian(Transcription program, double[] start) {
    this.program = program;
    z = start;
    Problem problem = program.problem();
    double crossing = Math.pow(problem.space().longestSide(), 2) / problem.duration();
    leastCost = 1e-3 * crossing;
    double typicalCost =
        Math.max(crossing, program.costs().stream().mapToDouble(term -> term.value(start)).sum());
    local = new LocalTerms(program, typicalCost);
    coverage = new CoverageTerms(program, typicalCost);
    model = new QuadraticModel(program, local, coverage);
    penalties.addAll(local.penalties());
    coverage.bounds().forEach(bound -> penalties.add(bound.penalty));
  }

  Outcome run(int mostIterations) {
    Outcome bestFeasible = null;
    List<Double> violations = new ArrayList<>();
    double tolerance = FIRST_TOLERANCE;
    while (iterations < mostIterations) {
      boolean settled = minimise(tolerance, Math.min(mostIterations, iterations + STEPS_PER_ROUND));
      if (Thread.currentThread().isInterrupted()) {
        return outcome(Status.INTERRUPTED);
      }
      double violation = violation();
      if (violation <= 1) {
        double waste = penalties.stream().mapToDouble(Penalty::waste).sum();
        if (settled && tolerance <= LAST_TOLERANCE && waste <= ALLOWED_WASTE * costScale()) {
          return outcome(Status.OPTIMAL);
        }
        if (bestFeasible == null || local.cost() < bestFeasible.cost()) {
          bestFeasible = outcome(Status.FEASIBLE);
        }
      }
      violations.add(violation);
      if (bestFeasible == null && isStuck(violations)) {
        return outcome(Status.INFEASIBLE);
      }
      updateMultipliers();
      tolerance = Math.max(LAST_TOLERANCE, tolerance / 5);
    }
    return bestFeasible == null
        ? outcome(Status.ITERATION_LIMIT)
        : new Outcome(
            Status.FEASIBLE,
            bestFeasible.trajectories(),
            bestFeasible.cost(),
            bestFeasible.violation(),
            iterations);
  }

  private static boolean isStuck(List<Double> violations) {
    int rounds = violations.size();
    return rounds > 2 * PATIENCE
        && Collections.min(violations.subList(rounds - PATIENCE, rounds))
            > 0.9 * violations.get(rounds - PATIENCE - 1);
  }

  /** Takes Newton steps with the multipliers held, and says whether they reached the tolerance. */
  private boolean minimise(double tolerance, int lastIteration) {
    double merit = evaluate(z);
    radius = Math.max(radius, 0.3 * Math.sqrt(costScale()));
    while (iterations < lastIteration && !Thread.currentThread().isInterrupted()) {
      iterations++;
      model.expandAt(z);
      NewtonStep step = NewtonStep.within(radius, model);
      double enough = tolerance * costScale();
      double reached = advance(step, merit);
      if (Math.max(step.decrement(), step.predictedFall(1)) <= enough) {
        return true;
      }
      if (reached == merit) {
        return false;
      }
      merit = reached;
    }
    return false;
  }

  /** Moves as far along a step as pays, resizes the trust region and returns the new merit. */
  private double advance(NewtonStep step, double merit) {
    for (double share = 1; share > 1e-8; share *= 0.4) {
      double[] trial = Vectors.plus(z, share, step.direction());
      double reached = evaluate(trial);
      double quality = (merit - reached) / step.predictedFall(share);
      if (reached < merit && quality > 0.05) {
        z = trial;
        if (share < 1 || quality < 0.25) {
          radius = Math.max(0.25 * radius, Math.max(share, 0.5) * step.length());
        } else if (quality > 0.6) {
          radius = Math.max(radius, 2 * step.length());
        }
        return reached;
      }
    }
    return evaluate(z);
  }

  private void updateMultipliers() {
    Map<String, Double> unrest = new HashMap<>();
    penalties.forEach(penalty -> unrest.merge(penalty.kind, penalty.unrest(), Math::max));
    for (Penalty penalty : penalties) {
      double now = unrest.getOrDefault(penalty.kind, 0.0);
      boolean slow =
          now > 1
              && now
                  > WANTED_PROGRESS
                      * lastUnrest.getOrDefault(penalty.kind, Double.POSITIVE_INFINITY);
      penalty.update(slow ? GROWTH : 1);
    }
    lastUnrest = unrest;
  }

  private double evaluate(double[] point) {
    return local.evaluate(point) + coverage.evaluate(point);
  }

  private double costScale() {
    return Math.max(leastCost, local.cost());
  }

  private double violation() {
    return penalties.stream().mapToDouble(Penalty::violation).max().orElse(0);
  }

  private Outcome outcome(Status status) {
    return new Outcome(status, program.trajectories(z), local.cost(), violation(), iterations);
  }
}
