package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.battery.Circuit;
import ergorelay.battery.Discharge;
import ergorelay.battery.OpenCircuitCurve;
import ergorelay.battery.Overheads;
import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Wind, the least voltage and times of a flight's own, against closed forms and on both solvers.
 */
@Tag("ipopt")
class WindAndTimesTest {
  private static final ErgodicMetric FIELD =
      new ErgodicMetric(new FourierBasis(Space.ofSize(100, 100), 3), Target.uniform());

  private static Solution solve(String solver, Problem problem) {
    Optimiser optimiser = solver.equals("ipopt") ? new IpoptSolver() : new StructuredSolver();
    Solution solution = optimiser.withStarts(1).solve(problem.withLandingTolerance(0));
    assertTrue(solution.isFeasible(), solution.toString());
    return solution;
  }

  private static Flight eastwards(String name) {
    return new Flight(name, new double[] {10, 50}, new double[] {90, 50}, 5);
  }

  /**
   * At 5 m/s through a wind of 3 m/s, the ground goes by at 2 m/s against it and at 4 m/s across
   * it.
   */
  @ParameterizedTest
  @CsvSource({
    "structured, -3, 0, 40",
    "structured, 0, 3, 20",
    "structured, 3, 0, 16",
    "ipopt, 0, 3, 20"
  })
  void theLeastTimeFollowsTheWindTriangle(
      String solver, double east, double north, double seconds) {
    Problem problem =
        new Problem(FIELD, List.of(eastwards("a")), 60, 20).withWind(east, north).withLeastTime();
    assertEquals(seconds, solve(solver, problem).duration(), 0.005 * seconds);
  }

  /** T (I₀ + a (L / T + w)²) is least where L / T = √(I₀ / a + w²): faster into a headwind. */
  @ParameterizedTest
  @ValueSource(strings = {"structured", "ipopt"})
  void theCheapestSpeedRisesWithTheHeadwind(String solver) {
    Flight flight =
        eastwards("a").withBattery(Battery.paper().withCurrent(2).withMotionCurrent(0.5, 0));
    Problem problem =
        new Problem(FIELD, List.of(flight), 60, 20)
            .withWind(-1.5)
            .withLeastTime()
            .withLeastEnergy();
    assertEquals(80 / 2.5, solve(solver, problem).duration(), 0.2);
  }

  /**
   * With branches too slow to matter and a flat curve, V = 4 − 0.1 (1 + 0.5 v²) allows 2 m/s at 3.7
   * V.
   */
  @ParameterizedTest
  @ValueSource(strings = {"structured", "ipopt"})
  void theLeastVoltageLimitsTheSpeed(String solver) {
    Battery battery =
        Battery.paper()
            .withCapacity(5)
            .withCurrent(1)
            .withMotionCurrent(0.5, 0)
            .withMinVoltage(3.7)
            .withCircuit(new Circuit(0.1, 0.01, 1e9, 0.01, 1e10))
            .withCurve(new OpenCircuitCurve(new double[][] {{0, 3.9999}, {1, 4}}));
    Flight flight = eastwards("a").withBattery(battery, BatteryState.rested(1));
    assertEquals(
        40,
        solve(solver, new Problem(FIELD, List.of(flight), 60, 20).withLeastTime()).duration(),
        0.2);
  }

  @Test
  void aSaggingBatteryIsFlownFastFirstAndSlowLast() {
    Battery battery = Battery.paper().withMotionCurrent(0.5, 0);
    BatteryState charge = BatteryState.rested(0.7);
    Problem free = new Problem(FIELD, List.of(eastwards("a")), 48, 40);
    Trajectory steady = solve("structured", free).trajectories().get(0);
    double volts = new Discharge(battery, charge, steady, Overheads.NONE).leastVoltage() + 0.02;
    Problem limited =
        free.withFlights(
            List.of(eastwards("a").withBattery(battery.withMinVoltage(volts), charge)));
    Trajectory path = solve("structured", limited).trajectories().get(0);
    assertTrue(path.speed(1) > 1.1 * path.speed(47), path.speed(1) + " and " + path.speed(47));
  }

  /** Both fly the same line, which only their times keep apart. Each takes L² / T of effort. */
  @ParameterizedTest
  @ValueSource(strings = {"structured", "ipopt"})
  void flightsWithTimesOfTheirOwnShareAStation(String solver) {
    List<Flight> flights =
        List.of(eastwards("a").withTimes(0, 40), eastwards("b").withTimes(10, 60));
    Solution solution = solve(solver, new Problem(FIELD, flights, 60, 30).withSeparation(10));
    assertEquals(40, solution.trajectories().get(0).duration(), 1e-9);
    assertEquals(50, solution.trajectories().get(1).duration(), 1e-9);
    assertEquals((6400 / 40.0 + 6400 / 50.0) / 2, solution.effort(), 0.2);
  }
}
