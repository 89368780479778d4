package ergorelay.simulation.dispatch;

import ergorelay.battery.ChargeBudget;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.mission.loop.AgentState;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.rotation.FreeStations;
import ergorelay.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Brings an agent home early, at the last moment that its charge allows. The others make way. */
record Recall(Routes routes, Consumer<Simulation.Note> notes) {
  /**
   * An agent leaves with range for so many trips home, as its battery may be much weaker than its
   * model.
   */
  private static final double TRIPS_IN_HAND = 3;

  /** If there is no way home in the time expected, these multiples of it are tried. */
  private static final double[] DELAYS = {1, 1.5, 2.5};

  /** Empty if someone has to come home, and no way was found. */
  Optional<FleetState> run(FleetState fleet) {
    List<AgentState> team = fleet.aloft();
    if (fleet.all(Activity.SEARCHING).stream().noneMatch(agent -> isWeak(fleet, agent, 0))) {
      return Optional.of(fleet);
    }
    int soonest = team.stream().mapToInt(agent -> legsHome(fleet, agent)).max().orElseThrow();
    // All who return land together, so those who would soon follow come along.
    List<AgentState> weak =
        team.stream()
            .filter(
                agent -> agent.activity() == Activity.RETURNING || isWeak(fleet, agent, soonest))
            .toList();
    return bringHome(fleet, weak)
        .or(() -> weak.size() < team.size() ? bringHome(fleet, team) : Optional.empty());
  }

  /** For how many seconds an agent trusts itself to travel, into the wind. */
  double range(AgentState agent) {
    return budget(agent).range(cruise(agent) + Vectors.norm(routes.stage().conditions().wind()));
  }

  private ChargeBudget budget(AgentState agent) {
    return agent.budget(routes.stage().agent(agent.name()).battery());
  }

  /** The speed at which an agent expects to travel, in m/s. */
  private double cruise(AgentState agent) {
    Scenario stage = routes.stage();
    return Math.min(
        0.7 * stage.agent(agent.name()).maxSpeed(),
        20 * stage.space().longestSide() / stage.horizon());
  }

  private boolean isWeak(FleetState fleet, AgentState agent, int legsFromNow) {
    int left = routes.legsLeft(fleet);
    double range = range(agent) / routes.step() - legsFromNow;
    if (range >= left) {
      return false;
    }
    int home = legsHome(fleet, agent);
    return range < TRIPS_IN_HAND * home && home < left && !isAsPlanned(fleet, agent);
  }

  /** The range is a cautious guess. Where nothing is in doubt, the route itself can be checked. */
  private boolean isAsPlanned(FleetState fleet, AgentState agent) {
    return agent.chargeDeviation() == 0
        && routes.isOnRoute(fleet, agent)
        && budget(agent).shortfalls(routes.ahead(fleet, agent, routes.legsLeft(fleet))).isEmpty();
  }

  private Station refuge(FleetState fleet, AgentState agent) {
    List<String> team = fleet.aloft().stream().map(AgentState::name).toList();
    return FreeStations.nearest(
        routes.stage(), fleet, agent.name(), Routes.setpoint(fleet, agent), team);
  }

  private int legsHome(FleetState fleet, AgentState agent) {
    return legsTo(fleet, agent, refuge(fleet, agent));
  }

  private int legsTo(FleetState fleet, AgentState agent, Station station) {
    double[] here = Routes.setpoint(fleet, agent);
    double[] there = station.positionAt(fleet.time());
    boolean blocked =
        routes.stage().obstacles().stream().anyMatch(obstacle -> obstacle.blocks(here, there));
    return 2
        + (int)
            Math.ceil(
                (blocked ? 1.5 : 1)
                    * Vectors.distance(here, there)
                    / (cruise(agent) * routes.step()));
  }

  private Optional<FleetState> bringHome(FleetState fleet, List<AgentState> weak) {
    FleetState bound = fleet;
    int legs = 0;
    for (AgentState agent : weak) {
      Station refuge = refuge(bound, agent);
      bound = bound.with(List.of(agent.boundFor(refuge)));
      legs = Math.max(legs, legsTo(fleet, agent, refuge));
    }
    Set<String> names = weak.stream().map(AgentState::name).collect(Collectors.toSet());
    for (double delay : DELAYS) {
      Optional<FleetState> sent =
          sendHome(bound, names, Math.min(routes.legsLeft(fleet), (int) (delay * legs)));
      if (sent.isPresent()) {
        return sent;
      }
    }
    return Optional.empty();
  }

  private Optional<FleetState> sendHome(FleetState fleet, Set<String> weak, int legs) {
    double seconds = legs * routes.step();
    List<AgentState> team = fleet.aloft();
    List<Trajectory> guesses = new ArrayList<>();
    for (AgentState agent : team) {
      Trajectory straight =
          new Trajectory(
              seconds,
              Routes.setpoint(fleet, agent),
              agent.station().positionAt(fleet.time() + seconds));
      guesses.add(
          weak.contains(agent.name())
              ? Trajectory.sample(seconds, legs + 1, straight::at)
              : routes.ahead(fleet, agent, legs));
    }
    return endApart(guesses)
        ? Routes.adopt(fleet, routes.travel(team, guesses))
            .map(rerouted -> returning(rerouted, weak, legs))
        : Optional.empty();
  }

  /** Cuts the routes of the weak short, where they reach their stations. */
  private FleetState returning(FleetState fleet, Set<String> weak, int legs) {
    List<Command> commands = new ArrayList<>();
    for (AgentState agent :
        fleet.aloft().stream().filter(one -> weak.contains(one.name())).toList()) {
      if (agent.activity() == Activity.SEARCHING) {
        String text =
            String.format(
                Locale.ROOT,
                "%s turns back to %s, with an estimated charge of %.2f",
                agent.name(),
                agent.station().name(),
                agent.charge().soc());
        notes.accept(new Simulation.Note(fleet.time(), text));
      }
      commands.add(
          new Command(
              Activity.RETURNING,
              new TimedPath(agent.name(), fleet.time(), routes.ahead(fleet, agent, legs)),
              agent.station()));
    }
    return fleet.obeying(commands);
  }

  private boolean endApart(List<Trajectory> paths) {
    return IntStream.range(0, paths.size())
        .allMatch(
            i ->
                paths.subList(0, i).stream()
                    .allMatch(
                        other ->
                            Vectors.distance(other.end(), paths.get(i).end())
                                > routes.stage().separation()));
  }
}
