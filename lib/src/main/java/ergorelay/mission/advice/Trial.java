package ergorelay.mission.advice;

import ergorelay.mission.Horizon;
import ergorelay.mission.Outcome;
import ergorelay.mission.Scenario;
import ergorelay.mission.planning.HorizonPlan;
import java.util.List;
import java.util.Optional;

/**
 * What came of planning a scenario in order to check a piece of advice.
 *
 * @param horizons those planned, which in a long mission may stop short with no failure
 * @param failure the plan of the horizon after them, if that cannot be flown
 */
public record Trial(Scenario scenario, List<Horizon> horizons, Optional<HorizonPlan> failure) {
  /** Whether more horizons were planned than in another. */
  boolean outlasts(Trial other) {
    return horizons.size() > other.horizons.size();
  }

  /** How far it got, in words that follow a change. */
  String extent() {
    int planned = horizons.size();
    int asked = scenario.horizons();
    if (planned == asked) {
      return asked == 1 ? "the mission plans" : "all " + asked + " horizons plan";
    }
    return Words.format(
        "the first %d of the %d horizons plan, %s",
        planned,
        asked,
        failure
            .map(
                plan ->
                    plan.outcome() == Outcome.CANNOT_FLY
                        ? "and then no team can take off"
                        : "and then the solver gives up")
            .orElse("and the rest were not tried"));
  }
}
