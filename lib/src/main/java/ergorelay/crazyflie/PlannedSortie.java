package ergorelay.crazyflie;

import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Mission;
import ergorelay.validation.Require;
import java.util.List;

/**
 * What an export needs to know of a sortie.
 *
 * @param horizon counted from 0
 * @param start when it is at its first knot, in seconds from the start of the mission
 */
public record PlannedSortie(int horizon, String agent, Trajectory path, double start) {
  /** One that starts at 0, and so together with others that are made this way. */
  public PlannedSortie(int horizon, String agent, Trajectory path) {
    this(horizon, agent, path, 0);
  }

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
                                horizon.index(),
                                sortie.agent().name(),
                                sortie.trajectory(),
                                sortie.start())))
        .toList();
  }

  @Override
  public String toString() {
    return "horizon " + horizon + ", " + agent;
  }
}
