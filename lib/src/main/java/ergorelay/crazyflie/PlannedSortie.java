package ergorelay.crazyflie;

import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Mission;
import ergorelay.validation.Require;
import java.util.List;

/** What an export needs to know of a sortie. Its horizon counts from 0. */
public record PlannedSortie(int horizon, String agent, Trajectory path) {
  /** Those of a mission, which must be feasible. */
  public static List<PlannedSortie> of(Mission mission) {
    Require.that(
        mission.faults().isEmpty(),
        "mission",
        "this plan breaks constraints, and must not be flown: %s",
        mission.faults().stream().findFirst().orElse(""));
    return mission.horizons().stream()
        .flatMap(
            horizon ->
                horizon.sorties().stream()
                    .map(
                        sortie ->
                            new PlannedSortie(
                                horizon.index(), sortie.agent().name(), sortie.trajectory())))
        .toList();
  }

  @Override
  public String toString() {
    return "horizon " + horizon + ", " + agent;
  }
}
