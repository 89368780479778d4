package ergorelay.mission.rotation;

import ergorelay.mission.Agent;
import ergorelay.mission.Fleet;
import ergorelay.mission.Scenario;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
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
  private final Fleet fleet;
  private final TeamRules teaming;
  private final TeamCombinations.Rules rules;

  public Rotation(Scenario scenario, Fleet fleet) {
    this.scenario = scenario;
    this.fleet = fleet;
    teaming = new TeamRules(scenario, fleet);
    rules =
        new TeamCombinations.Rules() {
          @Override
          public boolean mayJoin(int a, int b) {
            return teaming.startApart(scenario.agents().get(a), scenario.agents().get(b));
          }

          @Override
          public boolean allows(int[] team) {
            return teaming.allows(agents(team));
          }
        };
  }

  /**
   * The longest order from here, up to so many horizons, with agents standing where they do now.
   */
  public RotationSearch.Order order(int goal) {
    Map<Set<String>, Integer> least = teaming.leastOfEachRole();
    List<Set<String>> roles = List.copyOf(least.keySet());
    boolean alike = teaming.placesAreAlike();
    List<RotationSearch.Member> members = new ArrayList<>();
    for (Agent agent : scenario.agents()) {
      HorizonBattery stamina = new HorizonBattery(fleet.expected(agent), scenario);
      int role = roles.indexOf(TeamRules.role(agent));
      members.add(
          new RotationSearch.Member(stamina, role, alike ? List.of(role, stamina.kind()) : agent));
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
        ? teaming.objection()
        : String.format(
            Locale.ROOT,
            "%d must be aloft, but %d would last the horizon within the battery's limits (%s)",
            scenario.aloft(),
            ready,
            scenario.agents().stream()
                .filter(agent -> !isReady(agent))
                .map(this::need)
                .collect(Collectors.joining(", ")));
  }

  private BatteryState[] charges() {
    return scenario.agents().stream().map(fleet::state).toArray(BatteryState[]::new);
  }

  private List<Agent> agents(int[] team) {
    return Arrays.stream(team).mapToObj(scenario.agents()::get).toList();
  }

  private boolean isReady(Agent agent) {
    return agent.battery().lasts(fleet.soc(agent), scenario.horizon())
        && agent.battery().holdsVoltage(fleet.state(agent), scenario.horizon());
  }

  private String need(Agent agent) {
    Battery battery = agent.battery();
    return battery.lasts(fleet.soc(agent), scenario.horizon())
        ? String.format(
            Locale.ROOT,
            "%s would fall to %.3f V, under its min_voltage of %.3f V",
            agent.name(),
            battery.leastVoltage(fleet.state(agent), scenario.horizon()),
            battery.minVoltage())
        : String.format(
            Locale.ROOT,
            "%s has %.3f of the %.3f it needs",
            agent.name(),
            fleet.soc(agent),
            battery.drain(scenario.horizon()) + battery.reserve());
  }

  public static String names(List<Agent> team) {
    return team.stream().map(Agent::name).collect(Collectors.joining(", "));
  }
}
