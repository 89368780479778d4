package ergorelay.search.planning;

import ergorelay.control.Airspace;
import ergorelay.control.ConvexZone;
import ergorelay.control.KnotSpan;
import ergorelay.control.Problem;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * What it costs to come near a wall, an obstacle or another agent, between knots too. It begins a
 * buffer outside each limit, so that paths come to rest within the limits.
 */
final class RoomPenalty {
  /** The push at the limit itself, in units of the mean gain of a metre of path. */
  private static final double PUSH = 10;

  /** A kind of penalty whose limit is still broken after a round grows by this factor. */
  private static final double GROWTH = 3;

  private final Knots knots;
  private final Airspace airspace;
  private final Problem problem;
  private final List<ConvexZone> zones;
  private final double clearance;

  /** Metres: for walls and obstacles, and between agents. */
  private final double buffer;

  private final double spacingBuffer;

  /** No leg is longer, in metres. It bounds how fast a gap can close. */
  private final double longestLeg;

  private double obstaclePush = PUSH;
  private double separationPush = PUSH;
  private boolean obstacleBroken;
  private boolean separationBroken;

  RoomPenalty(Knots knots, Problem problem, double buffer, double longestLeg) {
    this.knots = knots;
    this.buffer = buffer;
    this.longestLeg = longestLeg;
    this.problem = problem;
    airspace = problem.airspace();
    zones = airspace.obstacles().stream().flatMap(obstacle -> obstacle.zones().stream()).toList();
    clearance = problem.clearance();
    spacingBuffer = Math.max(buffer, 0.1 * airspace.separation());
  }

  /** The cost, whose gradient is added to another. */
  double cost(double[] z, double[] gradient) {
    obstacleBroken = false;
    separationBroken = false;
    double cost = walls(z, gradient);
    for (int agent = 0; agent < knots.agents(); agent++) {
      for (ConvexZone zone : zones) {
        cost += obstacle(z, agent, zone, gradient);
      }
      for (int other = 0; other < agent && airspace.separation() > 0; other++) {
        cost += separation(z, agent, other, gradient);
      }
    }
    return cost;
  }

  /** Stiffens what was broken at the point last costed, and says whether anything was. */
  boolean stiffen() {
    obstaclePush *= obstacleBroken ? GROWTH : 1;
    separationPush *= separationBroken ? GROWTH : 1;
    return obstacleBroken || separationBroken;
  }

  void enforceWalls(double[] z) {
    Space bounds = airspace.bounds();
    Arrays.setAll(
        z,
        i ->
            Math.max(
                bounds.min(i % knots.dimension()),
                Math.min(bounds.max(i % knots.dimension()), z[i])));
  }

  private double walls(double[] z, double[] gradient) {
    Space bounds = airspace.bounds();
    double cost = 0;
    for (int axis = 0; axis < knots.dimension(); axis++) {
      double inset = Math.min(buffer, bounds.size(axis) / 2);
      double low = bounds.min(axis) + inset;
      double high = bounds.max(axis) - inset;
      for (int i = axis; i < z.length; i += knots.dimension()) {
        double beyond = z[i] < low ? z[i] - low : z[i] > high ? z[i] - high : 0;
        cost += PUSH * beyond * beyond / (2 * buffer);
        gradient[i] += PUSH * beyond / buffer;
      }
    }
    return cost;
  }

  private double obstacle(double[] z, int agent, ConvexZone zone, double[] gradient) {
    double cost = 0;
    for (int leg = knots.first(agent); leg < knots.last(agent); leg++) {
      int first = knots.index(agent, leg);
      ConvexZone.Approach approach =
          zone.approach(knots.point(z, first), knots.point(z, first + knots.dimension()));
      double depth = clearance + buffer - approach.clearance();
      if (depth > 0) {
        cost += obstaclePush * depth * depth / (2 * buffer);
        push(gradient, first, approach.share(), -obstaclePush * depth / buffer, approach.away());
        obstacleBroken |= depth > buffer && leg > knots.first(agent) && leg < knots.last(agent) - 1;
      } else {
        leg += (int) (-depth / longestLeg);
      }
    }
    return cost;
  }

  private double separation(double[] z, int agent, int other, double[] gradient) {
    int dimension = knots.dimension();
    double aim = airspace.separation() + spacingBuffer;
    double cost = 0;
    KnotSpan both = problem.separated(problem.flights().get(agent), problem.flights().get(other));
    for (int leg = both.first(); leg < both.last(); leg++) {
      int own = knots.index(agent, leg);
      int others = knots.index(other, leg);
      double spare = knots.distance(z, own, others) - aim;
      if (spare >= 2 * longestLeg) {
        leg += (int) (spare / (2 * longestLeg)) - 1;
        continue;
      }
      double[] from = Vectors.minus(knots.point(z, own), knots.point(z, others));
      double[] to =
          Vectors.minus(knots.point(z, own + dimension), knots.point(z, others + dimension));
      double[] nearest = Vectors.nearestOnSegment(from, to, new double[dimension]);
      double gap = Vectors.norm(nearest);
      if (gap < aim) {
        double share =
            Vectors.distance(from, nearest) / Math.max(Vectors.distance(from, to), 1e-9 * aim);
        double force = separationPush * (aim - gap) / spacingBuffer;
        cost += force * (aim - gap) / 2;
        push(gradient, own, share, -force / Math.max(gap, 1e-9 * aim), nearest);
        push(gradient, others, share, force / Math.max(gap, 1e-9 * aim), nearest);
        separationBroken |= gap * (1 + 1e-9) < airspace.separation();
      }
    }
    return cost;
  }

  /** Shares a multiple of a vector between the two ends of a leg. */
  private void push(double[] gradient, int first, double share, double factor, double[] vector) {
    for (int axis = 0; axis < knots.dimension(); axis++) {
      gradient[first + axis] += factor * (1 - share) * vector[axis];
      gradient[first + knots.dimension() + axis] += factor * share * vector[axis];
    }
  }
}
