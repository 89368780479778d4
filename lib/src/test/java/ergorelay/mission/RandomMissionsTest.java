package ergorelay.mission;

import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.io.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Each scenario is built round paths that meet it narrowly, so it is known to be feasible. */
class RandomMissionsTest {
  private static final double HORIZON = 60;
  private static final int KNOTS = 101;

  @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
  void everyFeasibleScenarioPassesTheIndependentAudit(@ForAll long seed) throws IOException {
    Mission mission = Mission.plan(scenario(new Random(seed)));
    assertTrue(mission.isFeasible(), mission.toString());
    Path folder = Path.of("lib/target/random-mission");
    Results.write(mission, folder);
    Fixtures.assertNoFault(folder.resolve("scenario.toml"), folder);
  }

  @Test
  void firstGuessesStayOutOfAPocketBehindObstacles() {
    assertTrue(Mission.plan(scenario(new Random(918_604))).isFeasible());
  }

  static Scenario scenario(Random random) {
    int dimension = random.nextInt(4) == 0 ? 3 : 2;
    double size = Math.pow(10, random.nextDouble(0, 3));
    double[] min = random.doubles(dimension, -5 * size, 5 * size).toArray();
    Space space =
        new Space(min, Vectors.plus(min, size, random.doubles(dimension, 0.5, 1).toArray()));
    Supplier<double[]> place =
        () ->
            IntStream.range(0, dimension)
                .mapToDouble(d -> space.min(d) + random.nextDouble(0.05, 0.95) * space.size(d))
                .toArray();
    List<Gaussian> gaussians =
        IntStream.range(0, random.nextInt(1, 5))
            .mapToObj(
                i ->
                    Gaussian.round("g" + i, size * random.nextDouble(0.03, 0.15), place.get())
                        .withWeight(random.nextDouble(0.5, 1)))
            .toList();
    int aloft = random.nextInt(1, 4);
    Landing landing = aloft == 1 ? Landing.HOME : List.of(Landing.values()).get(random.nextInt(3));
    List<Station> stations =
        IntStream.range(0, aloft).mapToObj(i -> new Station("s" + i, place.get())).toList();
    List<Trajectory> witness = new ArrayList<>();
    List<Agent> agents = new ArrayList<>();
    double gap = 0.1 * size;
    for (int i = 0; i < aloft; i++) {
      List<Gaussian> order = new ArrayList<>(gaussians);
      Collections.shuffle(order, random);
      List<double[]> corners = new ArrayList<>(List.of(stations.get(i).position()));
      for (int visit = 0; visit < 2 * order.size(); visit++) {
        corners.add(Vectors.between(order.get(visit / 2).mean(), place.get(), 0.2));
      }
      corners.add(stations.get(landing == Landing.SWAP ? (i + 1) % aloft : i).position());
      Trajectory path =
          Trajectory.sample(
              HORIZON, KNOTS, new Trajectory(HORIZON, corners.toArray(double[][]::new))::at);
      gap = Math.min(gap, witness.stream().mapToDouble(path::closestApproach).min().orElse(gap));
      witness.add(path);
      agents.add(new Agent("a" + i, "s" + i).withMaxSpeed(1.05 * path.topSpeed()));
    }
    List<Obstacle> obstacles =
        Stream.generate(place)
            .limit(random.nextInt(4))
            .<Obstacle>map(
                centre ->
                    Obstacle.ball(
                        centre,
                        0.9
                            * witness.stream()
                                .mapToDouble(path -> path.closestApproach(centre))
                                .min()
                                .orElseThrow()))
            .toList();
    Target target = random.nextInt(5) == 0 ? Target.uniform() : new GaussianMixture(gaussians);
    Scenario loose =
        Scenario.builder(space, target)
            .frequencies(dimension == 3 ? 4 : 7)
            .horizon(HORIZON)
            .step(HORIZON / (KNOTS - 1))
            .aloft(aloft)
            .landing(landing)
            .landingTolerance(size / 200)
            .separation(0.9 * gap)
            .stations(stations)
            .agents(agents)
            .obstacles(obstacles)
            .build();
    return loose.withGamma(1.05 * loose.metric().of(witness));
  }
}
