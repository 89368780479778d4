package ergorelay.solver;

import ergorelay.validation.Require;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * All that fixes one sortie of the feedback law.
 *
 * @param weights δ by the Gaussian's name, not normalised
 */
public record Replay(int knots, Map<String, Double> weights) {
  public Replay {
    Require.that(
        knots >= 2 && knots <= 100_000, "knots", "knots must be from 2 to 100000, not %d", knots);
    Require.that(!weights.isEmpty(), "weights", "weights needs at least one Gaussian");
    weights.forEach((name, weight) -> Require.positive("weights." + name, weight));
    weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
  }
}
