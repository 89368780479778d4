package ergorelay.control.transcription;

import ergorelay.control.Polytope;
import ergorelay.ergodic.Vectors;

/**
 * Two rows for each leg, which are at most zero when both its ends lie in front of one plane that
 * has a polytope behind it. The whole leg is then clear.
 *
 * <p>Any weighted mean of the faces is such a plane. The weights are a softmax of the heights of
 * the leg's midpoint, so the plane rolls smoothly round corners.
 */
final class PolytopeClearance implements Term {
  private final Polytope.Face[] faces;
  private final int axes;
  private final int first;
  private final int stride;
  private final int legs;
  private final double sharpness;
  private final double margin;

  /**
   * Keeps an agent's legs clear.
   *
   * @param rounding metres over which one face gives way to the next
   */
  PolytopeClearance(Polytope polytope, Layout layout, int agent, double rounding, double margin) {
    faces = polytope.faces().toArray(Polytope.Face[]::new);
    axes = faces[0].normal().length;
    first = layout.ownState(agent, 0);
    stride = layout.stride();
    legs = layout.legs(agent);
    sharpness = 1 / rounding;
    this.margin = margin;
  }

  @Override
  public int repeats() {
    return legs;
  }

  @Override
  public int rows() {
    return 2;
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
    Plane plane = new Plane();
    for (int leg = 0; leg < legs; leg++) {
      plane.place(z, leg);
      out[0][leg] = margin - plane.height(0);
      out[1][leg] = margin - plane.height(1);
    }
  }

  @Override
  public void derivatives(
      double[] z, int leg, double[] weights, double[][] jacobian, double[][] hessian) {
    Plane plane = new Plane();
    plane.place(z, leg);
    double[] normal = new double[axes];
    for (int face = 0; face < faces.length; face++) {
      Vectors.addScaled(normal, plane.shares[face], faces[face].normal());
    }
    for (int end = 0; end < 2; end++) {
      for (int axis = 0; axis < axes; axis++) {
        jacobian[end][end * axes + axis] -= normal[axis];
      }
      double height = plane.height(end);
      for (int face = 0; face < faces.length; face++) {
        // By either end of the leg, the logarithm of a face's share changes by tilt.
        double[] tilt = Vectors.times(sharpness / 2, Vectors.minus(faces[face].normal(), normal));
        double excess = plane.heights[end][face] - height;
        for (int i = 0; i < width(); i++) {
          jacobian[end][i] -= plane.shares[face] * excess * tilt[i % axes];
          for (int j = 0; j < width(); j++) {
            int own = (i / axes == end ? 1 : 0) + (j / axes == end ? 1 : 0);
            hessian[i][j] -=
                weights[end]
                    * plane.shares[face]
                    * tilt[i % axes]
                    * tilt[j % axes]
                    * (excess + 2 * own / sharpness);
          }
        }
      }
    }
  }

  /** The mean of the faces that goes with one leg. */
  private final class Plane {
    final double[][] heights = new double[2][faces.length];
    final double[] shares = new double[faces.length];

    void place(double[] z, int leg) {
      double highest = Double.NEGATIVE_INFINITY;
      for (int face = 0; face < faces.length; face++) {
        heights[0][face] = faces[face].height(z, first + leg * stride);
        heights[1][face] = faces[face].height(z, first + (leg + 1) * stride);
        shares[face] = sharpness * (heights[0][face] + heights[1][face]) / 2;
        highest = Math.max(highest, shares[face]);
      }
      double total = 0;
      for (int face = 0; face < faces.length; face++) {
        shares[face] = shares[face] < highest - 40 ? 0 : Math.exp(shares[face] - highest);
        total += shares[face];
      }
      for (int face = 0; face < faces.length; face++) {
        shares[face] /= total;
      }
    }

    double height(int end) {
      return Vectors.dot(shares, heights[end]);
    }
  }
}
