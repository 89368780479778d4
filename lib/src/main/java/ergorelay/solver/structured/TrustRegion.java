package ergorelay.solver.structured;

import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.descent.Point;

/**
 * Trust-region Newton minimisation of the augmented Lagrangian, as in Nocedal and Wright, Numerical
 * Optimization (2nd ed.), algorithm 4.1. It departs from that in two ways. A rejected step is
 * shortened along its direction, which saves solving the subproblem again. A step that gains too
 * little gets a second-order correction (their section 15.6), so that it can follow curved
 * constraints.
 */
final class TrustRegion {
  /** The least radius at the start of a round, in the preconditioner's norm, for a cost of 1. */
  private static final double FIRST_RADIUS = 0.3;

  /**
   * Ratios of actual to predicted decrease: above the first a step is taken, above the second it
   * needs no correction.
   */
  private static final double ACCEPTABLE = 0.05;

  private static final double GOOD = 0.5;

  /** The preconditioner gets twice the nodes when steps take more Hessian products than this. */
  private static final double MANY_PRODUCTS = 12;

  /** The most times its usual number of nodes, which bounds the dense factorisation. */
  private static final int MOST_DETAIL = 8;

  /** A rejected step is shortened by this factor, down to the least share of its length. */
  private static final double BACKTRACK = 0.4;

  private static final double LEAST_SHARE = 1e-8;

  /**
   * Under the first ratio of actual to predicted decrease the radius shrinks, and over the second
   * it grows.
   */
  private static final double SHRINK_BELOW = 0.25;

  private static final double GROW_ABOVE = 0.6;

  private final Transcription program;
  private final Lagrangian lagrangian;
  private QuadraticModel model;
  private int detail = 1;
  private double usualProducts;
  private Point here;
  private Point trial;
  private double merit;
  private double radius;
  private double predictedDecrease;

  TrustRegion(Transcription program, Lagrangian lagrangian) {
    this.program = program;
    this.lagrangian = lagrangian;
    model = new QuadraticModel(program, lagrangian, detail);
    here = new Point(program);
    trial = new Point(program);
    here.moveTo(program.start());
  }

  Point here() {
    return here;
  }

  /** About what further steps could still take off the merit. */
  double predictedDecrease() {
    return predictedDecrease;
  }

  /** Whether the merit and its gradient are numbers. */
  boolean isFinite() {
    return Double.isFinite(merit) && Double.isFinite(Vectors.norm(model.gradient));
  }

  boolean hasSoundPivots() {
    return model.hasSoundPivots();
  }

  /** Must be called whenever the penalties have changed. */
  void beginRound(double costScale) {
    merit = lagrangian.merit(here);
    radius = Math.max(radius, FIRST_RADIUS * Math.sqrt(costScale));
  }

  /** Takes a step, and says whether it gained anything. */
  boolean step() {
    if (lagrangian.activateViolated(here)) {
      merit = lagrangian.merit(here);
    }
    if (usualProducts > MANY_PRODUCTS && detail < MOST_DETAIL) {
      detail *= 2;
      usualProducts = 0;
      model = new QuadraticModel(program, lagrangian, detail);
    }
    model.expandAt(here);
    NewtonStep step = NewtonStep.within(radius, model);
    usualProducts += (step.products() - usualProducts) / 5;
    predictedDecrease = Math.max(step.decrement(), step.modelDecrease(1));
    return advance(step);
  }

  /** Goes as far along a step as pays, on a path that bends with the constraints. */
  private boolean advance(NewtonStep step) {
    double[] bend = new double[here.z.length];
    for (double share = 1; share > LEAST_SHARE && step.modelDecrease(1) > 0; share *= BACKTRACK) {
      double predicted = step.modelDecrease(share);
      double[] straight = Vectors.times(share, step.direction());
      double[] move = Vectors.plus(straight, share * share, bend);
      double gain = gainOf(move);
      if (Double.isFinite(gain) && gain < GOOD * predicted) {
        double[] correction = model.correction(move, trial);
        double corrected = gainOf(Vectors.plus(straight, 1, correction));
        if (corrected >= gain) {
          gain = corrected;
          bend = Vectors.times(1 / (share * share), correction);
        } else if (gain > ACCEPTABLE * predicted) {
          gainOf(move);
        }
      }
      if (gain > ACCEPTABLE * predicted) {
        lagrangian.local.predictMultipliers(here, straight);
        accept(step, share, gain);
        return true;
      }
    }
    return false;
  }

  private void accept(NewtonStep step, double share, double gain) {
    Point left = here;
    here = trial;
    trial = left;
    merit -= gain;
    double quality = gain / step.modelDecrease(share);
    if (share < 1 || quality < SHRINK_BELOW) {
      radius = Math.max(radius / 8, Math.max(Math.min(share, 0.5), 0.25) * step.length());
    } else if (quality > GROW_ABOVE) {
      radius = Math.max(radius, 2 * step.length());
    }
    if (share == 1 && step.isWhole()) {
      // The model's own least value was reached, so only its errors leave something to gain.
      predictedDecrease *= Math.min(1, NewtonStep.FORCING + Math.abs(1 - quality));
    }
  }

  /** Moves the trial point. The gain is NaN where the problem is not defined. */
  private double gainOf(double[] move) {
    trial.moveTo(Vectors.plus(here.z, 1, move));
    double gain = merit - lagrangian.merit(trial);
    return gain > 0 && lagrangian.forbids(trial) ? 0 : gain;
  }
}
