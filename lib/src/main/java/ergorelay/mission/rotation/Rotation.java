package ergorelay.mission.rotation;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.battery.ChargeBudget;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.AgentState;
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

/**
 * Chooses who flies next: the fullest agents whose batteries last the horizon and who can do the
 * job together, unless another team lets the mission go on for longer.
 */
public final class Rotation {
  private final Scenario scenario;
  private final FleetState fleet;

  /** Later sorties are expected to draw as much current as these would. */
  private final List<Trajectory> usualPaths;

  private final TeamRules teamRules;
  private final TeamCombinations.Rules rules;

  public Rotation(Scenario scenario, FleetState fleet, List<Trajectory> usualPaths) {
    this.usualPaths = usualPaths;
    this.scenario = scenario;
    this.fleet = fleet;
    teamRules = new TeamRules(scenario, fleet);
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
        .longest(charges(), goal);
  }

  /**
   * Up to so many teams, each in the scenario's order. Empty if none can fly.
   *
   * @param order its first team leads, if it has one that can fly; the fullest others follow
   */
  public List<List<Agent>> teams(List<int[]> order, int wanted) {
    int[] ready = TeamCombinations.fullestFirst(charges(), i -> isReady(scenario.agents().get(i)));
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
    long ready = scenario.agents().stream().filter(this::isReady).count();
    return ready >= scenario.aloft()
        ? teamRules.objection()
        : String.format(
            Locale.ROOT,
            "%d must be aloft, but %d would last the horizon within the battery's limits (%s)",
            scenario.aloft(),
            ready,
            scenario.agents().stream()
                .filter(agent -> !isReady(agent))
                .map(agent -> agent.name() + " " + budget(agent).shortfall(scenario.horizon()))
                .collect(Collectors.joining(", ")));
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
    return new ChargeBudget(agent.battery(), fleet.charge(agent));
  }

  /** The agent's battery, at the constant current that its next sorties are likely to draw. */
  HorizonBattery expected(Agent agent) {
    Battery battery = agent.battery();
    double amperes =
        usualPaths.stream().mapToDouble(battery::meanCurrent).average().orElse(battery.current());
    return new HorizonBattery(
        battery.followsMotion() ? battery.withCurrent(amperes) : battery, scenario);
  }

  /** The fleet one horizon later, with no paths planned. The team is given by ascending numbers. */
  public FleetState after(int[] team) {
    List<AgentState> later = new ArrayList<>();
    for (Agent agent : scenario.agents()) {
      AgentState now = fleet.agent(agent.name());
      boolean flies = Arrays.binarySearch(team, later.size()) >= 0;
      later.add(now.measured(now.position(), expected(agent).after(now.charge(), flies), 0));
    }
    return fleet.with(later);
  }

  public static String names(List<Agent> team) {
    return team.stream().map(Agent::name).collect(Collectors.joining(", "));
  }
}
