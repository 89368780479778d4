package ergorelay.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.control.transcription.Term;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private static final double[] WEST = {0.5, 2};
  private static final double[] EAST = {3.5, 2};
  private static final Problem SWAP =
      new Problem(
          new ErgodicMetric(new FourierBasis(Space.ofSize(4, 4), 3), Target.uniform()),
          List.of(new Flight("a", WEST, EAST, 1), new Flight("b", EAST, WEST, 1)),
          10,
          2);

  private static List<Trajectory> via(double north, double south) {
    return List.of(
        new Trajectory(10, WEST, new double[] {2, north}, EAST),
        new Trajectory(10, EAST, new double[] {2, south}, WEST));
  }

  private static void assertFault(String expected, Problem problem, List<Trajectory> team) {
    String faults = problem.faults(problem.along(team)).toString();
    assertTrue(faults.contains(expected), faults);
  }

  static boolean meetsConstraints(Transcription program) {
    return program.constraints().stream()
        .allMatch(
            constraint ->
                values(program, constraint.term())
                    .allMatch(g -> g <= constraint.tolerances().get(0)));
  }

  private static DoubleStream values(Transcription program, Term term) {
    double[][] values = new double[term.rows()][term.repeats()];
    term.values(program.start(), values);
    return Arrays.stream(values).flatMapToDouble(Arrays::stream);
  }

  @Test
  void theAuditChecksVehiclesWeightsAndTime() {
    List<Trajectory> good = via(3, 1);
    Vehicle plain = new Vehicle();
    assertFault(
        "a accelerates at 0.0800 m/s²", SWAP.withVehicle(plain.withMaxAcceleration(0.079)), good);
    assertFault(
        "a breaks the constraint north by 0.500",
        SWAP.withVehicle(
            plain.withConstraint("north", (state, control) -> new double[] {-1, state[1] - 2.5})),
        good);
    Problem heavy = SWAP.withVehicle(plain.withDynamics(Dynamics.doubleIntegrator(2)));
    assertFault("a does not follow its dynamics", heavy, good);
    assertFault("a does not land at rest", heavy, good);
    assertTrue(
        SWAP.withVehicle(plain.withControlLimits(1, 0.1))
            .faults(SWAP.along(good))
            .contains("a's control 2 reaches 0.200, over its limit of 0.100"));
    assertEquals(List.of(), SWAP.withLeastTime().withDuration(11).faults(SWAP.along(good)));
    assertFault("a does not fly the whole horizon", SWAP.withLeastTime().withDuration(9), good);

    GaussianMixture two =
        GaussianMixture.of(Gaussian.round("g", 0.1, 1, 1), Gaussian.round("h", 0.1, 3, 3));
    Problem weighted =
        new Problem(SWAP.metric().withTarget(two), SWAP.flights(), 10, 2)
            .withMixingWeights(MixingWeights.optimised());
    List<Motion> skewed =
        weighted.along(good).stream()
            .map(motion -> motion.withWeights(Map.of("g", 0.2, "h", 0.9)))
            .toList();
    assertEquals(
        List.of(
            "the team's weight of 0.200 on g is under its floor of 0.250",
            "a's weights add up to 1.1000, over 1",
            "b's weights add up to 1.1000, over 1"),
        weighted.faults(skewed));
  }

  @Test
  void theAuditFindsEachKindOfFault() {
    List<Trajectory> good = via(3, 1);
    assertEquals(List.of(), SWAP.withSeparation(1).withGamma(1).faults(SWAP.along(good)));
    assertFault("over gamma", SWAP.withGamma(1e-9), good);
    assertFault("a and b come within 1.664 m", SWAP.withSeparation(1.9), good);
    assertFault(
        "a enters the obstacle",
        SWAP.withObstacles(List.of(Obstacle.ball(new double[] {1.25, 2.5}, 0.1))),
        good);
    assertFault("a leaves the space", SWAP, via(4.01, 1));
    assertFault("b flies at", SWAP, via(3, -4));
    assertFault("a starts off its station", SWAP, List.of(good.get(1), good.get(0)));
    assertFault("a ends 3.00 m from its station", SWAP, List.of(good.get(1), good.get(0)));
    assertFault(
        "a does not fly the whole horizon",
        SWAP,
        List.of(new Trajectory(9, WEST, EAST), good.get(1)));
    Flight owner =
        new Flight("a", WEST, EAST, 1)
            .withRegions(GaussianMixture.of(Gaussian.round("g", 0.1, 0.1, 0.1)));
    assertFault(
        "a's own metric",
        new Problem(SWAP.metric(), List.of(owner), 10, 2).withRegionGamma(1e-3),
        good.subList(0, 1));
  }

  @Test
  void whatMeetsTheConstraintsIsClearBetweenKnotsToo() {
    Random random = new Random(3);
    List<Flight> home = List.of(new Flight("a", WEST, WEST, 9), new Flight("b", EAST, EAST, 9));
    Problem problem =
        new Problem(SWAP.metric(), home, 10, 2)
            .withSeparation(0.8)
            .withObstacles(List.of(Obstacle.ball(new double[] {2, 2.3}, 0.3)));

    int met = 0;
    for (int trial = 0; trial < 500; trial++) {
      List<Trajectory> team =
          Stream.of(WEST, EAST)
              .map(
                  station ->
                      new Trajectory(10, station, random.doubles(2, 0, 4).toArray(), station))
              .toList();
      Transcription program = problem.transcribe(problem.along(team));
      if (meetsConstraints(program)) {
        met++;
        assertEquals(List.of(), problem.faults(problem.along(team)));
      }
      assertEquals(
          (team.get(0).effort() + team.get(1).effort()) / 2,
          program.costs().stream().flatMapToDouble(term -> values(program, term)).sum(),
          1e-12);
    }
    assertTrue(met > 50 && met < 450, "met: " + met);
  }
}
