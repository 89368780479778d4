package ergorelay.mission.advice;

import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;

/** A changed scenario that may have a plan, with the change as a file would have it. */
record Change(String words, Scenario.Builder scenario) {
  String key() {
    return words.substring(0, words.indexOf(' '));
  }

  static Change of(String key, double value, DoubleFunction<Scenario.Builder> setter) {
    return new Change(key + " = " + Words.number(value), setter.apply(value));
  }

  /** One that every agent gets. */
  static Change ofAgents(
      Scenario scenario, String key, double value, BiFunction<Agent, Double, Agent> setter) {
    return new Change(
        key + " = " + Words.number(value) + " for every agent",
        scenario.toBuilder()
            .agents(scenario.agents().stream().map(agent -> setter.apply(agent, value)).toList()));
  }
}
