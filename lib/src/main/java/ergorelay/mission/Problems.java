package ergorelay.mission;

import ergorelay.mission.rotation.Assignment;
import ergorelay.mission.rotation.Landings;
import ergorelay.mission.rotation.Rotation;
import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.validation.Require;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a scenario and a team into one horizon's optimal control problem. */
final class Problems {
  private Problems() {}

  static Problem first(Scenario scenario) {
    Fleet fleet = new Fleet(scenario);
    Rotation rotation = new Rotation(scenario, fleet);
    List<List<Agent>> teams = rotation.teams(rotation.order(scenario.horizons()).teams(), 1);
    Require.that(!teams.isEmpty(), "agents", "no team can take off: %s", rotation.objection());
    List<Assignment> team = new Landings(scenario, fleet, teams.get(0)).promising().get(0);
    return withCharges(of(scenario, team), team, fleet);
  }

  /**
   * Limits the charge of the flights whose current follows their motion. The rotation sees to the
   * others.
   */
  static Problem withCharges(Problem problem, List<Assignment> team, Fleet fleet) {
    return problem.withFlights(
        IntStream.range(0, team.size())
            .mapToObj(
                i -> {
                  Agent agent = team.get(i).agent();
                  Flight flight = problem.flights().get(i);
                  return agent.battery().followsMotion()
                      ? flight.withBattery(agent.battery(), fleet.state(agent))
                      : flight;
                })
            .toList());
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
            .withClearance(scenario.clearance())
            .withObstacles(scenario.obstacles());
    Problem timed = scenario.isLeastTime() ? problem.withLeastTime() : problem;
    Problem priced = scenario.isLeastEnergy() ? timed.withLeastEnergy() : timed;
    return scenario.mixingWeights().map(priced::withMixingWeights).orElse(priced);
  }

  private static Flight flight(Scenario scenario, Assignment assignment) {
    Agent agent = assignment.agent();
    Flight flight =
        Flight.of(agent.name(), agent.vehicle(), assignment.from().position())
            .withLanding(assignment.to().position())
            .withBattery(agent.battery());
    return scenario.regionsOf(agent).map(flight::withRegions).orElse(flight);
  }
}
