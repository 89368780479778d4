package ergorelay.solver.structured;

import ergorelay.control.transcription.Transcription;
import ergorelay.solver.descent.Point;
import ergorelay.ergodic.Vectors;

/**
 * Newton steps on a Lagrangian's merit, each within a radius that follows how well the last did.
 */
final class TrustRegion {
  /** The radius that a round starts with at least, for a cost of 1. */
  private static final double FIRST_RADIUS = 0.3;

  /**
   * Shares of its predicted gain that a step needs: to be taken, and to go without a correction.
   */
  private static final double ACCEPTABLE = 0.05;

  private static final double GOOD = 0.5;

  /** The preconditioner gets twice the nodes when steps take more Hessian products than this. */
  private static final double MANY_PRODUCTS = 12;

  private static final int MOST_DETAIL = 8;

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
    for (double share = 1; share > 1e-8 && step.modelDecrease(1) > 0; share *= 0.4) {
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
    if (share < 1 || quality < 0.25) {
      radius = Math.max(radius / 8, Math.max(Math.min(share, 0.5), 0.25) * step.length());
    } else if (quality > 0.6) {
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
    return merit - lagrangian.merit(trial);
  }
}
