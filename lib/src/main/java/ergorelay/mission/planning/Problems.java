package ergorelay.mission.planning;

import ergorelay.battery.Battery;
import ergorelay.control.Airspace;
import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.Space;
import ergorelay.mission.Agent;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.rotation.Assignment;
import ergorelay.solver.IpoptSolver;
import ergorelay.solver.Optimiser;
import ergorelay.solver.StructuredSolver;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns a scenario and a team into one horizon's optimal control problem. */
public final class Problems {
  private Problems() {}

  /** The charge is not limited. The horizon begins at a time in seconds. */
  public static Problem of(Scenario scenario, List<Assignment> team, double start) {
    List<Flight> flights =
        team.stream().map(assignment -> flight(scenario, assignment, start)).toList();
    Problem problem =
        within(scenario, flights, scenario.horizon(), scenario.intervals())
            .withGamma(scenario.gamma())
            .withRegionGamma(scenario.regionGamma())
            .withMetricWeight(scenario.metricWeight())
            .withLandingTolerance(scenario.landingTolerance());
    Problem timed = scenario.isLeastTime() ? problem.withLeastTime() : problem;
    return scenario
        .mixingWeights()
        .map(choice -> timed.withMixingWeights(choice.only(scenario.target())))
        .orElse(timed);
  }

  /** Any flights in the scenario's airspace, with no regard yet to coverage. */
  public static Problem within(
      Scenario scenario, List<Flight> flights, double seconds, int intervals) {
    Problem problem =
        new Problem(scenario.metric(), flights, seconds, intervals)
            .withAirspace(scenario.airspace())
            .withClearance(scenario.clearance());
    return scenario.isLeastEnergy() ? problem.withLeastEnergy() : problem;
  }

  /** Keeps so many metres from each wall, as far as the places of take-off and landing allow. */
  public static Problem clearOfWalls(Problem problem, double metres) {
    Space bounds = problem.airspace().bounds();
    List<double[]> ends =
        problem.flights().stream()
            .flatMap(flight -> Stream.concat(Stream.of(flight.start()), flight.landing().stream()))
            .toList();
    double[] min = new double[bounds.dimension()];
    double[] max = new double[min.length];
    for (int axis = 0; axis < min.length; axis++) {
      double margin = Math.min(metres, bounds.size(axis) / 4);
      min[axis] = bounds.min(axis) + margin;
      max[axis] = bounds.max(axis) - margin;
      for (double[] end : ends) {
        min[axis] = Math.min(min[axis], end[axis]);
        max[axis] = Math.max(max[axis], end[axis]);
      }
    }
    return problem.withAirspace(
        new Airspace(new Space(min, max), problem.obstacles(), problem.separation()));
  }

  /** The optimiser that a scenario names, with its settings. */
  static Optimiser optimiser(Scenario scenario) {
    Optimiser optimiser =
        scenario.planner() == Planner.IPOPT ? new IpoptSolver() : new StructuredSolver();
    return optimiser
        .withSeed(scenario.seed())
        .withStarts(scenario.starts())
        .withTimeLimit(scenario.timeLimit());
  }

  /** Limits the charge of the flights with some kind of battery to what their agents have. */
  public static Problem withCharges(Problem problem, FleetState fleet, Predicate<Battery> limited) {
    return problem.withFlights(
        problem.flights().stream()
            .map(
                flight ->
                    flight
                        .battery()
                        .filter(limited)
                        .map(
                            battery ->
                                flight.withBattery(battery, fleet.agent(flight.name()).charge()))
                        .orElse(flight))
            .toList());
  }

  private static Flight flight(Scenario scenario, Assignment assignment, double start) {
    Agent agent = assignment.agent();
    Flight flight =
        Flight.of(agent.name(), agent.vehicle(), assignment.from().positionAt(start))
            .withLanding(assignment.to().positionAt(start + scenario.horizon()))
            .withBattery(agent.battery());
    return scenario.regionsOf(agent).map(flight::withRegions).orElse(flight);
  }
}
