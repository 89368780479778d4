package ergorelay.search.planning;

import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/**
 * Limited-memory BFGS with a backtracking line search, as in Nocedal and Wright, Numerical
 * Optimization (2nd ed.), section 7.2. No variable moves more than a given distance in one step, so
 * that no path jumps over a thin wall.
 */
final class Lbfgs {
  interface Objective {
    /** The value. The gradient arrives zeroed, and is filled in. */
    double at(double[] z, double[] gradient);
  }

  /** So many earlier steps shape the next. */
  private static final int MEMORY = 6;

  /**
   * A step must gain this share of what its slope promises, or it is shortened by the factor, so
   * many times at most.
   */
  private static final double SUFFICIENT = 1e-4;

  private static final double BACKTRACK = 0.35;
  private static final int MOST_BACKTRACKS = 8;

  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Pair(double[] move, double[] change, double curvature) {}

  private final Objective objective;
  private final UnaryOperator<double[]> preconditioner;
  private final double longestMove;
  private final List<Pair> pairs = new ArrayList<>();
  private double scale = Double.NaN;

  /** The preconditioner returns a new vector. It stands for the inverse Hessian, up to a factor. */
  Lbfgs(Objective objective, UnaryOperator<double[]> preconditioner, double longestMove) {
    this.objective = objective;
    this.preconditioner = preconditioner;
    this.longestMove = longestMove;
  }

  /** Takes up to so many steps, for as long as it is allowed to and they gain. */
  double[] minimise(double[] start, int steps, BooleanSupplier mayGoOn) {
    double[] z = start;
    double[] gradient = new double[z.length];
    double value = objective.at(z, gradient);
    for (int step = 0; step < steps && mayGoOn.getAsBoolean(); step++) {
      double[] direction = uphill(gradient);
      double longest = 0;
      for (double entry : direction) {
        longest = Math.abs(entry) > longest ? Math.abs(entry) : longest;
      }
      double length =
          Double.isNaN(scale) ? longestMove / (4 * longest) : Math.min(1, longestMove / longest);
      double slope = Vectors.dot(gradient, direction);
      boolean moved = false;
      for (int tries = 0;
          tries < MOST_BACKTRACKS && !moved && slope > 0;
          tries++, length *= BACKTRACK) {
        double[] trial = Vectors.plus(z, -length, direction);
        double[] trialGradient = new double[z.length];
        double trialValue = objective.at(trial, trialGradient);
        moved = trialValue <= value - SUFFICIENT * length * slope;
        if (moved) {
          remember(Vectors.minus(trial, z), Vectors.minus(trialGradient, gradient));
          z = trial;
          gradient = trialGradient;
          value = trialValue;
        }
      }
      if (!moved && pairs.isEmpty()) {
        break;
      } else if (!moved) {
        pairs.clear();
      }
    }
    return z;
  }

  private void remember(double[] move, double[] change) {
    double curvature = Vectors.dot(move, change);
    if (curvature > 0) {
      pairs.add(new Pair(move, change, curvature));
      scale = curvature / Vectors.dot(change, preconditioner.apply(change));
    }
    if (pairs.size() > MEMORY) {
      pairs.remove(0);
    }
  }

  /** The two-loop recursion. */
  private double[] uphill(double[] gradient) {
    double[] rest = gradient.clone();
    double[] shares = new double[pairs.size()];
    for (int i = shares.length - 1; i >= 0; i--) {
      shares[i] = Vectors.dot(pairs.get(i).move(), rest) / pairs.get(i).curvature();
      Vectors.addScaled(rest, -shares[i], pairs.get(i).change());
    }
    double[] direction = Vectors.times(Double.isNaN(scale) ? 1 : scale, preconditioner.apply(rest));
    for (int i = 0; i < shares.length; i++) {
      Pair pair = pairs.get(i);
      Vectors.addScaled(
          direction,
          shares[i] - Vectors.dot(pair.change(), direction) / pair.curvature(),
          pair.move());
    }
    return direction;
  }
}
