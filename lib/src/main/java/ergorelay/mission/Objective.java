package ergorelay.mission;

import java.util.Locale;

/** What a mission's paths are chosen for. */
public enum Objective {
  /** The paper's problem: a low cost, with the ergodic metric under its bound. */
  ERGODIC,

  /** The most objects found, and early. It needs a sensor. */
  FIND;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
