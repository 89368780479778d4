package ergorelay.control.transcription;

import ergorelay.control.transcription.Wall.Gap;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One row for each leg, which is at most zero when the leg is clear of all walls.
 *
 * <p>A leg's distance is the least of its {@linkplain Wall#addGaps gaps}, and has a kink wherever
 * two of them are equal. With s for each gap less the clearance, and R for the range, the row uses
 * the smooth minimum D = (1/R² + Σ (1/s − 1/R)²)^(−1/2) over those with s under R. That is zero
 * just when the least s is, so it wastes no room however long the leg or thin the wall. Where some
 * s is negative, D is the least s.
 */
final class WallClearance implements Term {
  /** Far walls are ruled out for so many legs at once. */
  private static final int LEGS_AT_ONCE = 12;

  private final List<Wall> walls;
  private final int axes;
  private final int first;
  private final int stride;
  private final int legs;
  private final double clearance;
  private final double range;
  private final double margin;

  /**
   * Keeps an agent's legs clear. All lengths are in metres.
   *
   * @param range beyond the clearance, at which a wall begins to count
   * @param margin the D that a leg must have
   */
  WallClearance(
      List<Wall> walls, Layout layout, int agent, double clearance, double range, double margin) {
    this.walls = walls;
    axes = layout.dimension();
    first = layout.ownState(agent, 0);
    stride = layout.stride();
    legs = layout.legs(agent);
    this.clearance = clearance;
    this.range = range;
    this.margin = margin;
  }

  @Override
  public int repeats() {
    return legs;
  }

  @Override
  public int width() {
    return 2 * axes;
  }

  @Override
  public int variable(int leg, int slot) {
    return first + (leg + slot / axes) * stride + slot % axes;
  }

  @Override
  public void values(double[] z, double[][] out) {
    Arrays.fill(out[0], margin - range);
    for (int begin = 0; begin < legs; begin += LEGS_AT_ONCE) {
      int end = Math.min(legs, begin + LEGS_AT_ONCE);
      List<Wall> near = near(z, begin, end);
      for (int leg = begin; leg < end && !near.isEmpty(); leg++) {
        out[0][leg] = margin - room(gaps(near, knot(z, leg), knot(z, leg + 1)));
      }
    }
  }

  private List<Wall> near(double[] z, int firstKnot, int lastKnot) {
    double[] min = knot(z, firstKnot);
    double[] max = min.clone();
    for (int knot = firstKnot + 1; knot <= lastKnot; knot++) {
      for (int axis = 0; axis < axes; axis++) {
        double at = z[first + knot * stride + axis];
        min[axis] = at < min[axis] ? at : min[axis];
        max[axis] = at > max[axis] ? at : max[axis];
      }
    }
    List<Wall> near = new ArrayList<>();
    for (Wall wall : walls) {
      if (wall.isNear(min, max, clearance + range)) {
        near.add(wall);
      }
    }
    return near;
  }

  private double[] knot(double[] z, int knot) {
    return Arrays.copyOfRange(z, first + knot * stride, first + knot * stride + axes);
  }

  private List<Gap> gaps(List<Wall> near, double[] from, double[] to) {
    List<Gap> gaps = new ArrayList<>();
    for (Wall wall : near) {
      wall.addGaps(from, to, clearance + range, gaps);
    }
    return gaps;
  }

  /** D. */
  private double room(List<Gap> gaps) {
    double least = range;
    double sum = 1 / (range * range);
    for (Gap gap : gaps) {
      double slack = gap.distance() - clearance;
      least = Math.min(least, slack);
      sum += (1 / slack - 1 / range) * (1 / slack - 1 / range);
    }
    return least <= 0 ? least : 1 / Math.sqrt(sum);
  }

  @Override
  public void derivatives(
      double[] z, int leg, double[] weights, double[][] jacobian, double[][] hessian) {
    double[] from = knot(z, leg);
    double[] to = knot(z, leg + 1);
    double[] along = Vectors.minus(to, from);
    List<Gap> gaps = gaps(walls, from, to);
    double room = room(gaps);
    for (Gap gap : gaps) {
      double slack = gap.distance() - clearance;
      if (room <= 0 && slack > room) {
        continue;
      }
      double[] slope = slope(gap);
      double excess = 1 / slack - 1 / range;
      // The derivative of D by this gap, and the part of the second that is not shared with others.
      double share = room <= 0 ? 1 : room * room * room * excess / (slack * slack);
      double bend = room <= 0 ? 0 : share * (1 / (excess * slack) + 2) / slack;
      Vectors.addScaled(jacobian[0], -share, slope);
      addOuter(hessian, weights[0] * bend, slope);
      addCurvature(hessian, -weights[0] * share, gap, along);
      if (room <= 0) {
        return;
      }
    }
    addOuter(hessian, -weights[0] * 3 / room, jacobian[0]);
  }

  /** Of a gap, by both ends of the leg. */
  private double[] slope(Gap gap) {
    double[] slope = new double[2 * axes];
    for (int axis = 0; axis < axes; axis++) {
      slope[axis] = (1 - gap.share()) * gap.normal()[axis];
      slope[axes + axis] = gap.share() * gap.normal()[axis];
    }
    return slope;
  }

  /** Adds a multiple of a gap's Hessian. Between the leg's ends, its nearest point slides too. */
  private void addCurvature(double[][] hessian, double factor, Gap gap, double[] along) {
    if (gap.round().length == 0) {
      return;
    }
    double[] normal = gap.normal();
    double[] ends = {1 - gap.share(), gap.share()};
    double[] turn = new double[axes];
    for (int i = 0; i < axes; i++) {
      for (int j = 0; j < axes; j++) {
        double across =
            ((i == j && gap.round()[i] ? 1 : 0) - normal[i] * normal[j]) / gap.distance();
        turn[i] += across * along[j];
        for (int pair = 0; pair < 4; pair++) {
          hessian[pair / 2 * axes + i][pair % 2 * axes + j] +=
              factor * ends[pair / 2] * ends[pair % 2] * across;
        }
      }
    }
    if (gap.share() > 0 && gap.share() < 1) {
      double[] mixed = new double[2 * axes];
      for (int axis = 0; axis < axes; axis++) {
        mixed[axis] = ends[0] * turn[axis] - normal[axis];
        mixed[axes + axis] = ends[1] * turn[axis] + normal[axis];
      }
      addOuter(hessian, -factor / Vectors.dot(turn, along), mixed);
    }
  }

  private static void addOuter(double[][] matrix, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      Vectors.addScaled(matrix[i], factor * vector[i], vector);
    }
  }
}
