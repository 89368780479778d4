package ergorelay.control;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.triangulate.polygon.ConstrainedDelaunayTriangulator;

/** A keep-out zone with straight edges, which are inside. It is kept as convex pieces. */
public final class Polygon implements Obstacle {
  private static final int MOST_CORNERS = 500;

  private final double[][] corners;
  private final List<Polytope> pieces;

  Polygon(double[][] corners) {
    Require.that(
        corners.length >= 3
            && corners.length <= MOST_CORNERS
            && Arrays.stream(corners).allMatch(corner -> corner.length == 2),
        "polygon",
        "a polygon needs 3 to %d corners, each an x and a y",
        MOST_CORNERS);
    this.corners =
        Arrays.stream(corners)
            .map(corner -> Require.finite("polygon", corner))
            .toArray(double[][]::new);
    Coordinate[] ring = new Coordinate[corners.length + 1];
    Arrays.setAll(
        ring, i -> new Coordinate(corners[i % corners.length][0], corners[i % corners.length][1]));
    Geometry outline = new GeometryFactory().createPolygon(ring);
    Require.that(
        outline.isValid(),
        "polygon",
        "the polygon's edges cross or touch each other; list its corners in order round the edge");
    pieces = convexPieces(outline).stream().map(Polygon::polytope).toList();
  }

  public double[][] corners() {
    return Arrays.stream(corners).map(double[]::clone).toArray(double[][]::new);
  }

  @Internal
  public List<Polytope> pieces() {
    return pieces;
  }

  @Override
  @Internal
  public void checkIn(Space space) {
    Require.that(space.dimension() >= 2, "polygon", "a polygon needs two or three dimensions");
  }

  @Override
  public boolean blocks(double[] from, double[] to) {
    return blocks(from, to, 0);
  }

  @Override
  @Internal
  public boolean blocks(double[] from, double[] to, double margin) {
    for (Polytope piece : pieces) {
      if (piece.blocks(from, to, margin)) {
        return true;
      }
    }
    return false;
  }

  @Override
  @Internal
  public List<ConvexZone> zones() {
    return List.copyOf(pieces);
  }

  /** The corners of each piece with its faces moved out; in three dimensions, at three heights. */
  @Override
  @Internal
  public List<double[]> waypoints(Space space, double margin) {
    List<double[]> points = new ArrayList<>();
    for (Polytope piece : pieces) {
      List<Polytope.Face> faces = piece.faces();
      for (int i = 0; i < faces.size(); i++) {
        Polytope.Face one = faces.get(i);
        Polytope.Face next = faces.get((i + 1) % faces.size());
        for (int level = 0;
            level < (space.dimension() == 3 ? 3 : 1) && Math.abs(one.turnTo(next)) > 1e-9;
            level++) {
          double[] point = Arrays.copyOf(one.corner(next, margin), space.dimension());
          if (point.length == 3) {
            point[2] = space.min(2) + space.size(2) * (level + 0.5) / 3;
          }
          points.add(point);
        }
      }
    }
    return points;
  }

  /** Triangles, joined for as long as the result is convex. */
  private static List<Geometry> convexPieces(Geometry outline) {
    Geometry triangles = ConstrainedDelaunayTriangulator.triangulate(outline);
    List<Geometry> pieces = new ArrayList<>();
    for (int i = 0; i < triangles.getNumGeometries(); i++) {
      Geometry piece = triangles.getGeometryN(i);
      for (int other = 0; other < pieces.size(); other++) {
        Geometry hull =
            outline
                .getFactory()
                .createGeometryCollection(new Geometry[] {piece, pieces.get(other)})
                .convexHull();
        if (hull.getArea() <= (piece.getArea() + pieces.get(other).getArea()) * (1 + 1e-12)) {
          piece = hull;
          pieces.remove(other);
          other = -1; // The larger piece may now join one that was passed over.
        }
      }
      if (piece.getArea() > 0) {
        pieces.add(piece);
      }
    }
    return pieces;
  }

  private static Polytope polytope(Geometry piece) {
    Coordinate[] ring = piece.getCoordinates();
    double turn = Orientation.isCCW(ring) ? 1 : -1;
    List<Polytope.Face> faces = new ArrayList<>();
    for (int i = 1; i < ring.length; i++) {
      double[] outwards = outwards(ring[i - 1], ring[i], turn);
      double[] next = outwards(ring[i], ring[i % (ring.length - 1) + 1], turn);
      faces.add(faceThrough(ring[i], outwards));
      if (Vectors.dot(outwards, next) < -1e-6) {
        // Without a bevel, a margin round a sharp corner would reach far enough to close a door.
        faces.add(faceThrough(ring[i], Vectors.plus(outwards, next)));
      }
    }
    return new Polytope(faces);
  }

  private static double[] outwards(Coordinate from, Coordinate to, double turn) {
    return Vectors.times(turn / from.distance(to), new double[] {to.y - from.y, from.x - to.x});
  }

  private static Polytope.Face faceThrough(Coordinate corner, double[] outwards) {
    double[] normal = Vectors.times(1 / Vectors.norm(outwards), outwards);
    return new Polytope.Face(normal, normal[0] * corner.x + normal[1] * corner.y);
  }

  @Override
  public String toString() {
    return "the polygon that begins at " + Arrays.toString(corners[0]);
  }
}
