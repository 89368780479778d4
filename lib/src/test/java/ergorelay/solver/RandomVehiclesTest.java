package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.control.Dynamics;
import ergorelay.control.Flight;
import ergorelay.control.Integrator;
import ergorelay.control.MixingWeights;
import ergorelay.control.Obstacle;
import ergorelay.control.Problem;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Each problem is built round random motions that meet it narrowly, so it is known to be feasible.
 */
class RandomVehiclesTest {
  private static final int INTERVALS = 100;

  @Property(tries = 40, seed = "12", shrinking = ShrinkingMode.OFF)
  void everyFeasibleProblemGetsAPlan(@ForAll long seed) {
    Solution solution = new StructuredSolver().solve(problem(new Random(seed)));
    assertTrue(solution.isFeasible(), solution.toString());
  }

  static Problem problem(Random random) {
    double size = Math.pow(10, random.nextDouble(0, 2.7));
    double duration = Math.pow(10, random.nextDouble(1, 2.7));
    List<Flight> flights = new ArrayList<>();
    List<Trajectory> witness = new ArrayList<>();
    for (int agent = random.nextInt(1, 4); agent > 0; agent--) {
      fly(random, size, duration, flights, witness);
    }
    IntFunction<DoubleStream> along =
        axis -> witness.stream().flatMapToDouble(path -> Arrays.stream(path.coordinates(axis)));
    Space space =
        new Space(
            IntStream.range(0, 2)
                .mapToDouble(axis -> along.apply(axis).min().orElseThrow() - size / 10)
                .toArray(),
            IntStream.range(0, 2)
                .mapToDouble(axis -> along.apply(axis).max().orElseThrow() + size / 10)
                .toArray());
    Target target =
        switch (random.nextInt(3)) {
          case 0 -> Target.uniform();
          case 1 ->
              Target.samples(
                  witness.stream()
                      .flatMap(path -> random.doubles(30, 0, duration).mapToObj(path::at))
                      .toArray(double[][]::new));
          default ->
              new GaussianMixture(
                      IntStream.range(0, 4)
                          .mapToObj(
                              i ->
                                  Gaussian.round(
                                      "g" + i,
                                      size / 12,
                                      witness
                                          .get(i % witness.size())
                                          .at(random.nextDouble(duration))))
                          .toList())
                  .normalised();
        };
    ErgodicMetric metric = new ErgodicMetric(new FourierBasis(space, 7), target);
    double gap = size / 10;
    for (int i = 0; i < witness.size(); i++) {
      for (int j = 0; j < i; j++) {
        gap = Math.min(gap, 0.8 * witness.get(i).closestApproach(witness.get(j)));
      }
    }
    Problem problem =
        new Problem(metric, flights, duration, INTERVALS)
            .withGamma(1.1 * metric.of(witness))
            .withSeparation(gap)
            .withLandingTolerance(size / 200)
            .withObstacles(obstacles(random, space, witness));
    problem =
        target instanceof GaussianMixture && random.nextBoolean()
            ? problem.withMixingWeights(MixingWeights.optimised())
            : problem;
    return random.nextInt(4) == 0 ? problem.withLeastTime() : problem;
  }

  /** Flies smooth random controls, and sets the vehicle's limits a tenth above what they need. */
  private static void fly(
      Random random, double size, double duration, List<Flight> flights, List<Trajectory> witness) {
    int kind = random.nextInt(3);
    Dynamics dynamics =
        List.of(Dynamics.singleIntegrator(2), Dynamics.doubleIntegrator(2), Dynamics.unicycle())
            .get(kind);
    double speed = size / duration;
    double[] scales =
        kind == 0
            ? new double[] {2 * speed, 2 * speed}
            : kind == 1
                ? new double[] {10 * speed / duration, 10 * speed / duration}
                : new double[] {speed, 8 / duration};
    double[][] waves =
        Stream.generate(() -> random.doubles(4, -1, 1).toArray()).limit(2).toArray(double[][]::new);
    double[] state = Arrays.copyOf(random.doubles(2, 0, size).toArray(), dynamics.states());
    double[][] points = new double[INTERVALS + 1][];
    points[0] = Arrays.copyOf(state, 2);
    double[] limits = new double[2];
    double acceleration = 0;
    for (int knot = 0; knot < INTERVALS; knot++) {
      double[] control = {kind == 2 ? 2 * speed : 0, 0};
      for (int i = 0; i < 2; i++) {
        // Cosines have no mean, so a double integrator ends at rest.
        for (int k = 0; k < 4; k++) {
          control[i] +=
              scales[i] * waves[i][k] * Math.cos(Math.PI * (k + 1) * (knot + 0.5) / INTERVALS);
        }
        limits[i] = Math.max(limits[i], 1.1 * Math.abs(control[i]));
      }
      acceleration = Math.max(acceleration, 1.1 * Vectors.norm(control));
      state = Integrator.RUNGE_KUTTA.step(dynamics, state, control, duration / INTERVALS);
      points[knot + 1] = Arrays.copyOf(state, 2);
    }
    Trajectory path = new Trajectory(duration, points);
    Vehicle vehicle = new Vehicle().withDynamics(dynamics).withMaxSpeed(1.1 * path.topSpeed());
    vehicle =
        kind == 1
            ? vehicle.withMaxAcceleration(acceleration)
            : random.nextBoolean() ? vehicle.withControlLimits(limits) : vehicle;
    flights.add(Flight.of("a" + flights.size(), vehicle, path.start()).withLanding(path.end()));
    witness.add(path);
  }

  /** Boxes and arrowheads in the discs that the witness leaves free. */
  private static List<Obstacle> obstacles(Random random, Space space, List<Trajectory> witness) {
    List<Obstacle> obstacles = new ArrayList<>();
    for (int left = random.nextInt(5); left > 0; left--) {
      double[] centre = {
        random.nextDouble(space.min(0), space.max(0)), random.nextDouble(space.min(1), space.max(1))
      };
      double room =
          witness.stream().mapToDouble(path -> path.closestApproach(centre)).min().orElseThrow()
              - space.longestSide() / 50;
      DoubleFunction<double[]> rim =
          angle -> Vectors.plus(centre, room, new double[] {Math.cos(angle), Math.sin(angle)});
      double angle = random.nextDouble(0.05, 1.5);
      if (room > 0) {
        obstacles.add(
            random.nextBoolean()
                ? Obstacle.box(rim.apply(angle + Math.PI), rim.apply(angle))
                : Obstacle.polygon(
                    rim.apply(4 * angle),
                    rim.apply(4 * angle + 2),
                    centre,
                    rim.apply(4 * angle - 2)));
      }
    }
    return obstacles;
  }
}
