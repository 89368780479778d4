package ergorelay.solver.structured;

import java.util.Arrays;

/**
 * How one row of a constraint enters the Lagrangian: with a weight ρ, a multiplier λ for each
 * repeat, and for an inequality a barrier μ. Methods take the row's values g.
 *
 * <p>An inequality adds the least, over a slack s, of λ (g + s) + ρ (g + s)² / 2 − μ log s. Its
 * slope is the multiplier estimate, or force, y = λ + ρ (g + s), with y s = μ. Far inside this is
 * an interior-point barrier, which lets a step see a limit coming; outside it is a plain penalty,
 * so any start will do.
 *
 * <p>Only active repeats have a barrier and derivatives: those near the limit, in a row that has
 * been broken somewhere. Most never are, and cost next to nothing.
 */
public final class Penalty {
  /**
   * On a finer mesh the barrier starts this many times as high as it ended, to leave room for the
   * new knots.
   */
  private static final double REFINED_BARRIER_FACTOR = 5;

  /**
   * A predicted multiplier is kept above this share of the present one, so that the Hessian stays
   * positive.
   */
  private static final double LEAST_PREDICTED = 0.01;

  /** A repeat is near its limit within so many widths √(μ/ρ) of the first barrier's bend. */
  private static final double NEAR = 40;

  final String kind;
  private final boolean equality;
  private final double tolerance;
  private final double firstWeight;
  private final double firstBarrier;
  private double reach;
  private final double[] multipliers;

  /**
   * The multipliers that the last Newton step predicted, or NaN. Using them in the Hessian makes
   * the step primal-dual.
   */
  private final double[] predictedMultipliers;

  private final double[] stiffness;
  private final boolean[] active;
  private double weight;
  private double barrier;
  private boolean broken;

  /** Which repeats are met, and must stay so. Empty unless the row is an interior one. */
  private boolean[] inside = {};

  Penalty(
      String kind, boolean equality, int repeats, double tolerance, double weight, double barrier) {
    this.kind = kind;
    this.equality = equality;
    this.tolerance = tolerance;
    this.weight = weight;
    this.barrier = barrier;
    firstWeight = weight;
    firstBarrier = barrier;
    reach = NEAR * Math.sqrt(barrier / weight);
    multipliers = new double[repeats];
    predictedMultipliers = new double[repeats];
    Arrays.fill(predictedMultipliers, Double.NaN);
    stiffness = new double[repeats];
    active = new boolean[repeats];
    Arrays.fill(active, equality);
    broken = equality;
  }

  /** With a multiplier above 0, it counts as broken from the start. */
  Penalty startingAt(double multiplier) {
    if (multiplier > 0) {
      Arrays.fill(multipliers, multiplier);
      Arrays.fill(active, true);
      broken = true;
    }
    return this;
  }

  /**
   * For an interior-point row: its barrier acts from the start, on the repeats within a reach of
   * their limit, and no step may break a repeat that is met.
   */
  Penalty interior(double within) {
    reach = within;
    broken = true;
    inside = new boolean[multipliers.length];
    return this;
  }

  /** Whether a step to these values would break a repeat that has to stay met. */
  boolean forbids(double[] g) {
    for (int i = 0; i < inside.length; i++) {
      if (inside[i] && g[i] > tolerance) {
        return true;
      }
    }
    return false;
  }

  /** Takes over what was learnt of the same row on fewer knots. */
  void inherit(Penalty coarse) {
    // More knots bring fresh defects, which a stiff weight would force out at any price.
    weight *= equality ? 1 : coarse.weight / coarse.firstWeight;
    barrier *= Math.min(1, REFINED_BARRIER_FACTOR * coarse.barrier / coarse.firstBarrier);
    double ratio = (double) coarse.multipliers.length / multipliers.length;
    for (int i = 0; i < multipliers.length; i++) {
      double known = coarse.multipliers[(int) ((i + 0.5) * ratio)];
      // Only what pushed harder than its barrier alone would stays active.
      active[i] |= known * known > coarse.barrier * coarse.firstWeight;
      multipliers[i] = active[i] ? ratio * known : 0;
      broken |= active[i];
    }
  }

  boolean wasViolated() {
    return broken;
  }

  boolean isActive(int repeat) {
    return active[repeat];
  }

  /** Activates the repeats that have come near, and says whether there were any. */
  boolean activate(double[] g) {
    for (int i = 0; i < g.length && !broken; i++) {
      broken = g[i] > 0;
    }
    for (int i = 0; i < inside.length; i++) {
      inside[i] = g[i] <= tolerance;
    }
    boolean any = false;
    for (int i = 0; i < g.length && broken; i++) {
      if (!active[i] && g[i] > -reach) {
        active[i] = true;
        any = true;
      }
    }
    return any;
  }

  double merit(double[] g) {
    double sum = 0;
    for (int i = 0; i < g.length; i++) {
      if (!active[i]) {
        sum += g[i] <= 0 ? 0 : weight * g[i] * g[i] / 2;
      } else if (equality) {
        sum += g[i] * (multipliers[i] + weight * g[i] / 2);
      } else {
        double force = force(i, g[i]);
        sum +=
            (force - multipliers[i]) * (force + multipliers[i]) / (2 * weight)
                + barrier * Math.log(force);
      }
    }
    return sum;
  }

  /** The merit's first derivative by g, which is also the next multiplier. */
  double force(int repeat, double g) {
    double plain = multipliers[repeat] + weight * g;
    if (equality || !active[repeat]) {
      return equality ? plain : 0;
    }
    double root = Math.sqrt(plain * plain + 4 * weight * barrier);
    return plain >= 0 ? (plain + root) / 2 : 2 * weight * barrier / (root - plain);
  }

  /** Sets a repeat's stiffness, and returns the force by which its own curvature counts. */
  double expand(int repeat, double g) {
    double force = force(repeat, g);
    double dual = force;
    if (active[repeat] && !Double.isNaN(predictedMultipliers[repeat])) {
      dual =
          equality
              ? predictedMultipliers[repeat]
              : Math.max(predictedMultipliers[repeat], LEAST_PREDICTED * force);
    }
    stiffness[repeat] =
        equality ? weight : force == 0 ? 0 : 1 / (barrier / force / dual + 1 / weight);
    return dual;
  }

  /** What stands for the merit's second derivative by g. */
  double stiffness(int repeat) {
    return stiffness[repeat];
  }

  void predictMultipliers(int repeat, double g, double change) {
    predictedMultipliers[repeat] = force(repeat, g) + stiffness[repeat] * change;
  }

  /** In tolerances: up to 1 the plan passes its check. */
  double violation(double[] g) {
    double worst = 0;
    for (double value : g) {
      worst = Math.max(worst, equality ? Math.abs(value) : value);
    }
    return worst / tolerance;
  }

  /** What it costs to stand further inside the limit than necessary. */
  double complementarity(double[] g) {
    double sum = 0;
    for (int i = 0; i < g.length && !equality && broken; i++) {
      sum += force(i, g[i]) * Math.max(0, -g[i] - tolerance);
    }
    return sum;
  }

  /** Moves the multipliers on, and returns how far they were from settled, in tolerances. */
  double update(double[] g) {
    double most = 0;
    for (int i = 0; i < g.length && broken; i++) {
      double force = force(i, g[i]);
      most = Math.max(most, Math.abs(force - multipliers[i]));
      multipliers[i] = force;
      if (!equality && g[i] < -2 * reach) {
        active[i] = false;
        multipliers[i] = 0;
        predictedMultipliers[i] = Double.NaN;
      }
    }
    return most / (weight * tolerance);
  }

  void raiseWeight(double factor) {
    weight *= factor;
  }

  void lowerBarrier(double factor) {
    barrier /= factor;
  }
}
