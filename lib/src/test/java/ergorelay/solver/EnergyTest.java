package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Sortie;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("ipopt")
class EnergyTest {
  private static final Battery THIRSTY =
      Battery.paper().withReserve(0).withMotionCurrent(100, 2000);
  private static final ErgodicMetric LINE =
      new ErgodicMetric(new FourierBasis(Space.ofSize(10), 2), Target.uniform());

  /** By differences of the path, with none of the library's battery code. */
  private static double ampereSeconds(Trajectory path) {
    double step = path.time(1);
    double turns = 0;
    for (int axis = 0; axis < path.dimension(); axis++) {
      double[] x = path.coordinates(axis);
      turns +=
          IntStream.range(2, x.length)
              .mapToDouble(k -> Math.pow(x[k] - 2 * x[k - 1] + x[k - 2], 2))
              .sum();
    }
    return 1.2 * path.duration() + 100 * path.effort() + 2000 * turns / Math.pow(step, 3);
  }

  private static Problem competing() {
    Problem problem = Fixtures.scenario("competing-two").firstProblem().withIntervals(100);
    return problem.withFlights(
        problem.flights().stream().map(flight -> flight.withBattery(THIRSTY)).toList());
  }

  private static Optimiser solver(String name) {
    return name.equals("ipopt") ? new IpoptSolver() : new StructuredSolver();
  }

  @ParameterizedTest
  @ValueSource(strings = {"structured", "ipopt"})
  void theCheapestSpeedBalancesHoverAgainstDrag(String name) {
    // I₀ T + a L² / T is least at a speed of √(I₀ / a), where it is 2 L √(I₀ a).
    Flight flight =
        new Flight("a", new double[] {1}, new double[] {9}, 5)
            .withBattery(Battery.paper().withCurrent(2).withMotionCurrent(0.5, 0));
    Solution solution =
        solver(name)
            .solve(
                new Problem(LINE, List.of(flight), 60, 30)
                    .withLandingTolerance(0)
                    .withLeastTime()
                    .withLeastEnergy());
    assertEquals(Status.OPTIMAL, solution.status());
    assertEquals(4, solution.duration(), 0.05);
    assertEquals(16, solution.cost(), 0.01);
  }

  @Test
  void aWeakAgentDoesLessAndBothSolversAgree() {
    Problem free = competing();
    Solution plenty = new StructuredSolver().solve(free);
    double allowed = 180 + 0.85 * (ampereSeconds(plenty.trajectories().get(0)) - 180);
    Problem limited =
        free.withFlights(
            List.of(
                free.flights().get(0).withBattery(THIRSTY, BatteryState.rested(allowed / 900)),
                free.flights().get(1)));
    assertTrue(limited.faults(plenty.motions()).get(0).contains("under its reserve"));
    Solution own = new StructuredSolver().solveFrom(limited, plenty.trajectories());
    Solution ipopt = new IpoptSolver().solveFrom(limited, own.trajectories());
    for (Solution solution : List.of(own, ipopt)) {
      assertTrue(solution.isFeasible(), solution::toString);
      assertEquals(allowed - 0.05, ampereSeconds(solution.trajectories().get(0)), 0.05);
    }
    assertEquals(ipopt.effort(), own.effort(), 0.005 * own.effort());
    assertTrue(own.effort() > plenty.effort());
  }

  @Test
  void leastEnergyDrawsLessThanLeastEffort() {
    ToDoubleFunction<Problem> drawn =
        problem ->
            new StructuredSolver()
                .solve(problem).trajectories().stream()
                    .mapToDouble(EnergyTest::ampereSeconds)
                    .sum();
    assertTrue(
        drawn.applyAsDouble(competing().withLeastEnergy())
            < drawn.applyAsDouble(competing()) - 0.2);
  }

  @Test
  void aMissionLandsWithTheReserveWhereAFreePlanWouldNot() {
    Scenario plain = Fixtures.scenario("competing-two").toBuilder().horizons(1).step(1.5).build();
    Scenario thirsty =
        plain.toBuilder()
            .agents(
                plain.agents().stream()
                    .limit(2)
                    .map(agent -> agent.withBattery(THIRSTY.withReserve(0.1)))
                    .toList())
            .build();
    Sortie free = Mission.plan(thirsty).sorties().get(0);
    double drawn = ampereSeconds(free.trajectory()) / 900;
    assertEquals(1 - drawn, free.socEnd(), 1e-9);
    Mission weak =
        Mission.plan(
            thirsty.withAgent(free.agent().name(), agent -> agent.withSoc(0.1 + drawn - 0.004)));
    assertTrue(weak.isFeasible(), weak::toString);
    assertEquals(0.1001, weak.sorties().get(0).socEnd(), 1e-4);
  }

  @Test
  void thePriceOfGammaIsTheSlopeOfTheCost() {
    Problem problem = competing();
    Solution solution = new StructuredSolver().solve(problem);
    DoubleUnaryOperator cost =
        factor ->
            new StructuredSolver()
                .withCoarseFirst(false)
                .solveFrom(problem.withGamma(factor * problem.gamma()), solution.trajectories())
                .cost();
    double slope = (cost.applyAsDouble(0.95) - cost.applyAsDouble(1.05)) / (0.1 * problem.gamma());
    assertEquals(slope, solution.gammaPrice(), 0.05 * slope);
  }
}
