package ergorelay.solver;

import java.util.Locale;

/** Every way in which a solve can end. */
public enum Status {
  /** A local optimum that meets every constraint. */
  OPTIMAL(true),

  /**
   * A plan that meets every constraint, but is not known to be an optimum: a search's, or the best
   * when the iterations or the time ran out.
   */
  FEASIBLE(true),

  /** The feedback law flew the horizon. It enforces no constraint, so see the faults. */
  STEERED(true),

  /** The violation stopped falling however hard it was penalised: there is probably no plan. */
  INFEASIBLE(false),

  /** The iterations ran out before any plan met every constraint. */
  ITERATION_LIMIT(false),

  /** No weights were found with which the feedback law ends near the station. */
  NO_LANDING(false),

  /** The thread was interrupted. Its flag stays set. */
  INTERRUPTED(false),

  /** The time limit passed before any plan met every constraint. */
  TIME_LIMIT(false),

  /** A cost, a constraint, the dynamics or a derivative gave NaN or infinity. */
  NOT_FINITE(false),

  /** The descent stalled where its matrix had lost positive definiteness to rounding. */
  BAD_PIVOT(false),

  /** IPOPT refused the problem or an option, or failed in its own work. */
  IPOPT_ERROR(false);

  private final boolean hasPlan;

  Status(boolean hasPlan) {
    this.hasPlan = hasPlan;
  }

  public boolean hasPlan() {
    return hasPlan;
  }

  /** The name as files and messages spell it, such as {@code iteration-limit}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
