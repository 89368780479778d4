package ergorelay.mission;

import java.util.Locale;

/** What an agent is doing. */
public enum Activity {
  CHARGING,
  /** On a station that gives no charge. */
  WAITING,
  SEARCHING,
  /** Flying home before the horizon ends. */
  RETURNING,
  /** It has failed, or its battery went flat in the air. */
  LOST;

  public boolean isAloft() {
    return this == SEARCHING || this == RETURNING;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
