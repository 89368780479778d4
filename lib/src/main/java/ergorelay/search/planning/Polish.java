package ergorelay.search.planning;

import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.search.belief.Demand;
import ergorelay.search.patterns.FlightBudget;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Improves one guess by descent: more gain and fewer turns, within the limits. It is used by one
 * thread at a time.
 */
final class Polish {
  /** The multipliers move on after each round of so many steps. */
  private static final int ROUND_STEPS = 25;

  /** While a limit is broken at the end, up to so many more rounds of so many steps are taken. */
  private static final int REPAIR_ROUNDS = 5;

  private static final int REPAIR_STEPS = 30;

  /**
   * A step moves a knot at most so many radii; among obstacles, half the buffer and the clearance.
   */
  private static final double LONGEST_MOVE = 0.5;

  /**
   * A gradient is smoothed over about so many radii of path, so that neighbouring knots move
   * together.
   */
  private static final double SMOOTHING = 1.5;

  private final Problem problem;
  private final Knots knots;
  private final SoftCoverage rough;
  private final Demand demand;
  private final double topSpeed;
  private final MotionPenalty motion;
  private final RoomPenalty room;
  private final MetricPenalty metric;
  private final BooleanSupplier mayGoOn;
  private final double longestMove;
  private final double coupling;
  private final double usualLeg;

  /** Metres of path for a unit of gain, at the guess's mean rate. */
  private final double metresPerGain;

  private double[] z;

  Polish(SearchProblem search, List<Trajectory> guess, BooleanSupplier mayGoOn) {
    problem = search.problem();
    demand = search.demand();
    List<FlightBudget> team = search.team();
    double buffer = search.buffer();
    this.mayGoOn = mayGoOn;
    knots = Knots.of(problem);
    z = knots.pack(guess);
    // Agents that meet head on need a side to pass on.
    Random jitter = new Random(0);
    z = Vectors.plus(z, 1e-3 * buffer, smoothed(jitter.doubles(z.length, -1, 1).toArray(), 0));
    topSpeed = search.topSpeed();
    double metres =
        Math.max(
            guess.stream().mapToDouble(Trajectory::length).sum(),
            0.01 * topSpeed * problem.duration());
    usualLeg = metres / (knots.agents() * knots.legs());
    // A sensor that sees further than the path is long must not make every turn too dear.
    double radius = Math.min(demand.task().sensor().radius(), metres / knots.agents() / 30);
    rough = new SoftCoverage(demand.coarsened(), knots, topSpeed);
    motion = new MotionPenalty(knots, team, search.turnWeight() * radius, usualLeg);
    room = new RoomPenalty(knots, problem, buffer, 1.5 * topSpeed * knots.step());
    metric = new MetricPenalty(knots, problem, metres);
    longestMove =
        Math.min(
            LONGEST_MOVE * radius,
            problem.obstacles().isEmpty()
                ? Double.POSITIVE_INFINITY
                : (buffer + problem.clearance()) / 2);
    coupling = Math.pow(SMOOTHING * radius / usualLeg, 2);
    double gain = rough.gain(z, 0, new double[z.length]);
    metresPerGain = gain > 0 ? metres / gain : 0;
  }

  /** So many rounds on wide cells, which are quick and see far. */
  void improve(int rounds) {
    IntStream.range(0, rounds).forEach(round -> descend(loss(rough), ROUND_STEPS));
  }

  /**
   * The paths after so many rounds on narrow cells, which are truer, and more while they break a
   * limit.
   */
  List<Trajectory> finished(int rounds) {
    Lbfgs.Objective loss = loss(new SoftCoverage(demand, knots, topSpeed));
    IntStream.range(0, rounds).forEach(round -> descend(loss, ROUND_STEPS));
    repair(loss);
    return paths();
  }

  /**
   * In place of {@link #improve}: only moves the paths within their limits, and as little as it
   * can.
   */
  List<Trajectory> repaired() {
    double[] guess = z;
    repair(
        (at, gradient) -> {
          double[] offset = Vectors.minus(at, guess);
          Vectors.addScaled(gradient, 1 / usualLeg, offset);
          return Vectors.dot(offset, offset) / (2 * usualLeg);
        });
    return paths();
  }

  private void repair(Lbfgs.Objective aim) {
    for (int round = 0; round < REPAIR_ROUNDS; round++) {
      room.cost(z, new double[z.length]);
      if (!room.stiffen() && (round > 2 || problem.faults(problem.along(paths())).isEmpty())) {
        return;
      }
      descend(aim, REPAIR_STEPS);
    }
  }

  /** As they stand, but inside the walls and no faster than allowed. */
  List<Trajectory> paths() {
    double[] kept = z.clone();
    room.enforceWalls(kept);
    motion.enforceSpeed(kept);
    return knots.unpack(kept, problem.duration());
  }

  private Lbfgs.Objective loss(SoftCoverage coverage) {
    return (at, gradient) -> -metresPerGain * coverage.gain(at, -metresPerGain, gradient);
  }

  private void descend(Lbfgs.Objective aim, int steps) {
    Lbfgs.Objective whole =
        (at, gradient) ->
            aim.at(at, gradient)
                + motion.cost(at, gradient, false)
                + room.cost(at, gradient)
                + metric.cost(at, gradient, false);
    z =
        new Lbfgs(whole, gradient -> smoothed(gradient, coupling), longestMove)
            .minimise(z, steps, mayGoOn);
    motion.cost(z, new double[z.length], true);
    metric.cost(z, new double[z.length], true);
  }

  /**
   * Solves (I + coupling · DᵀD) x = vector along each path, where D takes differences. The ends
   * stay at 0.
   */
  private double[] smoothed(double[] vector, double coupling) {
    int dimension = knots.dimension();
    double[] pivots = new double[knots.legs()];
    for (int knot = 1; knot < pivots.length; knot++) {
      pivots[knot] = 1 / (1 + 2 * coupling - coupling * coupling * pivots[knot - 1]);
    }
    double[] x = new double[vector.length];
    for (int agent = 0; agent < knots.agents(); agent++) {
      for (int axis = 0; axis < dimension; axis++) {
        int legs = knots.spans().get(agent).legs();
        int i = knots.index(agent, knots.first(agent) + 1) + axis;
        for (int knot = 1; knot < legs; knot++, i += dimension) {
          x[i] = (vector[i] + coupling * x[i - dimension]) * pivots[knot];
        }
        for (int knot = legs - 1; knot > 0; knot--) {
          i -= dimension;
          x[i] += coupling * pivots[knot] * x[i + dimension];
        }
      }
    }
    return x;
  }
}
