package ergorelay.mission;

import ergorelay.solver.Replay;
import ergorelay.validation.Require;

/** Given weights for the feedback law, used if this agent flies in this horizon. */
public record ReplayedSortie(int horizon, String agent, Replay replay) {
  public ReplayedSortie {
    Require.notNegative("horizon", horizon);
  }
}
