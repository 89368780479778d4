package ergorelay.mission;

import java.util.Locale;

/** Which solver plans a mission's horizons. */
public enum Planner {
  /** The optimal control problem, on this library's own solver. */
  STRUCTURED,
  /** The same problem on IPOPT, which must be installed. */
  IPOPT,

  /** The feedback law that made the paper's figures. */
  FEEDBACK;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
