package ergorelay.mission;

import ergorelay.validation.Internal;
import ergorelay.mission.rotation.HorizonBattery;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.ergodic.Trajectory;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Where each agent stands and how much charge it has, between two horizons. */
@Internal
public final class Fleet {
  private final Scenario scenario;
  private final Map<Agent, Station> stations = new LinkedHashMap<>();
  private final Map<Agent, BatteryState> charges = new LinkedHashMap<>();

  /** Later sorties are expected to draw as much current as these would. */
  private List<Trajectory> usualPaths = List.of();

  Fleet(Scenario scenario) {
    this.scenario = scenario;
    for (Agent agent : scenario.agents()) {
      stations.put(agent, scenario.station(agent.station()));
      charges.put(agent, BatteryState.rested(agent.soc()));
    }
  }

  public Station station(Agent agent) {
    return Objects.requireNonNull(stations.get(agent));
  }

  public double soc(Agent agent) {
    return state(agent).soc();
  }

  public BatteryState state(Agent agent) {
    return Objects.requireNonNull(charges.get(agent));
  }

  void expectPathsLike(List<Trajectory> paths) {
    usualPaths = paths;
  }

  /** The agent's battery, at the constant current that its next sorties are likely to draw. */
  public Battery expected(Agent agent) {
    Battery battery = agent.battery();
    return battery.followsMotion()
        ? battery.withCurrent(
            usualPaths.stream()
                .mapToDouble(battery::meanCurrent)
                .average()
                .orElse(battery.current()))
        : battery;
  }

  /** Lets one horizon pass with no paths planned. The team is given by ascending numbers. */
  void advanceAsExpected(int[] team) {
    charges.replaceAll(
        (agent, state) ->
            new HorizonBattery(expected(agent), scenario)
                .after(state, Arrays.binarySearch(team, scenario.agents().indexOf(agent)) >= 0));
  }

  /** Each agent's state of charge by its name. */
  Map<String, Double> charges() {
    Map<String, Double> byName = new LinkedHashMap<>();
    charges.forEach((agent, state) -> byName.put(agent.name(), state.soc()));
    return Collections.unmodifiableMap(byName);
  }

  /** Lets one horizon pass: these sorties are flown, and all other agents charge. */
  void advance(List<Sortie> sorties) {
    double seconds = sorties.get(0).trajectory().duration();
    expectPathsLike(sorties.stream().map(Sortie::trajectory).toList());
    charges.replaceAll(
        (agent, state) -> {
          // The branches settle as if no current flowed, which errs towards a low voltage at
          // take-off.
          BatteryState settled = agent.battery().step(state, 0, seconds);
          return new BatteryState(
              settled.v1(),
              settled.v2(),
              scenario.recharge().after(state.soc(), seconds / scenario.horizon()));
        });
    for (Sortie sortie : sorties) {
      charges.put(sortie.agent(), sortie.state(seconds));
      stations.put(sortie.agent(), sortie.to());
    }
  }
}
