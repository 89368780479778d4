package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.control.Flight;
import ergorelay.control.Obstacle;
import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolversTest {
  private static final ErgodicMetric UNIFORM =
      new ErgodicMetric(new FourierBasis(Space.ofSize(4, 4), 5), Target.uniform());
  private static final Flight ACROSS =
      new Flight("a", new double[] {0.5, 2}, new double[] {3.5, 2}, 1);
  private static final Problem CROSSING =
      new Problem(UNIFORM, List.of(ACROSS), 30, 120).withLandingTolerance(1e-4);
  private static final Problem SEARCH = CROSSING.withGamma(1e-4);

  private static Solution optimal(Problem problem) {
    Solution solution = new StructuredSolver().solve(problem);
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(List.of(), solution.faults());
    return solution;
  }

  @Test
  void withThePapersGammaTheBestPathIsAStraightLine() {
    assertEquals(3.0 * 3 / 30, optimal(CROSSING.withGamma(0.1)).effort(), 1e-4);
  }

  @Test
  void roundAPillarItFindsTwoTangentsAndAnArc() {
    double length = 2 * Math.sqrt(1.5 * 1.5 - 0.6 * 0.6) + 2 * 0.6 * Math.asin(0.6 / 1.5);
    Problem pillar = CROSSING.withObstacles(List.of(Obstacle.ball(new double[] {2, 2}, 0.6)));
    assertEquals(length * length / 30, optimal(pillar).effort(), 5e-4);
  }

  @Test
  void aHeadOnSwapSharesTheDetour() {
    // The offset between the two goes round a circle whose radius is their separation.
    double length = Math.sqrt(3.0 * 3 - 1) + Math.asin(1 / 3.0);
    Flight back = new Flight("b", ACROSS.landing().orElseThrow(), ACROSS.start(), 1);
    Problem swap =
        new Problem(UNIFORM, List.of(ACROSS, back), 30, 120)
            .withLandingTolerance(1e-4)
            .withSeparation(1);
    assertEquals(length * length / 30, optimal(swap).effort(), 5e-4);
  }

  @Test
  void findsTheGapInAWall() {
    List<Obstacle> wall =
        IntStream.range(0, 7)
            .<Obstacle>mapToObj(i -> Obstacle.ball(new double[] {2, 0.5 * i}, 0.4))
            .toList();
    Trajectory path = optimal(CROSSING.withObstacles(wall)).trajectories().get(0);
    assertTrue(Arrays.stream(path.coordinates(1)).max().orElseThrow() >= 3.4);
  }

  @Test
  void usesUpGammaInFewSteps() {
    Solution solution = optimal(SEARCH);
    assertEquals(1e-4, UNIFORM.of(solution.trajectories()), 1e-6);
    assertTrue(solution.iterations() < 100, "steps: " + solution.iterations());
    assertEquals(
        solution.effort(),
        new StructuredSolver().solveFrom(SEARCH, solution.trajectories()).effort(),
        0.01 * solution.effort());
  }

  @Test
  void anUnreachableGammaIsInfeasible() {
    Solution solution =
        new StructuredSolver()
            .withStarts(2)
            .solve(new Problem(UNIFORM, List.of(ACROSS), 4, 40).withGamma(1e-6));
    assertEquals(Status.INFEASIBLE, solution.status());
    assertFalse(solution.isFeasible());
  }

  @Test
  void runningOutOfStepsSaysWhetherThereIsAPlan() {
    Optimiser hasty = new StructuredSolver().withCoarseFirst(false).withIterations(3);
    assertEquals(Status.ITERATION_LIMIT, hasty.solve(SEARCH).status());
    Solution early = hasty.solve(CROSSING.withLandingTolerance(10));
    assertEquals(Status.FEASIBLE, early.status());
    assertTrue(early.isFeasible());
  }

  @Test
  void anInterruptEndsTheSolve() {
    Thread.currentThread().interrupt();
    Status status = new StructuredSolver().solve(SEARCH).status();
    assertTrue(Thread.interrupted());
    assertEquals(Status.INTERRUPTED, status);
  }

  @Test
  void theFeedbackLawCannotLeaveACorner() {
    Flight cornered =
        new Flight("a", new double[] {0, 0}, new double[] {3, 3}, 1)
            .withRegions(GaussianMixture.of(Gaussian.round("g", 0.2, 2, 2)));
    assertEquals(
        Status.NO_LANDING,
        new FeedbackSolver().solve(new Problem(UNIFORM, List.of(cornered), 30, 10)).status());
  }
}
