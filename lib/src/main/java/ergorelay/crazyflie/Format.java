package ergorelay.crazyflie;

import java.util.Locale;

/** The forms in which a sortie can be handed to a drone. */
public enum Format {
  /** Cubic pieces in the drone's compressed onboard format. */
  CRAZYFLIE,
  /** Pieces of degree 7, in the CSV that Crazyswarm uploads. */
  CRAZYSWARM,
  /** Timed positions, for streaming or for another autopilot. */
  WAYPOINTS;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
