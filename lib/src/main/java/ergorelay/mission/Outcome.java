package ergorelay.mission;

import java.util.Locale;

/** How the planning of a mission ended. The horizons planned until then are always kept. */
public enum Outcome {
  /** Every horizon has a plan. */
  COMPLETE,

  /** No team was able to take off, whatever paths it might fly. */
  CANNOT_FLY,

  /** A team was ready, but the solver found no plan for it. */
  NO_PLAN,

  /** The thread was interrupted. */
  INTERRUPTED;

  /** The name as files and messages spell it, such as {@code cannot-fly}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
