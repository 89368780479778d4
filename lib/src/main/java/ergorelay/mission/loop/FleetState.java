package ergorelay.mission.loop;

import ergorelay.battery.BatteryState;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Activity;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * All that a dispatcher knows at one moment.
 *
 * @param agents by name, in the scenario's order
 * @param flown the paths measured since the state before
 */
public record FleetState(
    Moment moment, Map<String, AgentState> agents, Site site, List<TimedPath> flown) {
  /**
   * A place in the mission.
   *
   * @param knot counted from the start of the horizon
   * @param time seconds from the start of the mission
   */
  public record Moment(int horizon, int knot, double time) {}

  /**
   * What events have made of the surroundings.
   *
   * @param newRegions the Gaussians that have joined the scenario's target
   * @param events how many have happened, of any kind
   * @param blockedStations those on which nobody may land, since a drone is in the way
   */
  public record Site(
      Set<String> deadStations,
      List<Gaussian> newRegions,
      int events,
      Set<String> blockedStations) {
    public Site(Set<String> deadStations, List<Gaussian> newRegions, int events) {
      this(deadStations, newRegions, events, Set.of());
    }
  }

  public FleetState {
    agents = Collections.unmodifiableMap(new LinkedHashMap<>(agents));
    flown = List.copyOf(flown);
  }

  /** As the mission begins. */
  public static FleetState of(Scenario scenario) {
    Map<String, AgentState> agents = new LinkedHashMap<>();
    for (Agent agent : scenario.agents()) {
      Station station = scenario.station(agent.station());
      BatteryState charge = BatteryState.rested(agent.soc());
      agents.put(
          agent.name(),
          new AgentState(
              agent.name(),
              Activity.CHARGING,
              station,
              station.positionAt(0),
              ChargeEstimate.exact(charge),
              Optional.empty(),
              Optional.of(new Rest(0, charge, Optional.empty()))));
    }
    return new FleetState(new Moment(0, 0, 0), agents, new Site(Set.of(), List.of(), 0), List.of());
  }

  public int horizon() {
    return moment.horizon();
  }

  public int knot() {
    return moment.knot();
  }

  public double time() {
    return moment.time();
  }

  public AgentState agent(String name) {
    return Objects.requireNonNull(agents.get(name));
  }

  public Station station(Agent agent) {
    return agent(agent.name()).station();
  }

  public BatteryState charge(Agent agent) {
    return agent(agent.name()).charge();
  }

  public List<AgentState> all(Activity activity) {
    return agents.values().stream().filter(agent -> agent.activity() == activity).toList();
  }

  public List<AgentState> aloft() {
    return agents.values().stream().filter(agent -> agent.activity().isAloft()).toList();
  }

  public List<AgentState> alive() {
    return agents.values().stream().filter(agent -> agent.activity() != Activity.LOST).toList();
  }

  /**
   * Each agent's last sortie, if its landing is not over at a time in seconds. A simulation has
   * none.
   */
  public List<TimedPath> trafficAt(double time) {
    return agents.values().stream()
        .flatMap(agent -> agent.rest().stream())
        .filter(stay -> stay.since() > time + 1e-9)
        .flatMap(stay -> stay.after().stream())
        .toList();
  }

  /** Whether every charge is known, and not only estimated. */
  public boolean isExact() {
    return alive().stream().allMatch(agent -> agent.estimate().deviation() == 0);
  }

  public boolean works(Station station) {
    return !site.deadStations().contains(station.name()) && !isBlocked(station);
  }

  public boolean isBlocked(Station station) {
    return site.blockedStations().contains(station.name());
  }

  /** What the agents aloft are to fly. */
  public List<Command> commands() {
    return aloft().stream()
        .map(agent -> new Command(agent.activity(), agent.route().orElseThrow(), agent.station()))
        .toList();
  }

  public FleetState obeying(List<Command> commands) {
    return with(commands.stream().map(command -> agent(command.agent()).obeying(command)).toList());
  }

  /** A copy with these in place of the agents of the same names. */
  public FleetState with(List<AgentState> changed) {
    Map<String, AgentState> next = new LinkedHashMap<>(agents);
    changed.forEach(agent -> next.put(agent.name(), agent));
    return new FleetState(moment, next, site, flown);
  }

  public FleetState with(Site site) {
    return new FleetState(moment, agents, site, flown);
  }

  public FleetState at(Moment moment, List<TimedPath> flown) {
    return new FleetState(moment, agents, site, flown);
  }
}
