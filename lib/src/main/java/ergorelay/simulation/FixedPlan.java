package ergorelay.simulation;

import ergorelay.mission.Activity;
import ergorelay.mission.Mission;
import ergorelay.mission.Sortie;
import java.util.List;

/**
 * Flies a mission that was planned beforehand, whatever happens. A lost agent's sorties go unflown.
 */
record FixedPlan(Field field, Mission mission) implements Dispatcher {
  @Override
  public void begin() {
    if (field.horizon() == mission.horizons().size()) {
      field.note("the plan ends: " + mission.reason());
    }
    for (Sortie sortie :
        field.horizon() < mission.horizons().size()
            ? mission.horizon(field.horizon()).sorties()
            : List.<Sortie>of()) {
      Drone drone = field.named(sortie.agent().name());
      if (drone.activity != Activity.LOST) {
        drone.station = sortie.to();
        drone.landsAt = field.intervals;
        drone.follow(sortie.trajectory(), 0, field.intervals);
        drone.takeOff();
      }
    }
  }

  @Override
  public void attend(boolean upset) {
    // Nothing changes this plan.
  }
}
