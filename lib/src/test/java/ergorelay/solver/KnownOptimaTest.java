package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.control.Dynamics;
import ergorelay.control.Flight;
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
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems whose optimum is known in closed form, on both optimisers. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
@Tag("ipopt")
class KnownOptimaTest {
  private static final ErgodicMetric UNIFORM =
      new ErgodicMetric(new FourierBasis(Space.ofSize(4, 4), 5), Target.uniform());
  private static final Vehicle DOUBLE = new Vehicle().withDynamics(Dynamics.doubleIntegrator(2));

  /** Three metres in thirty seconds. */
  private static final Problem CROSSING =
      new Problem(
              UNIFORM,
              List.of(new Flight("a", new double[] {0.5, 2}, new double[] {3.5, 2}, 1)),
              30,
              120)
          .withLandingTolerance(0);

  private final Optimiser solver;

  KnownOptimaTest(boolean onIpopt) {
    solver = (onIpopt ? new IpoptSolver() : new StructuredSolver()).withStarts(4);
  }

  private Solution optimal(Problem problem) {
    Solution solution = solver.solve(problem);
    assertEquals(Status.OPTIMAL, solution.status(), solution.toString());
    assertEquals(List.of(), solution.faults());
    return solution;
  }

  private static void assertNear(double expected, double actual, double share) {
    assertEquals(expected, actual, share * expected);
  }

  @Test
  void eachAgentAndAxisHasItsOwnControlWeight() {
    Flight diagonal =
        Flight.of("a", new Vehicle().withControlWeights(2, 5), 0.5, 0.5).withLanding(3.5, 1.5);
    Flight heavy = Flight.of("b", DOUBLE.withControlWeights(100), 0.5, 3).withLanding(3.5, 3);
    // From rest to rest a double integrator needs 12 d² / T³.
    assertNear(
        ((2 * 9 + 5 * 1) / 30.0 + 100 * 12 * 9 / 27e3) / 2,
        optimal(CROSSING.withFlights(List.of(diagonal, heavy))).effort(),
        2e-3);
  }

  @Test
  void leastTimeIsFullSpeedOrBangBang() {
    Problem fastest = CROSSING.withLeastTime();
    assertNear(3, optimal(fastest).duration(), 3e-3);
    assertNear(
        2 * Math.sqrt(3 / 0.5),
        optimal(fastest.withVehicle(DOUBLE.withMaxAcceleration(0.5))).duration(),
        3e-3);
    // Speeding up, cruising and braking take d / v + v / a.
    Vehicle limited = new Vehicle().withMaxSpeed(1).withMaxAcceleration(0.5);
    assertNear(
        5,
        optimal(fastest.withVehicle(limited.withDynamics(Dynamics.doubleIntegrator(2)))).duration(),
        5e-3);
    assertNear(5, optimal(fastest.withVehicle(limited)).duration(), 0.015);
  }

  @Test
  void aUnicycleThatMayNotSlowDownFliesDubinsPath() {
    // From facing north: a turn of radius 1 about (1.5, 2), and then the tangent to the goal.
    Vehicle plane =
        new Vehicle()
            .withDynamics(Dynamics.unicycle())
            .withControlLimits(1, 1)
            .withTakeOff(Math.PI / 2)
            .withConstraint("stall", (state, control) -> new double[] {0.998 - control[0]});
    double length = Math.PI - Math.acos(0.5) + Math.sqrt(3);
    Solution solution =
        solver.solveFrom(
            CROSSING.withVehicle(plane).withLeastTime(),
            List.of(new Trajectory(5, new double[][] {{0.5, 2}, {1, 3}, {2.5, 3}, {3.5, 2}})));
    assertTrue(solution.isFeasible(), solution.toString());
    assertNear(length, solution.duration(), 5e-3);
  }

  @Test
  void aUsersDynamicsNeedNoDerivatives() {
    Dynamics inWind =
        new Dynamics() {
          @Override
          public int states() {
            return 2;
          }

          @Override
          public int controls() {
            return 2;
          }

          @Override
          public double[] value(double[] state, double[] control) {
            return new double[] {control[0] - 0.2, control[1] + 0.1};
          }
        };
    assertNear(
        30 * (0.3 * 0.3 + 0.1 * 0.1),
        optimal(CROSSING.withVehicle(new Vehicle().withDynamics(inWind))).effort(),
        2e-3);
  }

  @Test
  void aUsersConstraintActsLikeThePillarThatItDescribes() {
    Vehicle wary =
        new Vehicle()
            .withConstraint(
                "pillar",
                (state, control) ->
                    new double[] {0.36 - Math.pow(state[0] - 2, 2) - Math.pow(state[1] - 2, 2)});
    double length = 2 * Math.sqrt(1.5 * 1.5 - 0.6 * 0.6) + 2 * 0.6 * Math.asin(0.6 / 1.5);
    assertNear(length * length / 30, optimal(CROSSING.withVehicle(wary)).effort(), 3e-3);
  }

  @Test
  void aThinWallIsRoundedAtItsOpenEnd() {
    double length = 2 * Math.hypot(1.49, 1) + 0.02;
    Obstacle wall = Obstacle.box(new double[] {1.99, 0}, new double[] {2.01, 3});
    assertNear(
        length * length / 30, optimal(CROSSING.withObstacles(List.of(wall))).effort(), 0.025);
  }

  @Test
  void aConcavePolygonIsLeftByItsMouth() {
    // A cup that opens to the west, with the start inside it.
    Obstacle cup =
        Obstacle.polygon(
            new double[][] {
              {0.4, 1}, {2, 1}, {2, 3}, {0.4, 3}, {0.4, 2.8}, {1.8, 2.8}, {1.8, 1.2}, {0.4, 1.2}
            });
    double length = Math.hypot(0.1, 0.8) + 0.2 + 1.6 + Math.hypot(1.5, 1);
    assertNear(
        length * length / 30,
        optimal(CROSSING.withObstacles(List.of(cup)).withIntervals(300)).effort(),
        0.025);
  }

  @Test
  void theMetricAsACostMatchesTheBoundThatItReaches() {
    Solution priced = optimal(CROSSING.withMetricWeight(3000));
    assertEquals(priced.effort() + 3000 * priced.metric(), priced.cost(), 1e-12);
    assertTrue(priced.metric() < UNIFORM.of(optimal(CROSSING).trajectories()) / 5);
    assertNear(
        priced.effort(),
        solver.solveFrom(CROSSING.withGamma(priced.metric()), priced.trajectories()).effort(),
        3e-3);
  }

  @Test
  void chosenWeightsBeatFixedOnesAndWithNoFloorAbandonARegion() {
    GaussianMixture target =
        GaussianMixture.of(Gaussian.round("near", 0.2, 2, 2), Gaussian.round("far", 0.2, 2, 3.6))
            .normalised();
    Problem given =
        new Problem(UNIFORM.withTarget(target), CROSSING.flights(), 30, 120).withGamma(1e-4);
    Solution floored = optimal(given.withMixingWeights(MixingWeights.optimised().withFloor(0.3)));
    assertTrue(Collections.min(floored.weights().values()) >= 0.3, floored.weights().toString());
    for (double far : new double[] {0.3, 0.5, 0.7}) {
      Problem fixed =
          new Problem(
                  UNIFORM.withTarget(target.withWeights(Map.of("near", 1 - far, "far", far))),
                  CROSSING.flights(),
                  30,
                  120)
              .withGamma(1e-4);
      assertTrue(floored.cost() <= optimal(fixed).effort() - 1 + 1e-3, far + ": " + floored);
    }
    assertTrue(
        UNIFORM.withTarget(target.withWeights(floored.weights())).of(floored.trajectories())
            <= 1e-4);
    Solution free = optimal(given.withMixingWeights(MixingWeights.optimised().withFloor(0)));
    assertTrue(
        free.weights().get("far") < 0.1 && free.effort() < optimal(given).effort() / 2,
        free + " " + free.weights());
  }
}
