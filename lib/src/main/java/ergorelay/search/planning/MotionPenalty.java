package ergorelay.search.planning;

import ergorelay.control.SpeedLimit;
import ergorelay.ergodic.Vectors;
import ergorelay.search.patterns.FlightBudget;
import java.util.List;

/**
 * What it costs to turn, and to pass the limits of speed and acceleration. Those have multipliers,
 * as in an augmented Lagrangian. Costs are in metres of a path that gains at the mean rate.
 */
final class MotionPenalty {
  /** The shares of their limits at which speed and acceleration aim. */
  private static final double SPEED_AIM = 0.997;

  private static final double ACCELERATION_AIM = 0.9;

  /** A pull of 1 stretches a leg, or a bend, by one over this. */
  private static final double STIFFNESS = 4;

  /** A radian of turn costs so many radii of path. Unlike a square, this favours straight lanes. */
  private static final double TURN_COST = 0.08;

  /**
   * Turns of under so many radians a leg cost their square instead, which keeps the cost smooth.
   */
  private static final double SLIGHT_TURN = 0.15;

  /** The factor on ∫ curvature² ds, in squared radii, which rounds sharp corners. */
  private static final double BEND_COST = 0.03;

  private final Knots knots;
  private final List<FlightBudget> team;
  private final double radius;
  private final double usualLeg;

  /**
   * For each knot, at its index: the multipliers of the leg after it, over the ground and through
   * the air, and of the bend at it.
   */
  private final double[] tensions;

  private final double[] airTensions;

  private final double[] brakes;
  private final double[] bend;
  private final double[] move;
  private final double[] calm;
  private final boolean windy;

  /** The radius and the usual leg are in metres. */
  MotionPenalty(Knots knots, List<FlightBudget> team, double radius, double usualLeg) {
    this.knots = knots;
    this.team = team;
    this.radius = radius;
    this.usualLeg = usualLeg;
    tensions = new double[knots.size()];
    airTensions = new double[knots.size()];
    brakes = new double[knots.size()];
    bend = new double[knots.dimension()];
    move = bend.clone();
    calm = bend.clone();
    windy = Vectors.norm(team.get(0).limit().wind()) > 0;
  }

  /**
   * The cost, whose gradient is added to another.
   *
   * @param update whether the multipliers then move on
   */
  double cost(double[] z, double[] gradient, boolean update) {
    double cost = 0;
    for (int agent = 0; agent < knots.agents(); agent++) {
      for (int knot = knots.first(agent); knot <= knots.last(agent); knot++) {
        cost +=
            bendCost(z, agent, knot, gradient, update)
                + (knot < knots.last(agent) ? legCost(z, agent, knot, gradient, update) : 0);
      }
    }
    return cost;
  }

  private double legCost(double[] z, int agent, int knot, double[] gradient, boolean update) {
    int here = knots.index(agent, knot);
    SpeedLimit limit = team.get(agent).limit();
    double cost = speedCost(z, here, limit.ground(), calm, tensions, gradient, update);
    return windy
        ? cost + speedCost(z, here, limit.air(), limit.wind(), airTensions, gradient, update)
        : cost;
  }

  /** For the leg from an index, against a limit in m/s that is measured in air with this wind. */
  private double speedCost(
      double[] z,
      int here,
      double limit,
      double[] wind,
      double[] multipliers,
      double[] gradient,
      boolean update) {
    int next = here + knots.dimension();
    double squared = 0;
    for (int axis = 0; axis < move.length; axis++) {
      move[axis] = z[next + axis] - z[here + axis] - wind[axis] * knots.step();
      squared += move[axis] * move[axis];
    }
    double longest = SPEED_AIM * limit * knots.step();
    double length = Math.sqrt(squared);
    double force = Math.max(0, multipliers[here] + STIFFNESS * (length / longest - 1));
    for (int axis = 0; axis < move.length && force > 0 && length > 0; axis++) {
      double pull = force * move[axis] / length;
      gradient[next + axis] += pull;
      gradient[here + axis] -= pull;
    }
    multipliers[here] = update ? force : multipliers[here];
    return force * force * longest / (2 * STIFFNESS);
  }

  /** Agents stand still before their first knot and after their last. */
  private double bendCost(double[] z, int agent, int knot, double[] gradient, boolean update) {
    int here = knots.index(agent, knot);
    int before = knots.index(agent, Math.max(knots.first(agent), knot - 1));
    int after = knots.index(agent, Math.min(knots.last(agent), knot + 1));
    double squared = 0;
    for (int axis = 0; axis < bend.length; axis++) {
      bend[axis] = z[before + axis] - 2 * z[here + axis] + z[after + axis];
      squared += bend[axis] * bend[axis];
    }
    double cost = 0;
    double slope = 0; // By the bend's length, over that length.
    if (before != here && after != here) {
      double turn = Math.sqrt(squared / (usualLeg * usualLeg) + SLIGHT_TURN * SLIGHT_TURN);
      double stiffness = BEND_COST * radius * radius / (usualLeg * usualLeg * usualLeg);
      cost = TURN_COST * radius * turn + stiffness * squared;
      slope = TURN_COST * radius / (turn * usualLeg * usualLeg) + 2 * stiffness;
    }
    double sharpest =
        ACCELERATION_AIM * team.get(agent).acceleration() * knots.step() * knots.step();
    if (Double.isFinite(sharpest)) {
      double stiffness = STIFFNESS / Math.max(sharpest, usualLeg / 4);
      double size = Math.sqrt(squared);
      double force = Math.max(0, brakes[here] + stiffness * (size - sharpest));
      cost += force * force / (2 * stiffness);
      slope += size > 0 ? force / size : 0;
      brakes[here] = update ? force : brakes[here];
    }
    for (int axis = 0; axis < bend.length; axis++) {
      gradient[before + axis] += slope * bend[axis];
      gradient[here + axis] -= 2 * slope * bend[axis];
      gradient[after + axis] += slope * bend[axis];
    }
    return cost;
  }

  /**
   * Takes up what legs are still too long, by drawing each knot after its neighbour, forwards and
   * backwards in turn.
   */
  void enforceSpeed(double[] z) {
    for (int agent = 0; agent < knots.agents(); agent++) {

      for (int pass = 0; pass < 200 && draw(z, agent, pass % 2 == 0); pass++) {
        // Each pass hands the excess on to legs that have slack.
      }
    }
  }

  /** Says whether the last leg is still too long. */
  private boolean draw(double[] z, int agent, boolean forwards) {
    int stride = forwards ? knots.dimension() : -knots.dimension();
    int lead = knots.index(agent, forwards ? knots.first(agent) : knots.last(agent));
    for (int leg = 1; leg < knots.spans().get(agent).legs(); leg++, lead += stride) {
      double longest = longestLeg(z, agent, Math.min(lead, lead + stride));
      double length = knots.distance(z, lead, lead + stride);
      for (int axis = 0; axis < knots.dimension() && length > longest; axis++) {
        z[lead + stride + axis] =
            z[lead + axis] + (z[lead + stride + axis] - z[lead + axis]) * longest / length;
      }
    }
    return knots.distance(z, lead, lead + stride)
        > longestLeg(z, agent, Math.min(lead, lead + stride)) * (1 + 1e-7);
  }

  /** In metres, in the direction of the leg from an index. */
  private double longestLeg(double[] z, int agent, int here) {
    FlightBudget budget = team.get(agent);
    double speed =
        windy
            ? budget
                .limit()
                .along(
                    Vectors.minus(knots.point(z, here + knots.dimension()), knots.point(z, here)))
            : budget.speed();
    return (1 - 1e-6) * speed * knots.step();
  }
}
