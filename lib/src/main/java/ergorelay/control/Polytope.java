package ergorelay.control;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;
import java.util.Arrays;
import java.util.List;

/** The points that lie behind, or on, each of some flat faces. */
@Internal
public record Polytope(List<Face> faces) implements ConvexZone {
  /**
   * The plane normal · x = offset.
   *
   * @param normal of length 1, pointing outwards; axes beyond its length play no part
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  public record Face(double[] normal, double offset) {
    /** Metres in front of the face, of the point that begins at an index. */
    public double height(double[] values, int first) {
      double height = -offset;
      for (int axis = 0; axis < normal.length; axis++) {
        height += normal[axis] * values[first + axis];
      }
      return height;
    }

    /** In the plane, the sine of the angle from this normal to another, anticlockwise. */
    public double turnTo(Face next) {
      return normal[0] * next.normal[1] - normal[1] * next.normal[0];
    }

    /** In the plane, where it meets another once both are moved out by so many metres. */
    public double[] corner(Face next, double margin) {
      return new double[] {
        ((offset + margin) * next.normal[1] - (next.offset + margin) * normal[1]) / turnTo(next),
        ((next.offset + margin) * normal[0] - (offset + margin) * next.normal[0]) / turnTo(next)
      };
    }
  }

  /** Cuts away the part of the leg in front of each face, and sees whether any is left. */
  public boolean blocks(double[] from, double[] to, double margin) {
    double enters = 0;
    double leaves = 1;
    for (Face face : faces) {
      double start = face.height(from, 0) - margin;
      double end = face.height(to, 0) - margin;
      if (start > 0 && end > 0) {
        return false;
      } else if (start > 0) {
        enters = Math.max(enters, start / (start - end));
      } else if (end > 0) {
        leaves = Math.min(leaves, start / (start - end));
      }
    }
    return enters <= leaves;
  }

  /**
   * The clearance is the greatest height over the faces, which is convex along the leg. Its least
   * value is at an end, or where a falling face crosses a rising one.
   */
  @Override
  public Approach approach(double[] from, double[] to) {
    Face falling = highest(from);
    Face rising = highest(to);
    if (falling.height(to, 0) >= falling.height(from, 0)) {
      return new Approach(falling.height(from, 0), 0, Arrays.copyOf(falling.normal(), from.length));
    }
    if (rising.height(to, 0) <= rising.height(from, 0)) {
      return new Approach(rising.height(to, 0), 1, Arrays.copyOf(rising.normal(), from.length));
    }
    for (int tried = 0; ; tried++) {
      double fall = falling.height(from, 0) - falling.height(to, 0);
      double rise = rising.height(to, 0) - rising.height(from, 0);
      double share = (falling.height(from, 0) - rising.height(from, 0)) / (fall + rise);
      double[] point = Vectors.between(from, to, share);
      Face top = highest(point);
      if (top.equals(falling) || top.equals(rising) || tried == faces.size()) {
        double[] away = Vectors.between(falling.normal(), rising.normal(), fall / (fall + rise));
        return new Approach(top.height(point, 0), share, Arrays.copyOf(away, from.length));
      }
      if (top.height(to, 0) < top.height(from, 0)) {
        falling = top;
      } else {
        rising = top;
      }
    }
  }

  public Face highest(double[] point) {
    Face top = faces.get(0);
    for (Face face : faces) {
      top = face.height(point, 0) > top.height(point, 0) ? face : top;
    }
    return top;
  }

  /** Without the faces that have no room in front of them in a space, and so offer no way past. */
  public Polytope within(Space space) {
    List<Face> open =
        faces.stream()
            .filter(
                face -> {
                  double[] furthest = new double[face.normal().length];
                  Arrays.setAll(
                      furthest,
                      axis -> face.normal()[axis] > 0 ? space.max(axis) : space.min(axis));
                  return face.height(furthest, 0) > 0;
                })
            .toList();
    return open.isEmpty() ? this : new Polytope(open);
  }
}
