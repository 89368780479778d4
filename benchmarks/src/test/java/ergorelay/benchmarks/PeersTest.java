package ergorelay.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.ergodic.Vectors;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeersTest {
  @Test
  void theSandboxScoreGivesTheirPublishedInitialLosses() {
    IntFunction<double[]> spiral =
        i ->
            Vectors.times(
                0.3 * i / 100,
                new double[] {Math.cos(2 * Math.PI * i / 100), Math.sin(2 * Math.PI * i / 100)});
    assertEquals(
        0.6340748940424622,
        Sandbox.POINT_MASS.loss(
            i ->
                Vectors.times(
                    1 / Sandbox.STEP, Vectors.minus(spiral.apply(i + 1), spiral.apply(i)))),
        1e-9);
    assertEquals(1.4684423926691779, Sandbox.UNICYCLE.loss(i -> new double[] {0.2, 1.2}), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"POINT_MASS, 3.5e-4", "UNICYCLE, 0.179"})
  void beatsTheSandbox(Sandbox benchmark, double most) {
    Solution solution = benchmark.solve();
    double loss = benchmark.loss(solution.motions().get(0)::control);
    assertTrue(solution.isFeasible() && loss < most, solution + ", loss " + loss);
    assertEquals(loss, solution.cost(), 1e-3 * loss);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 4.63", "0.01, 5.72"})
  void beatsTheTimeOptimalPlanner(double gamma, double most) {
    Solution solution = TimeOptimal.solve(gamma);
    TimeOptimal.Score score = TimeOptimal.score(solution);
    assertTrue(
        solution.isFeasible()
            && score.finalTime() <= most
            && score.metric() <= gamma
            && score.endMiss() < 1e-4
            && score.overshoot() == 0,
        score.toString());
    assertEquals(score.metric(), solution.metric(), 1e-4 * gamma);
  }

  @Test
  void twentyAloftAreSolved() {
    Solution solution = new StructuredSolver().withStarts(1).solve(Scaling.team(20, 9));
    assertTrue(solution.isFeasible(), solution.toString());
  }
}
