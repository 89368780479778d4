package ergorelay.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Battery;
import ergorelay.control.Dynamics;
import ergorelay.control.Obstacle;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Vectors;
import ergorelay.io.Results;
import ergorelay.mission.Agent;
import ergorelay.mission.Landing;
import ergorelay.mission.Mission;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random sites of any size, with any mix of constraints, against the independent audit. */
@Tag("venv")
class RandomSearchesTest {
  @TempDir Path folder;

  /** {@code -Dsearch.tries=N} asks for more. */
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("search.tries", 5));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everySearchIsFeasibleAndFindsAsMuchAsALawnmower(int seed) throws IOException {
    Scenario scenario = scenario(new Random(new SplittableRandom(seed).nextLong()));

    Mission mission = Mission.plan(scenario);

    assertTrue(mission.isFeasible(), mission.toString());
    Results.write(mission, folder);
    assertEquals(List.of(), Results.read(folder).faults());
    double found = mission.findings().found();
    assertEquals(Fixtures.searchAudit(folder).get("found").asDouble(), found, 0.015);
    Mission mower = Mission.plan(scenario.withPlanner(Planner.LAWNMOWER));

    assertTrue(
        !mower.isFeasible() || found > mower.findings().found() - 0.015,
        mission.findings() + "; " + mower.findings());
  }

  static Scenario scenario(Random random) {
    int dimension = random.nextInt(4) == 0 ? 3 : 2;
    double size = Math.pow(10, random.nextDouble(0.3, 3.5));
    double[] min = random.doubles(dimension, -3 * size, 3 * size).toArray();
    double[] sides =
        Arrays.copyOf(
            new double[] {
              size, size * random.nextDouble(0.4, 1), size * random.nextDouble(0.1, 0.4)
            },
            dimension);
    Space space = new Space(min, Vectors.plus(min, 1, sides));
    Supplier<double[]> place =
        () ->
            IntStream.range(0, dimension)
                .mapToDouble(axis -> min[axis] + random.nextDouble(0.05, 0.95) * sides[axis])
                .toArray();
    double radius = size * random.nextDouble(dimension == 3 ? 0.04 : 0.01, 0.08);
    double horizon = random.nextDouble(60, 600);
    double speed = size * random.nextDouble(4, 12) / horizon;
    int aloft = random.nextInt(1, 4);
    double separation = random.nextBoolean() ? 0 : radius * random.nextDouble(0.3, 2);
    double clearance = random.nextBoolean() ? 0 : size * 0.01;

    List<Obstacle> obstacles =
        Stream.generate(() -> obstacle(random, place.get(), size))
            .limit(random.nextInt(5))
            .toList();
    List<Station> stations = new ArrayList<>();
    List<Agent> agents = new ArrayList<>();
    Battery battery = Battery.paper().withCapacity(horizon / 1000);
    while (stations.size() < aloft) {
      double[] pad = place.get();
      if (obstacles.stream().noneMatch(obstacle -> obstacle.blocks(pad, pad, 0.03 * size))
          && stations.stream()
              .allMatch(other -> Vectors.distance(other.position(), pad) > 1.2 * separation)) {
        String name = "s" + stations.size();
        stations.add(new Station(name, pad));
        agents.add(
            new Agent("a" + name, name)
                .withVehicle(vehicle(random, dimension, speed * random.nextDouble(0.7, 1), radius))
                .withBattery(
                    random.nextInt(5) == 0
                        ? battery.withMotionCurrent(0.5 / (speed * speed), 0)
                        : battery));
      }
    }
    Scenario.Builder builder =
        Scenario.builder(space, target(random, place, size))
            .sensor(
                random.nextInt(3) == 0
                    ? new Sensor(radius, speed / radius * random.nextDouble(0.1, 4))
                    : new Sensor(radius))
            .frequencies(4)
            .horizon(horizon)
            .horizons(random.nextInt(1, 3))
            .aloft(aloft)
            .separation(separation)
            .clearance(clearance)
            .landing(aloft > 1 && random.nextBoolean() ? Landing.SWAP : Landing.HOME)
            .landingTolerance(size / 500)
            .stations(stations)
            .agents(agents)
            .obstacles(obstacles);
    return (random.nextInt(4) == 0
            ? builder.lifetime(horizon * random.nextDouble(0.2, 0.9))
            : builder)
        .build();
  }

  private static Obstacle obstacle(Random random, double[] at, double size) {
    double reach = size * random.nextDouble(0.03, 0.12);
    return switch (random.nextInt(3)) {
      case 0 -> Obstacle.ball(at, reach);
      case 1 ->
          Obstacle.box(
              new double[] {at[0], at[1] - reach},
              new double[] {at[0] + size / 200, at[1] + reach});
      default ->
          Obstacle.polygon(
              Stream.of(
                      new double[][] {
                        {0, 0}, {2, 0.3}, {2, 0.8}, {0.5, 0.6}, {0.7, 1.5}, {0.1, 1.4}
                      })
                  .map(corner -> Vectors.plus(Arrays.copyOf(at, 2), reach, corner))
                  .toArray(double[][]::new));
    };
  }

  private static Vehicle vehicle(Random random, int dimension, double speed, double radius) {
    Vehicle plain = new Vehicle().withMaxSpeed(speed);
    double acceleration = speed * speed / radius * random.nextDouble(0.2, 3);
    return switch (random.nextInt(6)) {
      case 0 ->
          plain
              .withDynamics(Dynamics.doubleIntegrator(dimension))
              .withMaxAcceleration(acceleration);
      case 1 ->
          dimension == 2
              ? plain
                  .withDynamics(Dynamics.unicycle())
                  .withControlLimits(speed, acceleration / speed)
              : plain;
      case 2, 3 -> plain.withMaxAcceleration(acceleration);
      default -> plain;
    };
  }

  private static Target target(Random random, Supplier<double[]> place, double size) {
    return switch (random.nextInt(3)) {
      case 0 -> Target.uniform();
      case 1 ->
          Target.grid(
              Stream.generate(
                      () -> random.doubles(7).map(value -> Math.max(0, value - 0.4)).toArray())
                  .limit(5)
                  .toArray(double[][]::new));
      default ->
          new GaussianMixture(
              IntStream.range(0, random.nextInt(1, 5))
                  .mapToObj(
                      i ->
                          Gaussian.round("g" + i, size * random.nextDouble(0.02, 0.2), place.get())
                              .withWeight(random.nextDouble(0.3, 1)))
                  .toList());
    };
  }
}
