package ergorelay.mission;

import ergorelay.ergodic.Target;
import ergorelay.validation.Require;

/** From this horizon on, counted from 0, another target holds. */
public record TargetChange(int horizon, Target target) {
  public TargetChange {
    Require.positive("horizon", horizon);
  }
}
