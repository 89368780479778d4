package ergorelay.mission;

import ergorelay.search.patterns.SearchPattern;
import ergorelay.validation.Internal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Which solver plans a mission's horizons. */
public enum Planner {
  /** The optimal control problem, on this library's own solver. */
  STRUCTURED,
  /** The same problem on IPOPT, which must be installed. */
  IPOPT,

  /** The feedback law that made the paper's figures. */
  FEEDBACK,

  /**
   * A baseline: a strip for each agent, in straight lanes. Like the next three, it needs a sensor.
   */
  LAWNMOWER,

  /** A baseline: a spiral on each likely place. */
  SPIRAL,

  /** A baseline: a sector for each agent, in arcs from the centre outwards. */
  SECTORS,

  /** A baseline: always to the best neighbouring place. */
  GREEDY;

  /** The pattern of a baseline. */
  @Internal
  public Optional<SearchPattern> pattern() {
    return Arrays.stream(SearchPattern.values())
        .filter(pattern -> pattern.name().equals(name()))
        .findFirst();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
