package ergorelay.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Log;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.FlightReport;
import ergorelay.crazyflie.FlownSortie;
import ergorelay.crazyflie.Format;
import ergorelay.crazyflie.PlannedSortie;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.io.Flights;
import ergorelay.mission.Scenario;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import ergorelay.validation.InvalidValueException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The same limits hold for plans, exported curves and flight logs. */
class AuditTest {
  private static final Path STORED = Path.of("lib/src/test/resources/formats/1");

  private static TimedPath line(String agent, double start, double fromX, double toX) {
    return new TimedPath(
        agent, start, new Trajectory(10, new double[] {fromX, 1}, new double[] {toX, 1}));
  }

  @Test
  void sortiesWithTimesOfTheirOwnMeetOnlyWhileBothAreAloft() {
    Airspace airspace = new Airspace(Space.ofSize(10, 2), List.of(), 1);
    assertEquals(
        List.of(),
        new Audit(airspace).check(List.of(line("a", 0, 0, 10), line("b", 10, 10, 0))).faults());
    assertEquals(
        2,
        new Audit(airspace)
            .check(List.of(line("a", 0, 0, 10), line("b", 2, 0, 10)))
            .leastSeparation(),
        1e-12);
    assertEquals(
        List.of("a and b come within 0.000 m, under the separation of 1.00 m"),
        new Audit(airspace).check(List.of(line("a", 0, 0, 10), line("b", 7, 10, 0))).faults());
  }

  @Test
  void aPlanKeepsToBoundsThatAreSmallerThanTheFourierBox() {
    ErgodicMetric metric =
        new ErgodicMetric(new FourierBasis(Space.ofSize(4, 4), 4), Target.uniform());
    double[] home = {1, 1};
    Problem free =
        new Problem(metric, List.of(new Flight("a", home, home, 2)), 30, 40).withMetricWeight(1e4);
    Problem fenced = free.withAirspace(new Airspace(Space.ofSize(2, 4), List.of(), 0));
    assertTrue(
        fenced
            .faults(new StructuredSolver().solve(free).motions())
            .toString()
            .contains("leaves the space"));
    Solution solution = new StructuredSolver().solve(fenced);
    assertTrue(solution.isFeasible(), solution.toString());
    assertEquals(
        2, Arrays.stream(solution.trajectories().get(0).coordinates(0)).max().orElseThrow(), 0.01);
  }

  @Test
  void theTrueSpeedOfADoubleIntegratorIsLimitedAndChecked() {
    ErgodicMetric metric =
        new ErgodicMetric(new FourierBasis(Space.ofSize(4, 4), 3), Target.uniform());
    Vehicle vehicle = new Vehicle().withDynamics(Dynamics.doubleIntegrator(2)).withMaxSpeed(0.4);
    Flight flight = Flight.of("a", vehicle, 0.5, 2).withLanding(3.5, 2);
    Problem problem = new Problem(metric, List.of(flight), 10, 10);
    // Each leg has a mean speed of 0.3 m/s, between 0 at one end and 0.6 at the other.
    double[][] states =
        IntStream.rangeClosed(0, 10)
            .mapToObj(k -> new double[] {0.5 + 0.3 * k, 2, 0.6 * (k % 2), 0})
            .toArray(double[][]::new);
    double[][] controls =
        IntStream.range(0, 10)
            .mapToObj(k -> new double[] {k % 2 == 0 ? 0.6 : -0.6, 0})
            .toArray(double[][]::new);
    Motion surging = new Motion(flight, 10, states, controls, Map.of());
    assertEquals(
        List.of("a flies at 0.600 m/s, over its limit of 0.400 m/s"),
        problem.faults(List.of(surging)));
    assertEquals(0.6 / 8, surging.deviation(), 1e-12);
    Solution solution = new StructuredSolver().solve(problem.withLeastTime());
    assertTrue(solution.isFeasible(), solution.toString());
    for (int knot = 0; knot <= 10; knot++) {
      double[] state = solution.motions().get(0).state(knot);
      assertTrue(Math.hypot(state[2], state[3]) <= 0.4);
    }
  }

  @Test
  void anExportedCurveMayNotLeaveTheSpaceOrEnterAnObstacle() {
    Scenario scenario = Fixtures.scenario("pillar");
    double[] home = scenario.stations().get(0).position();
    Map<String, double[]> detours =
        Map.of(
            "a leaves the space",
            new double[] {-0.1, 1},
            "a: the curve comes within 0.000 m",
            ((Ball) scenario.obstacles().get(0)).center());
    detours.forEach(
        (fault, place) -> {
          List<PlannedSortie> sorties =
              List.of(new PlannedSortie(0, "a", new Trajectory(60, home, place, home)));
          String message =
              assertThrows(
                      InvalidValueException.class,
                      () -> new Exporter(Format.WAYPOINTS).export(scenario, sorties))
                  .reason();
          assertTrue(message.contains(fault), message);
        });
  }

  @Test
  void aFlightLogIsHeldToEveryLimit() {
    FlightReport report = Flights.report(STORED + "/plan", STORED + "/flight");
    assertEquals(List.of(), report.faults());
    Scenario scenario = report.scenario().orElseThrow();
    FlownSortie first = report.sorties().get(0);
    double[] visited = first.path().orElseThrow().at(first.flown() / 2);
    Scenario stricter =
        scenario
            .withAgent(
                first.planned().agent(),
                agent -> agent.withBattery(agent.battery().withMinVoltage(4.15)))
            .toBuilder()
            .obstacles(List.of(Obstacle.ball(visited, 0.01)))
            .separation(1.1 * report.leastSeparation())
            .build();
    Log log = first.log();
    Log astray =
        log.with(
            Log.Signal.X,
            Arrays.stream(log.time()).map(time -> log.at(Log.Signal.X, time) - 10).toArray());
    List<PlannedSortie> plan = report.sorties().stream().map(FlownSortie::planned).toList();
    String faults =
        FlightReport.of(stricter, plan, report.sorties()).faults()
            + " "
            + FlightReport.of(
                    scenario,
                    plan,
                    List.of(new FlownSortie(first.planned(), astray, first.start())))
                .faults();
    for (String fault :
        List.of(
            "enters the obstacle",
            "under its min_voltage",
            "under the separation",
            "leaves the space")) {
      assertTrue(faults.contains(fault), faults);
    }
  }
}
