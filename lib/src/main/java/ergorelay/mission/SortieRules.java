package ergorelay.mission;

import ergorelay.battery.Overheads;
import ergorelay.validation.Require;

/** What a scenario's height, wind and shortest sortie must satisfy. */
final class SortieRules {
  private SortieRules() {}

  static void check(Scenario scenario) {
    int dimension = scenario.space().dimension();
    Require.that(
        scenario.height().isEmpty() || dimension < 3,
        "mission.height",
        "height is for a plan with no z; in three dimensions the climb is part of the path");
    Require.that(
        scenario.height().isPresent() || scenario.givenClimbRate().isEmpty(),
        "mission.climb_rate",
        "climb_rate has no effect without mission.height");
    Overheads overheads = scenario.overheads();
    Require.that(
        overheads.seconds() < scenario.horizon() / 2,
        "mission.height",
        "take-off and landing take %.3g s at a climb_rate of %.3g m/s, which is over half of the horizon of %.4g s",
        overheads.seconds(),
        scenario.climbRate(),
        scenario.horizon());
    Require.that(
        scenario.givenShortestSortie().orElse(0) <= scenario.horizon(),
        "mission.shortest_sortie",
        "shortest_sortie is in seconds, and cannot be longer than the horizon of %.4g s",
        scenario.horizon());
    Require.that(
        scenario.wind().length <= dimension,
        "mission.wind",
        "the wind has more than the space's %d coordinates",
        dimension);
    for (Agent agent : scenario.agents()) {
      Require.that(
          overheads.windSpeed() < agent.maxSpeed(),
          "mission.wind",
          "%s could not fly back against a wind of %.3g m/s: its max_speed is %.3g m/s",
          agent.name(),
          overheads.windSpeed(),
          agent.maxSpeed());
    }
    Require.that(
        scenario.planner() != Planner.FEEDBACK
            || (scenario.height().isEmpty() && scenario.shortestSortie() == scenario.horizon()),
        "solver.name",
        "the feedback law flies whole horizons, and takes neither mission.height nor shortest_sortie; use another solver");
  }
}
