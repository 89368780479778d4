package ergorelay.control.transcription;

import ergorelay.control.Polytope;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A box, or a convex piece of a polygon, with the distances from a leg to its faces and ridges. */
final class Wall {
  /**
   * The shortest line between a leg and one part of a wall.
   *
   * @param distance in metres, and negative if the leg must move so far to leave the wall
   * @param share how far along the leg the line meets it, from 0 to 1
   * @param normal the direction in which the leg moves clear
   * @param round for each axis, whether the line turns as the leg moves along it; empty at a face
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  record Gap(double distance, double share, double[] normal, boolean[] round) {}

  /** Where two faces meet: a corner in the plane, or an edge of a box from min to max. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Ridge(double[] min, double[] max, double[] oneNormal, double[] otherNormal) {}

  private static final boolean[] FLAT = {};

  private final Polytope polytope;
  private final Polytope.Face[] faces;
  private final List<Ridge> ridges = new ArrayList<>();

  /** How many of a point's coordinates matter. */
  private final int axes;

  private final int dimension;

  Wall(Polytope polytope, int dimension) {
    this.polytope = polytope;
    this.dimension = dimension;
    faces = polytope.faces().toArray(Polytope.Face[]::new);
    axes = faces[0].normal().length;
    if (axes == 2) {
      addCorners();
    } else {
      addEdgesOfBox();
    }
  }

  private void addCorners() {
    Polytope.Face[] ring = faces.clone();
    Arrays.sort(ring, Comparator.comparingDouble(f -> Math.atan2(f.normal()[1], f.normal()[0])));
    for (int i = 0; i < ring.length; i++) {
      Polytope.Face one = ring[i];
      Polytope.Face next = ring[(i + 1) % ring.length];
      if (one.turnTo(next) > 1e-9) {
        double[] corner = one.corner(next, 0);
        ridges.add(new Ridge(corner, corner, one.normal(), next.normal()));
      }
    }
  }

  private void addEdgesOfBox() {
    double[] min = new double[axes];
    double[] max = new double[axes];
    Arrays.fill(min, Double.NEGATIVE_INFINITY);
    Arrays.fill(max, Double.POSITIVE_INFINITY);
    for (Polytope.Face face : faces) {
      (face.normal()[axisOf(face)] > 0 ? max : min)[axisOf(face)] = placeOf(face);
    }
    for (Polytope.Face one : faces) {
      for (Polytope.Face other : faces) {
        if (axisOf(one) < axisOf(other)) {
          Ridge edge = new Ridge(min.clone(), max.clone(), one.normal(), other.normal());
          for (Polytope.Face face : List.of(one, other)) {
            edge.min()[axisOf(face)] = placeOf(face);
            edge.max()[axisOf(face)] = placeOf(face);
          }
          ridges.add(edge);
        }
      }
    }
  }

  private static int axisOf(Polytope.Face face) {
    int axis = 0;
    while (face.normal()[axis] == 0) {
      axis++;
    }
    return axis;
  }

  private static double placeOf(Polytope.Face face) {
    return face.offset() * face.normal()[axisOf(face)];
  }

  /** Whether any of the box between two opposite corners may be within so many metres. */
  boolean isNear(double[] min, double[] max, double metres) {
    for (Polytope.Face face : faces) {
      double lowest = -face.offset();
      for (int axis = 0; axis < axes; axis++) {
        double along = face.normal()[axis];
        lowest += along * (along > 0 ? min[axis] : max[axis]);
      }
      if (lowest >= metres) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds the gaps under so many metres: from each end of a leg, and from each ridge. The least of
   * them is the leg's distance. A leg that enters the wall has one gap, the shortest way out.
   */
  void addGaps(double[] from, double[] to, double metres, List<Gap> gaps) {
    Polytope.Face best = faces[0];
    double apart = Double.NEGATIVE_INFINITY;
    for (Polytope.Face face : faces) {
      double height = Math.min(face.height(from, 0), face.height(to, 0));
      if (height >= metres) {
        return;
      } else if (height > apart) {
        apart = height;
        best = face;
      }
    }
    if (apart <= 0 && polytope.blocks(from, to, 0)) {
      int lower = best.height(from, 0) <= best.height(to, 0) ? 0 : 1;
      gaps.add(wayOut(from, to, new Gap(apart, lower, padded(best.normal()), FLAT)));
      return;
    }
    addEnd(from, 0, metres, gaps);
    addEnd(to, 1, metres, gaps);
    for (Ridge ridge : ridges) {
      double share = nearestShare(ridge, from, to);
      if (squaredDistance(ridge, from, to, share) < metres * metres) {
        gaps.add(gap(ridge, from, to, share));
      }
    }
  }

  /** The nearest point is on the highest face if it is on any, and otherwise on a ridge. */
  private void addEnd(double[] end, int share, double metres, List<Gap> gaps) {
    Polytope.Face top = polytope.highest(end);
    double height = top.height(end, 0);
    if (height >= metres) {
      return;
    }
    boolean overFace = true;
    for (int i = 0; i < faces.length && overFace; i++) {
      overFace =
          faces[i].equals(top)
              || faces[i].height(end, 0) <= height * Vectors.dot(faces[i].normal(), top.normal());
    }
    if (overFace || ridges.isEmpty()) {
      gaps.add(new Gap(height, share, padded(top.normal()), FLAT));
      return;
    }
    Ridge nearest = ridges.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Ridge ridge : ridges) {
      double squared = squaredDistance(ridge, end, end, 0);
      if (squared < least) {
        least = squared;
        nearest = ridge;
      }
    }
    if (least < metres * metres) {
      gaps.add(gap(nearest, end, end, share));
    }
  }

  /** By the separating axis theorem, the way out is through a face or sideways past a ridge. */
  private Gap wayOut(double[] from, double[] to, Gap throughFace) {
    Gap best = throughFace;
    for (Ridge ridge : ridges) {
      Gap gap = gap(ridge, from, to, nearestShare(ridge, from, to));
      double[] outwards = Vectors.times(-1, gap.normal());
      double one = Vectors.dot(ridge.oneNormal(), outwards);
      double other = Vectors.dot(ridge.otherNormal(), outwards);
      double cosine = Vectors.dot(ridge.oneNormal(), ridge.otherNormal());
      // That direction must lie between the faces' normals, or the wall would still be in the way.
      if (gap.share() > 0
          && gap.share() < 1
          && -gap.distance() > best.distance()
          && one >= cosine * other
          && other >= cosine * one) {
        best = new Gap(-gap.distance(), gap.share(), outwards, gap.round());
      }
    }
    return best;
  }

  /** The nearest point to an edge's whole line, or failing that to its nearer end. */
  private double nearestShare(Ridge ridge, double[] from, double[] to) {
    double share = Double.NaN;
    for (int pass = 0; pass < (axes == 2 ? 1 : 2); pass++) {
      double along = 0;
      double squared = 0;
      for (int axis = 0; axis < axes; axis++) {
        double leg = to[axis] - from[axis];
        double at = from[axis] + share * leg;
        double min = ridge.min()[axis];
        double max = ridge.max()[axis];
        if (min == max || at < min || at > max) {
          along += ((at > max ? max : min) - from[axis]) * leg;
          squared += leg * leg;
        }
      }
      share = along <= 0 ? 0 : along >= squared ? 1 : along / squared;
    }
    return share;
  }

  private double squaredDistance(Ridge ridge, double[] from, double[] to, double share) {
    double squared = 0;
    for (int axis = 0; axis < axes; axis++) {
      double offset = offset(ridge, axis, from[axis] + share * (to[axis] - from[axis]));
      squared += offset * offset;
    }
    return squared;
  }

  private static double offset(Ridge ridge, int axis, double at) {
    return at < ridge.min()[axis]
        ? at - ridge.min()[axis]
        : at > ridge.max()[axis] ? at - ridge.max()[axis] : 0;
  }

  private Gap gap(Ridge ridge, double[] from, double[] to, double share) {
    double distance = Math.sqrt(squaredDistance(ridge, from, to, share));
    if (distance == 0) {
      return new Gap(0, share, padded(ridge.oneNormal()), FLAT);
    }
    double[] normal = new double[dimension];
    boolean[] round = new boolean[dimension];
    for (int axis = 0; axis < axes; axis++) {
      normal[axis] = offset(ridge, axis, from[axis] + share * (to[axis] - from[axis])) / distance;
      round[axis] = normal[axis] != 0 || ridge.min()[axis] == ridge.max()[axis];
    }
    return new Gap(distance, share, normal, round);
  }

  private double[] padded(double[] normal) {
    return normal.length == dimension ? normal : Arrays.copyOf(normal, dimension);
  }
}
