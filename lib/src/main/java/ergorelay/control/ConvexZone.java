package ergorelay.control;

import ergorelay.validation.Internal;

/** A convex part of an obstacle, for planners that push paths away from it. */
@Internal
public interface ConvexZone {
  /**
   * The point of a leg that is nearest to a zone, or deepest in it.
   *
   * @param clearance metres outside, and negative inside; past a corner it is less than the
   *     distance
   * @param share how far along the leg it is, from 0 to 1
   * @param away the derivative of the clearance by that point
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  record Approach(double clearance, double share, double[] away) {}

  Approach approach(double[] from, double[] to);
}
