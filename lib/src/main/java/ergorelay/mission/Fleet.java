package ergorelay.mission;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Where each agent stands and how much charge it has, between two horizons. */
final class Fleet {
  private final Scenario scenario;
  private final Map<Agent, Station> stations = new LinkedHashMap<>();
  private final Map<Agent, Double> charges = new LinkedHashMap<>();

  Fleet(Scenario scenario) {
    this.scenario = scenario;
    for (Agent agent : scenario.agents()) {
      stations.put(agent, scenario.station(agent.station()));
      charges.put(agent, agent.soc());
    }
  }

  Station station(Agent agent) {
    return Objects.requireNonNull(stations.get(agent));
  }

  double soc(Agent agent) {
    return Objects.requireNonNull(charges.get(agent));
  }

  /** Each agent's state of charge by its name. */
  Map<String, Double> charges() {
    Map<String, Double> byName = new LinkedHashMap<>();
    charges.forEach((agent, soc) -> byName.put(agent.name(), soc));
    return Collections.unmodifiableMap(byName);
  }

  /** Lets one horizon pass: the assigned agents fly, and all others charge. */
  void advance(List<Assignment> team) {
    Set<Agent> aloft = team.stream().map(Assignment::agent).collect(Collectors.toSet());
    charges.replaceAll(
        (agent, soc) ->
            aloft.contains(agent)
                ? Math.max(0, soc - agent.battery().drain(scenario.horizon()))
                : scenario.recharge().after(soc));
    team.forEach(assignment -> stations.put(assignment.agent(), assignment.to()));
  }
}
