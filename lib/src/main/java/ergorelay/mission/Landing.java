package ergorelay.mission;

import java.util.Locale;

/** Where an agent may end its sortie. */
public enum Landing {
  /** On the station that it left. */
  HOME,

  /** On a station that another agent of the same horizon left. */
  SWAP,

  /** On any free station. */
  ANY;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
