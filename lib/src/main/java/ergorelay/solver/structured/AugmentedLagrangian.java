package ergorelay.solver.structured;

import ergorelay.control.transcription.Transcription;
import ergorelay.solver.Status;
import ergorelay.solver.descent.Descent;
import ergorelay.solver.descent.Descent.Result;
import ergorelay.solver.descent.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian method, or method of multipliers, as in Nocedal and Wright, Numerical
 * Optimization (2nd ed.), framework 17.3. Each round minimises the Lagrangian with the multipliers
 * held, and then updates them.
 *
 * <p>It departs from that in three ways. An inequality also has a logarithmic barrier on its slack
 * (see {@link Penalty}), which is lowered from round to round. Each kind of constraint has a
 * penalty weight of its own. Convergence is measured as a share of the cost and not by the norm of
 * the gradient, so that no tolerance depends on units.
 */
public final class AugmentedLagrangian {
  /**
   * When a descent may stop.
   *
   * @param predictedDecrease the share of the cost that further steps could gain
   * @param violation in tolerances
   * @param complementarity multipliers times slacks, as a share of the cost
   */
  private record Goal(double predictedDecrease, double violation, double complementarity) {}

  /** For the problem's own mesh: the cost to about four digits, and every constraint met. */
  private static final Goal FINISHED = new Goal(5e-5, 1, 1e-3);

  /** For a coarse mesh, whose result is only ranked and refined. */
  private static final Goal ROUGH = new Goal(5e-4, 20, 2e-2);

  /**
   * The first round's relative tolerance on the predicted decrease: from a guess, and from a
   * coarser mesh.
   */
  private static final double FIRST_TOLERANCE = 0.05;

  private static final double WARM_TOLERANCE = 1e-3;

  /** From round to round, that tolerance and the barriers are divided by this. */
  private static final double TIGHTENING = 5;

  /** A round ends after so many Newton steps even so, since its multipliers may be far out. */
  private static final int STEPS_PER_ROUND = 40;

  /** The problem counts as infeasible if so many rounds take under a tenth off the violation. */
  private static final int STALL_ROUNDS = 6;

  /**
   * Among walls every round of a hopeless start runs to its limit, so it is also given up if so
   * many steps take under a tenth off the violation. Dynamics can take longer than that to settle.
   */
  private static final int STALL_STEPS = 3 * STEPS_PER_ROUND;

  private final Transcription program;
  private final Descent.Observer observer;
  private final Lagrangian lagrangian;
  private final TrustRegion region;
  private int steps;

  private AugmentedLagrangian(Transcription program, Descent.Observer observer) {
    this.program = program;
    this.observer = observer;
    lagrangian = new Lagrangian(program);
    region = new TrustRegion(program, lagrangian);
  }

  /** See {@link Descent#run}. */
  public static Result descend(
      Transcription program,
      Optional<Result> coarser,
      boolean rough,
      int mostSteps,
      Descent.Observer observer) {
    AugmentedLagrangian descent = new AugmentedLagrangian(program, observer);
    // Constraints that last only a few knots may differ in number from one mesh to the next.
    List<Penalty> known =
        coarser
            .map(Result::penalties)
            .filter(rows -> rows.size() == descent.lagrangian.penalties.size())
            .orElse(List.of());
    for (int i = 0; i < known.size(); i++) {
      descent.lagrangian.penalties.get(i).inherit(known.get(i));
    }
    boolean settled = coarser.filter(result -> result.status().hasPlan()).isPresent();
    return descent.run(
        known.isEmpty() ? FIRST_TOLERANCE : settled ? WARM_TOLERANCE : FIRST_TOLERANCE / TIGHTENING,
        rough ? ROUGH : FINISHED,
        mostSteps);
  }

  private Result run(double firstTolerance, Goal goal, int mostSteps) {
    double[] bestFeasible = null;
    double bestCost = Double.POSITIVE_INFINITY;
    List<Double> violations = new ArrayList<>();
    boolean impatient =
        !program.problem().walls().isEmpty()
            && program.problem().flights().stream().allMatch(flight -> flight.vehicle().isPlain());
    double toBeat = Double.POSITIVE_INFINITY;
    int lastGain = 0;
    double tolerance = firstTolerance;
    while (steps < mostSteps && !observer.isOutOfTime()) {
      minimise(tolerance, Math.min(mostSteps, steps + STEPS_PER_ROUND));
      Point here = region.here();
      if (Thread.currentThread().isInterrupted()) {
        return result(Status.INTERRUPTED, here.z);
      }
      if (!region.isFinite()) {
        return unfinished(Status.NOT_FINITE, bestFeasible);
      }
      double violation = lagrangian.violation(here);
      double complementarity = lagrangian.complementarity(here) / costScale();
      if (violation <= goal.violation()) {
        if (isWithin(goal.predictedDecrease()) && complementarity <= goal.complementarity()) {
          return result(Status.OPTIMAL, here.z);
        }
        if (here.cost < bestCost) {
          bestFeasible = here.z.clone();
          bestCost = here.cost;
        }
      }
      violations.add(violation);
      if (violation < toBeat) {
        toBeat = 0.9 * violation;
        lastGain = steps;
      }
      if (bestFeasible == null
          && (isStuck(violations) || (impatient && steps - lastGain >= STALL_STEPS))) {
        return result(region.hasSoundPivots() ? Status.INFEASIBLE : Status.BAD_PIVOT, here.z);
      }
      lagrangian.updateMultipliers(here, goal.violation());
      if (complementarity > goal.complementarity() / 2 && isWithin(tolerance)) {
        lagrangian.penalties.forEach(penalty -> penalty.lowerBarrier(TIGHTENING));
      }
      tolerance = Math.max(goal.predictedDecrease(), tolerance / TIGHTENING);
    }
    return unfinished(steps < mostSteps ? Status.TIME_LIMIT : Status.ITERATION_LIMIT, bestFeasible);
  }

  /** A descent that ends early still has the best plan that it passed, if any. */
  private Result unfinished(Status cause, double @Nullable [] bestFeasible) {
    return bestFeasible == null
        ? result(cause, region.here().z)
        : result(Status.FEASIBLE, bestFeasible);
  }

  private static boolean isStuck(List<Double> violations) {
    int rounds = violations.size();
    return rounds > 2 * STALL_ROUNDS
        && !(Collections.min(violations.subList(rounds - STALL_ROUNDS, rounds))
            <= 0.9 * violations.get(rounds - STALL_ROUNDS - 1));
  }

  /**
   * Takes Newton steps with the multipliers held, until no more than a tolerance is left to gain.
   */
  private void minimise(double tolerance, int lastStep) {
    region.beginRound(costScale());
    boolean gaining = true;
    while (gaining
        && steps < lastStep
        && !observer.isOutOfTime()
        && !Thread.currentThread().isInterrupted()) {
      steps++;
      gaining = region.step() && !isWithin(tolerance);
      observer.step(region.here().cost, lagrangian.violation(region.here()));
    }
  }

  private boolean isWithin(double tolerance) {
    return region.predictedDecrease() <= tolerance * costScale();
  }

  private double costScale() {
    return Math.max(1e-3 * program.typicalCost(), region.here().cost);
  }

  private Result result(Status status, double[] z) {
    double violation = lagrangian.violation(region.here());
    return new Result(
        status,
        program.layout().motions(z),
        violation,
        lagrangian.penalties,
        Double.isFinite(program.problem().gamma())
            ? lagrangian.coverage.gammaPrice(region.here())
            : 0);
  }
}
