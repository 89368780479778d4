package ergorelay.mission.rotation;

import ergorelay.battery.BatteryState;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.FleetState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds how many agents go on for ever, starting full and with stations to spare. The fleet's own
 * are taken first, those that can fly most before the others, and then copies of the best.
 */
public final class FleetSizing {
  private static final int MOST_AGENTS = 1000;

  private record Candidate(Agent agent, HorizonBattery battery, double duty) {}

  private final Scenario scenario;
  private final TeamRules teamRules;
  private final List<Set<String>> roles;
  private final int[] least;

  /** For each role, the best first. */
  private final List<List<Candidate>> pools = new ArrayList<>();

  private boolean proven = true;

  public FleetSizing(Scenario scenario, FleetState fleet, List<Trajectory> usualPaths) {
    Rotation rotation = Rotation.inTurn(scenario, fleet, usualPaths);
    this.scenario = scenario;
    teamRules = new TeamRules(scenario, fleet, Turns.arePossible(scenario));
    Map<Set<String>, Integer> needs = teamRules.leastOfEachRole();
    roles = List.copyOf(needs.keySet());
    least = needs.values().stream().mapToInt(Integer::intValue).toArray();
    Map<Object, Double> duties = new HashMap<>();
    for (Set<String> role : roles) {
      pools.add(
          scenario.agents().stream()
              .filter(agent -> TeamRules.role(agent).equals(role))
              .map(
                  agent -> {
                    HorizonBattery battery = rotation.expected(agent);
                    return new Candidate(
                        agent,
                        battery,
                        duties.computeIfAbsent(battery.kind(), kind -> battery.duty()));
                  })
              .filter(candidate -> candidate.duty() > 0)
              .sorted(Comparator.comparingDouble(candidate -> -candidate.duty()))
              .toList());
    }
  }

  /** Empty if no number was found that will do. */
  public OptionalInt leastAgents() {
    int[] usable =
        IntStream.range(0, roles.size()).filter(role -> !pools.get(role).isEmpty()).toArray();
    if (usable.length == 0
        || IntStream.range(0, roles.size())
            .anyMatch(role -> least[role] > 0 && pools.get(role).isEmpty())) {
      return OptionalInt.empty();
    }
    List<Candidate> chosen = new ArrayList<>();
    int[] counts = new int[roles.size()];
    double[] duties = new double[roles.size()];
    IntFunction<Candidate> next =
        role -> pools.get(role).get(counts[role] < pools.get(role).size() ? counts[role] : 0);
    IntPredicate isShort = role -> duties[role] < least[role] - 1e-9;
    for (int searches = 0;
        chosen.size() < MOST_AGENTS
            && searches <= scenario.agents().size() + 4 * scenario.aloft(); ) {
      int role =
          Arrays.stream(usable)
              .boxed()
              .min(
                  Comparator.comparing((Integer r) -> !isShort.test(r))
                      .thenComparing(r -> counts[r] >= pools.get(r).size())
                      .thenComparingDouble(
                          r -> least[r] > 0 ? duties[r] / least[r] - 2 : -next.apply(r).duty())
                      .thenComparingDouble(r -> duties[r]))
              .orElseThrow();
      chosen.add(next.apply(role));
      duties[role] += next.apply(role).duty();
      counts[role]++;
      if (Arrays.stream(duties).sum() >= scenario.aloft() - 1e-9
          && Arrays.stream(usable).noneMatch(isShort)) {
        searches++;
        if (isEndless(chosen)) {
          return OptionalInt.of(chosen.size());
        }
      }
    }
    proven = false;
    double duty = Arrays.stream(duties).sum();
    // Too many to search: so many more of the same would make up the flying that is lacking.
    return duty < scenario.aloft() - 1e-9
        ? OptionalInt.of((int) Math.ceil(chosen.size() * scenario.aloft() / duty - 1e-6))
        : OptionalInt.empty();
  }

  /** Whether each smaller number was shown to fail. */
  public boolean isProven() {
    return proven;
  }

  private boolean isEndless(List<Candidate> chosen) {
    List<RotationSearch.Member> members = new ArrayList<>();
    for (Candidate candidate : chosen) {
      int role = roles.indexOf(TeamRules.role(candidate.agent()));
      members.add(
          new RotationSearch.Member(
              candidate.battery(), role, List.of(role, candidate.battery().kind())));
    }
    TeamCombinations.Rules rules =
        new TeamCombinations.Rules() {
          @Override
          public boolean mayJoin(int a, int b) {
            return true;
          }

          @Override
          public boolean allows(int[] team) {
            return teamRules.coversTarget(
                Arrays.stream(team).mapToObj(i -> chosen.get(i).agent()).toList());
          }
        };
    BatteryState[] full = new BatteryState[chosen.size()];
    Arrays.fill(full, BatteryState.rested(1));
    RotationSearch.Order order =
        new RotationSearch(members, scenario.aloft(), least, rules)
            .longest(full, Optional.empty(), Integer.MAX_VALUE);
    proven &= order.proven();
    return order.endless();
  }
}
