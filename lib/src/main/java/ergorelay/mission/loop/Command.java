package ergorelay.mission.loop;

import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Activity;
import ergorelay.mission.Station;

/**
 * Tells the agent of a route to fly it, and to land on a station at its end.
 *
 * @param activity searching or returning
 */
public record Command(Activity activity, TimedPath route, Station station) {
  /** Whether its route has begun by a time in seconds. */
  public boolean isDue(double time) {
    return route.start() <= time + route.path().time(1) / 2;
  }

  public String agent() {
    return route.agent();
  }
}
