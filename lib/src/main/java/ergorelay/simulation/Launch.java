package ergorelay.simulation;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.mission.Agent;
import ergorelay.mission.Conditions;
import ergorelay.mission.Landing;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.solver.Solution;
import ergorelay.validation.InvalidValueException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Sends up the team for a horizon, chosen by the rotation from the charges that the drones believe
 * they have.
 */
record Launch(Field field, Scenario cautious, Ledger ledger, Function<Problem, Solution> solver) {
  /** Charges are only estimates, so the rotation looks no further ahead than this. */
  private static final int HORIZONS_AHEAD = 6;

  /** If no team has a plan, nobody is sent. */
  void run() {
    // Regions are shares of the first target, among a whole team.
    Optional<Problem> chosen =
        field.hasNewRegion() ? Optional.empty() : problem(cautious.aloft(), true);
    for (int aloft = Math.min(cautious.aloft(), field.alive().size());
        aloft > 0 && chosen.isEmpty();
        aloft--) {
      chosen = problem(aloft, false);
    }
    chosen.ifPresent(this::send);
  }

  private Optional<Problem> problem(int aloft, boolean withRegions) {
    List<Agent> agents =
        field.alive().stream()
            .map(
                drone -> {
                  Agent agent = cautious.agent(drone.agent.name());
                  Agent now =
                      new Agent(agent.name(), drone.station.name())
                          .withSoc(drone.estimate())
                          .withVehicle(agent.vehicle())
                          .withBattery(agent.battery());
                  return withRegions
                      ? now.withRegions(agent.regions().toArray(String[]::new))
                      : now;
                })
            .toList();
    try {
      return Optional.of(
          cautious.toBuilder()
              .changes(List.of())
              .conditions(new Conditions())
              .replays(List.of())
              .target(field.metric().target())
              .agents(agents)
              .aloft(aloft)
              .landing(
                  aloft == 1 && cautious.landing() == Landing.SWAP
                      ? Landing.HOME
                      : cautious.landing())
              .horizons(Math.min(HORIZONS_AHEAD, cautious.horizons() - field.horizon()))
              .build()
              .firstProblem());
    } catch (InvalidValueException noSuchTeam) {
      return Optional.empty();
    }
  }

  private void send(Problem problem) {
    List<Drone> team =
        problem.flights().stream().map(flight -> field.named(flight.name())).toList();
    List<Station> homes = team.stream().map(drone -> drone.station).toList();
    for (int i = 0; i < team.size(); i++) {
      double[] landing = problem.flights().get(i).landing().orElseThrow();
      team.get(i).station =
          cautious.stations().stream()
              .filter(station -> Arrays.equals(station.position(), landing))
              .findFirst()
              .orElseThrow();
    }
    team.stream()
        .filter(drone -> !field.works(drone.station))
        .forEach(
            drone ->
                drone.station =
                    field.nearestFree(
                        drone, drone.station.position(), team, cautious.separation()));
    // A drone that runs low is recalled, so the plan need not limit its charge.
    List<Flight> flights =
        IntStream.range(0, team.size())
            .mapToObj(
                i ->
                    problem
                        .flights()
                        .get(i)
                        .withLanding(team.get(i).station.position())
                        .withBattery(team.get(i).agent.battery()))
            .toList();
    Solution plan =
        solver.apply(ledger.remembered(problem.withFlights(flights).withLandingTolerance(0)));
    if (!plan.isFeasible()) {
      IntStream.range(0, team.size()).forEach(i -> team.get(i).station = homes.get(i));
      field.note("there is no plan within the bounds for " + team);
      return;
    }
    ledger.takePriceFrom(plan);
    for (int i = 0; i < team.size(); i++) {
      team.get(i).follow(plan.trajectories().get(i), 0, field.intervals);
      team.get(i).landsAt = field.intervals;
      team.get(i).takeOff();
    }
  }
}
