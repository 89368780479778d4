package ergorelay.mission;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.validation.Require;
import java.util.List;

/** Turns a scenario and a team into one horizon's optimal control problem. */
final class Problems {
  private Problems() {}

  static Problem first(Scenario scenario) {
    Fleet fleet = new Fleet(scenario);
    Rotation rotation = new Rotation(scenario, fleet, 1);
    Require.that(
        !rotation.teams().isEmpty(), "agents", "no team can take off: %s", rotation.objection());
    return of(scenario, new Landings(scenario, fleet, rotation.teams().get(0)).promising().get(0));
  }

  static Problem of(Scenario scenario, List<Assignment> team) {
    List<Flight> flights = team.stream().map(assignment -> flight(scenario, assignment)).toList();
    Problem problem =
        new Problem(scenario.metric(), flights, scenario.horizon(), scenario.intervals())
            .withGamma(scenario.gamma())
            .withRegionGamma(scenario.regionGamma())
            .withMetricWeight(scenario.metricWeight())
            .withLandingTolerance(scenario.landingTolerance())
            .withSeparation(scenario.separation())
            .withObstacles(scenario.obstacles());
    Problem timed = scenario.isLeastTime() ? problem.withLeastTime() : problem;
    return scenario.mixingWeights().map(timed::withMixingWeights).orElse(timed);
  }

  private static Flight flight(Scenario scenario, Assignment assignment) {
    Agent agent = assignment.agent();
    Flight flight =
        Flight.of(agent.name(), agent.vehicle(), assignment.from().position())
            .withLanding(assignment.to().position());
    return scenario.regionsOf(agent).map(flight::withRegions).orElse(flight);
  }
}
