package ergorelay.solver.structured;

import ergorelay.ergodic.Vectors;

/**
 * A step that minimises a quadratic model within a trust region, by Steihaug's conjugate gradients
 * (Nocedal and Wright, Numerical Optimization, 2nd ed., algorithm 7.2), with a preconditioner. It
 * follows negative curvature to the region's edge, and so leaves saddle points.
 *
 * @param length in the norm of the model's preconditioner M, as the region's radius is
 * @param slope the model's first-order change along the step
 * @param curvature twice its second-order change
 * @param decrement gᵀM⁻¹g, about twice what a full descent would still gain
 * @param products how many with the Hessian it took
 * @param isWhole whether it reaches the model's least value, rather than the edge
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
record NewtonStep(
    double[] direction,
    double length,
    double slope,
    double curvature,
    double decrement,
    int products,
    boolean isWhole) {
  /** The iteration limit. A step that is cut short still descends. */
  private static final int MOST_PRODUCTS = 40;

  /** The share of the decrement that the linear solve may leave. */
  static final double FORCING = 0.03;

  static NewtonStep within(double radius, QuadraticModel model) {
    double[] gradient = model.gradient;
    double[] step = new double[gradient.length];
    double[] residual = Vectors.times(-1, gradient);
    double[] search = model.precondition(residual);
    double decrement = Vectors.dot(residual, search);
    double left = decrement;
    // Inner products of the step s and the search direction d under M, kept by recurrence.
    double ss = 0;
    double sd = 0;
    double dd = left;
    int products = 0;
    while (products < MOST_PRODUCTS && left > FORCING * decrement) {
      products++;
      double[] product = model.hessianTimes(search);
      double curvature = Vectors.dot(search, product);
      double toEdge = (Math.sqrt(sd * sd + dd * (radius * radius - ss)) - sd) / dd;
      boolean stopsAtEdge = curvature <= 0 || left / curvature >= toEdge;
      double advance = stopsAtEdge ? toEdge : left / curvature;
      Vectors.addScaled(step, advance, search);
      Vectors.addScaled(residual, -advance, product);
      ss += advance * (2 * sd + advance * dd);
      if (stopsAtEdge) {
        break;
      }
      double[] preconditioned = model.precondition(residual);
      double next = Vectors.dot(residual, preconditioned);
      double carry = next / left;
      sd = carry * (sd + advance * dd);
      dd = next + carry * carry * dd;
      search = Vectors.plus(preconditioned, carry, search);
      left = next;
    }
    double slope = Vectors.dot(gradient, step);
    return new NewtonStep(
        step,
        Math.sqrt(ss),
        slope,
        -slope - Vectors.dot(residual, step),
        decrement,
        products,
        left <= FORCING * decrement);
  }

  /** The fall that the model predicts for a share of the step. */
  double modelDecrease(double share) {
    return -share * (slope + share * curvature / 2);
  }
}
