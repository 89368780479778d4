package ergorelay.solver.guesses;

import ergorelay.control.Airspace;
import ergorelay.control.ConvexZone;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The points of a roadmap: off the obstacles' corners, as far as there is room.
 *
 * @param margin the metres that every point keeps from obstacles
 * @param offset the metres, more than that, at which a point stands if it has the room
 */
record Waypoints(Airspace airspace, double margin, double offset) {
  /**
   * Where a corner has too little room, the room that it asks for is halved up to so many times.
   */
  private static final int HALVINGS = 7;

  /** An edge is searched for openings at so many places across the space. */
  private static final int EDGE_PROBES = 128;

  List<double[]> all() {
    Map<String, double[]> distinct = new LinkedHashMap<>();
    for (Obstacle obstacle : airspace.obstacles()) {
      List<List<double[]>> rings = new ArrayList<>();
      for (int ring = 0; ring <= HALVINGS; ring++) {
        rings.add(obstacle.waypoints(airspace.bounds(), margin + room(ring)));
      }
      for (int i = 0; i < rings.get(0).size(); i++) {
        int corner = i;
        List<double[]> ray = rings.stream().map(ring -> ring.get(corner)).toList();
        for (List<double[]> each : withOpenings(obstacle, ray)) {
          outermost(obstacle, each)
              .ifPresent(point -> distinct.putIfAbsent(Arrays.toString(point), point));
        }
      }
    }
    return List.copyOf(distinct.values());
  }

  private double room(int ring) {
    return (offset - margin) / (1 << (HALVINGS - ring));
  }

  /** Moves out along a ray of points, one from each ring, until it nears something else. */
  private Optional<double[]> outermost(Obstacle own, List<double[]> ray) {
    double gap = gap(own, ray.get(0));
    int ring = 0;
    while (ring < ray.size()
        && room(ring) <= gap / 2
        && isFree(ray.get(ring), ring == 0 ? 0 : room(ring) / 2)) {
      ring++;
    }
    return ring == 0 ? Optional.empty() : Optional.of(ray.get(ring - 1));
  }

  /**
   * The free metres from a corner to the next zone that does not touch it, such as the other side
   * of a door. A point that went over half as far could not see through that door.
   */
  private double gap(Obstacle own, double[] corner) {
    double gap = Double.POSITIVE_INFINITY;
    for (Obstacle obstacle : airspace.obstacles()) {
      if (!obstacle.equals(own) || own.zones().size() > 1) {
        for (ConvexZone zone : obstacle.zones()) {
          double metres = zone.approach(corner, corner).clearance() - margin;
          gap = metres > 2 * room(0) ? Math.min(gap, metres) : gap;
        }
      }
    }
    return gap;
  }

  /**
   * In three dimensions a window may lie anywhere along an edge. So a ray off an edge is copied to
   * the middle of each other stretch of it that is free.
   */
  private List<List<double[]>> withOpenings(Obstacle obstacle, List<double[]> ray) {
    List<List<double[]>> rays = new ArrayList<>(List.of(ray));
    double[] point = ray.get(0);
    Space space = airspace.bounds();
    for (int axis = 0; axis < 3 && point.length == 3; axis++) {
      double step = space.size(axis) / EDGE_PROBES;
      int run = 0;
      for (int i = 0; i <= EDGE_PROBES && point[axis] == ray.get(1)[axis]; i++) {
        double end = space.min(axis) + i * step;
        double[] probe = moved(point, axis, end + step / 2);
        if (obstacle.blocks(probe, probe, offset) && isFree(probe, 0)) {
          run++;
          continue;
        }
        double middle = end - run * step / 2;
        if (run > 0 && Math.abs(point[axis] - middle) > (run + 1e-6) * step / 2) {
          int along = axis;
          rays.add(ray.stream().map(each -> moved(each, along, middle)).toList());
        }
        run = 0;
      }
    }
    return rays;
  }

  private static double[] moved(double[] point, int axis, double coordinate) {
    double[] copy = point.clone();
    copy[axis] = coordinate;
    return copy;
  }

  private boolean isFree(double[] point, double spare) {
    return airspace.excess(point) == 0
        && Roadmap.isFree(airspace.obstacles(), point, point, margin + spare);
  }
}
