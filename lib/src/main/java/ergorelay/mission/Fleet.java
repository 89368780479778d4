package ergorelay.mission;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

  /** Lets one horizon pass: these sorties are flown, and all other agents charge. */
  void advance(List<Sortie> sorties) {
    // The recharge rule is for a whole horizon, and a shorter one gains its share.
    double missed = 1 - sorties.get(0).trajectory().duration() / scenario.horizon();
    charges.replaceAll(
        (agent, soc) -> scenario.recharge().after(soc) * (1 - missed) + soc * missed);
    for (Sortie sortie : sorties) {
      charges.put(sortie.agent(), sortie.socEnd());
      stations.put(sortie.agent(), sortie.to());
    }
  }
}
