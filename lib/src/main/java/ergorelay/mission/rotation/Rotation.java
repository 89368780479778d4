package ergorelay.mission.rotation;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.battery.ChargeBudget;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.AgentState;
import ergorelay.mission.loop.ChargeEstimate;
import ergorelay.mission.loop.FleetState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Chooses who flies next: the fullest agents whose batteries last the horizon and who can do the
 * job together, unless another team lets the mission go on for longer.
 */
public final class Rotation {
  /** An objection tells the charge of no more agents than this. */
  private static final int MOST_NAMED = 4;

  private final Scenario scenario;
  private final FleetState fleet;

  /** Later sorties are expected to draw as much current as these would. */
  private final List<Trajectory> usualPaths;

  private final TeamRules teamRules;
  private final TeamCombinations.Rules rules;

  /** Of teams whose agents take off together, and so from stations the separation apart. */
  public static Rotation together(
      Scenario scenario, FleetState fleet, List<Trajectory> usualPaths) {
    return new Rotation(scenario, fleet, usualPaths, false);
  }

  /** Also of teams whose agents take off and land in turn, where the scenario allows that. */
  public static Rotation inTurn(Scenario scenario, FleetState fleet, List<Trajectory> usualPaths) {
    return new Rotation(scenario, fleet, usualPaths, Turns.arePossible(scenario));
  }

  private Rotation(
      Scenario scenario, FleetState fleet, List<Trajectory> usualPaths, boolean inTurn) {
    this.usualPaths = usualPaths;
    this.scenario = scenario;
    this.fleet = fleet;
    teamRules = new TeamRules(scenario, fleet, inTurn);
    rules =
        new TeamCombinations.Rules() {
          @Override
          public boolean mayJoin(int a, int b) {
            return teamRules.startApart(scenario.agents().get(a), scenario.agents().get(b));
          }

          @Override
          public boolean allows(int[] team) {
            return teamRules.allows(agents(team));
          }
        };
  }

  /**
   * The longest order from here, up to so many horizons, with agents standing where they do now.
   */
  public RotationSearch.Order order(int goal) {
    Map<Set<String>, Integer> least = teamRules.leastOfEachRole();
    List<Set<String>> roles = List.copyOf(least.keySet());
    boolean alike = teamRules.placesAreAlike();
    List<RotationSearch.Member> members = new ArrayList<>();
    for (Agent agent : scenario.agents()) {
      HorizonBattery battery = expected(agent);
      int role = roles.indexOf(TeamRules.role(agent));
      members.add(
          new RotationSearch.Member(battery, role, alike ? List.of(role, battery.kind()) : agent));
    }
    return new RotationSearch(
            members,
            scenario.aloft(),
            least.values().stream().mapToInt(Integer::intValue).toArray(),
            rules)
        .longest(
            charges(),
            scenario.height().isPresent() ? Optional.of(landing()) : Optional.empty(),
            goal);
  }

  /** Whether some agent of a team has yet to touch down. */
  boolean isLanding(int[] team) {
    return Arrays.stream(landing()).anyMatch(agent -> Arrays.binarySearch(team, agent) >= 0);
  }

  /** The agents that have yet to touch down, and so could not relieve anyone in time. */
  private int[] landing() {
    List<String> names = fleet.trafficAt(fleet.time()).stream().map(TimedPath::agent).toList();
    return IntStream.range(0, scenario.agents().size())
        .filter(i -> names.contains(scenario.agents().get(i).name()))
        .toArray();
  }

  /**
   * Up to so many teams, each in the scenario's order. Empty if none can fly.
   *
   * @param order its first team leads, if it has one that can fly; the fullest others follow
   */
  public List<List<Agent>> teams(List<int[]> order, int wanted) {
    return teams(order, wanted, scenario.horizon());
  }

  /** The same for sorties that end early, where no team lasts a horizon. */
  public List<List<Agent>> shortTeams(int wanted) {
    return teams(List.of(), wanted, scenario.shortestSortie());
  }

  private List<List<Agent>> teams(List<int[]> order, int wanted, double seconds) {
    int[] ready =
        TeamCombinations.endingWith(
            landing(),
            TeamCombinations.fullestFirst(
                charges(), i -> budget(scenario.agents().get(i)).suffices(seconds)));
    TeamCombinations others = new TeamCombinations(ready, scenario.aloft(), rules, place -> false);
    Set<List<Agent>> teams = new LinkedHashSet<>();
    order.stream().limit(1).filter(this::canFly).forEach(team -> teams.add(agents(team)));
    while (teams.size() < wanted) {
      Optional<int[]> next = others.next();
      if (next.isEmpty()) {
        break;
      }
      teams.add(agents(next.get()));
    }
    return List.copyOf(teams);
  }

  public boolean canFly(int[] team) {
    return agents(team).stream().allMatch(this::isReady)
        && new TeamCombinations(team, team.length, rules, place -> false).next().isPresent();
  }

  /** Why the fullest agents cannot fly, once {@link #teams} has found none. */
  public String objection() {
    List<Agent> weak = scenario.agents().stream().filter(agent -> !isReady(agent)).toList();
    int ready = scenario.agents().size() - weak.size();
    if (ready >= scenario.aloft()) {
      return teamRules.objection();
    }
    boolean runDown = fleet.horizon() > 0;
    return String.format(
        Locale.ROOT,
        "a whole mission.horizon is impossible on the charge %s: %d must be aloft, but %d would last within the battery's limits (%s%s). %s. No sortie under mission.shortest_sortie = %.4g s is flown",
        runDown ? "that is left" : "at hand",
        scenario.aloft(),
        ready,
        weak.stream()
            .limit(MOST_NAMED)
            .map(agent -> agent.name() + " " + budget(agent).shortfall(scenario.horizon()))
            .collect(Collectors.joining(", ")),
        weak.size() > MOST_NAMED ? ", and " + (weak.size() - MOST_NAMED) + " more" : "",
        cause(runDown),
        scenario.shortestSortie());
  }

  private String cause(boolean runDown) {
    if (!runDown) {
      return "That follows from agents.soc, battery.capacity, battery.current and "
          + (scenario.agents().stream().anyMatch(agent -> agent.battery().minVoltage() > 0)
              ? "battery.min_voltage"
              : "battery.reserve")
          + (scenario.overheads().windSpeed() > 0
                  && scenario.agents().stream().anyMatch(agent -> agent.battery().followsMotion())
              ? ", in mission.wind"
              : "");
    }
    boolean rechargingHelps =
        scenario.agents().size() > scenario.aloft() && scenario.recharge().theta() < 1;
    return "The fleet has run down: it needs more agents"
        + (rechargingHelps ? ", a higher recharge.theta" : "")
        + " or fewer mission.horizons";
  }

  private BatteryState[] charges() {
    return scenario.agents().stream().map(fleet::charge).toArray(BatteryState[]::new);
  }

  private List<Agent> agents(int[] team) {
    return Arrays.stream(team).mapToObj(scenario.agents()::get).toList();
  }

  private boolean isReady(Agent agent) {
    return budget(agent).suffices(scenario.horizon());
  }

  private ChargeBudget budget(Agent agent) {
    return new ChargeBudget(agent.battery(), fleet.charge(agent), scenario.overheads());
  }

  /** The agent's battery, at the constant current that its next sorties are likely to draw. */
  Battery steadyBattery(Agent agent) {
    Battery battery = agent.battery();
    double amperes =
        usualPaths.stream()
            .map(scenario.overheads()::throughAir)
            .mapToDouble(battery::meanCurrent)
            .average()
            .orElse(scenario.overheads().hoverCurrent(battery));
    return battery.followsMotion() ? battery.withCurrent(amperes).withMotionCurrent(0, 0) : battery;
  }

  HorizonBattery expected(Agent agent) {
    return new HorizonBattery(steadyBattery(agent), scenario);
  }

  /** The fleet one horizon later, with no paths planned. The team is given by ascending numbers. */
  public FleetState after(int[] team) {
    List<AgentState> later = new ArrayList<>();
    for (Agent agent : scenario.agents()) {
      AgentState now = fleet.agent(agent.name());
      boolean flies = Arrays.binarySearch(team, later.size()) >= 0;
      later.add(
          now.measured(
              now.position(), ChargeEstimate.exact(expected(agent).after(now.charge(), flies))));
    }
    return fleet.with(later);
  }

  public static String names(List<Agent> team) {
    return team.stream().map(Agent::name).collect(Collectors.joining(", "));
  }
}
