package ergorelay.mission;

import ergorelay.search.belief.Belief;
import ergorelay.validation.Require;

/** What a scenario with a sensor, or one that needs a sensor, must satisfy. */
final class SearchRules {
  private SearchRules() {}

  static void check(Scenario scenario) {
    if (scenario.sensor().isEmpty()) {
      Require.that(
          scenario.objective() != Objective.FIND,
          "mission.objective",
          "mission.objective = \"find\" needs a sensor.radius");
      Require.that(
          Double.isInfinite(scenario.lifetime()),
          "target.lifetime",
          "target.lifetime has no effect without a sensor.radius");
      Require.that(
          !scenario.isSearch(),
          "solver.name",
          "the baseline %s needs a sensor.radius",
          scenario.planner());
    }
    if (!scenario.isSearch()) {
      return;
    }
    int dimension = scenario.space().dimension();
    Require.that(
        dimension == 2 || dimension == 3,
        "space.max",
        "a search is planned in two or three dimensions; set mission.objective = \"ergodic\"");
    Belief.requireRoom(scenario.space(), scenario.sensor().orElseThrow());
    refuse(scenario.isLeastTime(), "mission.least_time");
    refuse(scenario.isLeastEnergy(), "mission.least_energy");
    refuse(scenario.memory().isPresent(), "mission.memory");
    refuse(scenario.metricWeight() > 0, "ergodic.metric_weight");
    refuse(scenario.mixingWeights().isPresent(), "weights.optimise");
    for (int i = 0; i < scenario.agents().size(); i++) {
      Agent agent = scenario.agents().get(i);
      Require.that(
          Double.isFinite(agent.maxSpeed()),
          "agents." + i + ".max_speed",
          "a search needs a max_speed for %s",
          agent.name());
    }
  }

  private static void refuse(boolean given, String key) {
    Require.that(
        !given,
        key,
        "%s is for the ergodic planner, and a search has a cost and a memory of its own; remove it, or set mission.objective = \"ergodic\"",
        key);
  }
}
