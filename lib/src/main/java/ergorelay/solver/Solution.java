package ergorelay.solver;

import ergorelay.control.Motion;
import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Internal;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How a solve ended and what it found, checked against every constraint of its problem. */
public final class Solution {
  private final String solver;
  private final Problem problem;
  private final Status status;
  private final List<Motion> motions;
  private final List<Progress> history;
  private final List<String> faults;
  private final double metric;
  private final double gammaPrice;

  Solution(
      String solver, Problem problem, Status status, List<Motion> motions, List<Progress> history) {
    this(solver, problem, status, motions, history, Double.NaN);
  }

  Solution(
      String solver,
      Problem problem,
      Status status,
      List<Motion> motions,
      List<Progress> history,
      double gammaPrice) {
    this.gammaPrice = gammaPrice;
    this.solver = solver;
    this.problem = problem;
    this.status = status;
    this.motions = List.copyOf(motions);
    this.history = List.copyOf(history);
    faults = motions.isEmpty() ? List.of() : problem.faults(motions);
    metric = motions.isEmpty() ? Double.NaN : problem.metric(motions);
  }

  /** Motions that were found earlier, checked again. */
  @Internal
  public static Solution of(Problem problem, Status status, List<Motion> motions) {
    return new Solution("stored", problem, status, motions, List.of());
  }

  /** The name of the solver that found it. */
  public String solver() {
    return solver;
  }

  public Problem problem() {
    return problem;
  }

  public Status status() {
    return status;
  }

  /** One for each flight. If the status has no plan, the nearest miss or nothing. */
  public List<Motion> motions() {
    return motions;
  }

  /** The motions' paths. */
  public List<Trajectory> trajectories() {
    return motions.stream().map(Motion::trajectory).toList();
  }

  /** Each step of the descent that won. The feedback law takes none. */
  public List<Progress> history() {
    return history;
  }

  /** The length of the history. */
  public int iterations() {
    return history.size();
  }

  /** A sentence for each constraint that the motions break. */
  public List<String> faults() {
    return faults;
  }

  public boolean isFeasible() {
    return status.hasPlan() && faults.isEmpty();
  }

  /** The mean over the agents of ∫ uᵀRu dt. Like the figures below, NaN if there are no motions. */
  public double effort() {
    return problem.effort(motions);
  }

  /** See {@link Problem#metric(List)}. */
  public double metric() {
    return metric;
  }

  /** See {@link Problem#cost}. */
  public double cost() {
    return motions.isEmpty() ? Double.NaN : problem.cost(motions);
  }

  /**
   * The multiplier of E ≤ γ: about how fast the cost would fall as γ rose. Only the structured
   * solver gives it; NaN otherwise.
   */
  public double gammaPrice() {
    return gammaPrice;
  }

  /** In seconds. */
  public double duration() {
    return motions.isEmpty()
        ? Double.NaN
        : problem.hasOwnTimes() ? problem.duration() : motions.get(0).trajectory().duration();
  }

  /** The team's mixing weights δ, by the Gaussian's name. */
  public Map<String, Double> weights() {
    return problem.teamWeights(motions);
  }

  @Override
  public String toString() {
    return String.format(
            Locale.ROOT,
            "%s: effort %.4g and metric %.3g in %.4g s",
            status,
            effort(),
            metric(),
            duration())
        + (faults.isEmpty() ? "" : "; " + String.join("; ", faults));
  }
}
