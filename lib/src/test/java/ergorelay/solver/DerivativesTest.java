package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.control.Dynamics;
import ergorelay.control.Flight;
import ergorelay.control.Integrator;
import ergorelay.control.MixingWeights;
import ergorelay.control.Obstacle;
import ergorelay.control.Problem;
import ergorelay.control.StateFunction;
import ergorelay.control.Vehicle;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.descent.Point;
import ergorelay.solver.descent.Triplets;
import ergorelay.solver.guesses.FirstGuesses;
import ergorelay.solver.ipopt.SparseProgram;
import ergorelay.solver.structured.Lagrangian;
import ergorelay.solver.structured.QuadraticModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Random variables break every kind of constraint, so all take part. */
class DerivativesTest {
  private static final double H = 1e-6;

  private static Transcription everything(int dimension, Random random) {
    Supplier<double[]> point = () -> random.doubles(dimension).toArray();
    GaussianMixture target =
        GaussianMixture.of(
            Gaussian.round("g", 0.1, point.get()), Gaussian.round("h", 0.2, point.get()));
    Vehicle limited = new Vehicle().withMaxSpeed(0.2).withMaxAcceleration(0.1);
    Vehicle turning =
        dimension == 2
            ? limited.withDynamics(Dynamics.unicycle()).withControlWeights(1, 3)
            : limited.withControlLimits(0.3);
    List<Flight> flights =
        List.of(
            Flight.of("a", limited, point.get())
                .withLanding(point.get())
                .withRegions(target.only(List.of("g"))),
            Flight.of("b", turning, point.get()),
            Flight.of("c", limited.withDynamics(Dynamics.doubleIntegrator(dimension)), point.get())
                .withLanding(point.get()),
            Flight.of("d", limited.withConstraint("own", new Saddle()), point.get()));
    List<Obstacle> obstacles =
        new ArrayList<>(
            List.of(
                Obstacle.ball(point.get(), 0.3),
                Obstacle.box(
                    random.doubles(dimension, 0.1, 0.3).toArray(),
                    random.doubles(dimension, 0.6, 0.9).toArray())));
    if (dimension > 1) {
      obstacles.add(
          Obstacle.polygon(new double[][] {{0.1, 0.1}, {0.9, 0.2}, {0.4, 0.4}, {0.3, 0.9}}));
    }
    Problem problem =
        new Problem(
                new ErgodicMetric(
                    new FourierBasis(Space.ofSize(random.doubles(dimension, 1, 1.1).toArray()), 5),
                    target.normalised()),
                flights,
                12,
                12)
            .withGamma(1e-4)
            .withRegionGamma(1e-3)
            .withMetricWeight(30)
            .withSeparation(0.5)
            .withObstacles(obstacles)
            .withIntegrator(random.nextBoolean() ? Integrator.EULER : Integrator.RUNGE_KUTTA);
    problem = random.nextBoolean() ? problem.withLeastTime() : problem;
    Battery thirsty = Battery.paper().withMotionCurrent(2, 3);
    problem =
        problem
            .withFlights(
                flights.stream()
                    .map(
                        flight ->
                            random.nextBoolean()
                                ? flight.withBattery(thirsty)
                                : flight.withBattery(thirsty, BatteryState.rested(0.05)))
                    .toList())
            .withMemory(random.doubles(problem.metric().basis().size(), -0.01, 0.01).toArray(), 20);
    problem = random.nextBoolean() ? problem.withLeastEnergy() : problem;
    if (random.nextBoolean()) {
      List<Flight> timed = new ArrayList<>(problem.flights());
      timed.set(0, timed.get(0).withVehicle(limited.withMinSpeed(0.1)));
      if (!problem.isLeastTime()) {
        timed.set(0, timed.get(0).withTimes(2, 9));
        timed.set(2, timed.get(2).withTimes(4, 12));
      }
      problem =
          problem
              .withFlights(timed)
              .withWind(random.doubles(dimension, -0.1, 0.1).toArray())
              .withTraffic(
                  List.of(
                      new TimedPath("earlier", -1, new Trajectory(6, point.get(), point.get()))));
    }
    problem = random.nextBoolean() ? problem.withMixingWeights(MixingWeights.optimised()) : problem;
    return problem.transcribe(problem.along(FirstGuesses.of(problem, 1, 0).get(0)));
  }

  private static final class Saddle implements StateFunction {
    @Override
    public double[] value(double[] state, double[] control) {
      return new double[] {state[0] * control[0] - 0.2};
    }

    @Override
    public double[][] jacobian(double[] state, double[] control) {
      double[][] jacobian = new double[1][state.length + control.length];
      jacobian[0][0] = control[0];
      jacobian[0][state.length] = state[0];
      return jacobian;
    }
  }

  private static double[] direction(Transcription program, int size, Random random) {
    return IntStream.range(0, size)
        .mapToDouble(
            i -> i < program.layout().size() && program.isFixed(i) ? 0 : random.nextGaussian())
        .toArray();
  }

  private static void assertSlope(
      Function<double[], double[]> function, double[] x, double[] direction, double[] claimed) {
    double[] change =
        Vectors.times(
            0.5 / H,
            Vectors.minus(
                function.apply(Vectors.plus(x, H, direction)),
                function.apply(Vectors.plus(x, -H, direction))));
    assertArrayEquals(change, claimed, 2e-6 * Vectors.norm(change));
  }

  @Property(tries = 30, seed = "4")
  void theStructuredModelMatchesFiniteDifferences(
      @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
    Random random = new Random(seed);
    Transcription program = everything(dimension, random);
    Lagrangian lagrangian = new Lagrangian(program);
    QuadraticModel model = new QuadraticModel(program, lagrangian, 1);
    Point point = new Point(program);
    Function<double[], double[]> gradient =
        z -> {
          point.moveTo(z);
          model.expandAt(point);
          return model.gradient.clone();
        };
    double[] z = random.doubles(program.layout().size(), 0.3, 1.2).toArray();
    double[] direction = direction(program, z.length, random);
    point.moveTo(z);
    lagrangian.activateViolated(point);
    double slope = Vectors.dot(gradient.apply(z), direction);
    assertSlope(gradient, z, direction, model.hessianTimes(direction));
    assertSlope(
        place -> {
          point.moveTo(place);
          return new double[] {lagrangian.merit(point)};
        },
        z,
        direction,
        new double[] {slope});
  }

  @Property(tries = 30, seed = "7")
  void theSparseProgramMatchesFiniteDifferences(
      @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
    Random random = new Random(seed);
    Transcription transcription = everything(dimension, random);
    SparseProgram program = new SparseProgram(transcription);
    double[] x = random.doubles(program.lower.length, 0.3, 1.2).toArray();
    double[] direction = direction(transcription, x.length, random);
    double[] multipliers = random.doubles(program.rowLower.length, -1, 1).toArray();
    Triplets matrix = new Triplets();
    Function<double[], SparseProgram> at =
        place -> {
          program.moveTo(place);
          return program;
        };
    assertSlope(
        place -> new double[] {at.apply(place).cost()},
        x,
        direction,
        new double[] {Vectors.dot(at.apply(x).gradient(), direction)});

    double[] rowChange = new double[multipliers.length];
    at.apply(x).jacobian(matrix);
    matrix.addProduct(direction, rowChange);
    assertSlope(place -> at.apply(place).rows(), x, direction, rowChange);

    double[] product = new double[x.length];
    at.apply(x).hessian(0.7, multipliers, matrix);
    matrix.addProduct(direction, product);
    for (int i = 0; i < matrix.count; i++) {
      assertTrue(matrix.rows[i] >= matrix.columns[i]);
      product[matrix.columns[i]] +=
          matrix.rows[i] == matrix.columns[i] ? 0 : matrix.values[i] * direction[matrix.rows[i]];
    }
    assertSlope(
        place -> {
          double[] gradient = Vectors.times(0.7, at.apply(place).gradient());
          program.jacobian(matrix);
          matrix.addTransposedProduct(multipliers, gradient);
          return gradient;
        },
        x,
        direction,
        product);
  }

  @Test
  void theHessianForIpoptGrowsLinearlyWithTheKnots() {
    ToDoubleFunction<Problem> entries =
        problem -> {
          SparseProgram program =
              new SparseProgram(
                  problem.transcribe(problem.along(FirstGuesses.of(problem, 1, 0).get(0))));
          Triplets hessian = new Triplets();
          program.hessian(1, new double[program.rowLower.length], hessian);
          return hessian.count;
        };
    Problem problem = Fixtures.scenario("cooperative").firstProblem();
    assertEquals(
        10,
        entries.applyAsDouble(problem.withIntervals(3000)) / entries.applyAsDouble(problem),
        0.2);
  }
}
