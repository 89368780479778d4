package ergorelay.solver.feedback;

import ergorelay.control.Flight;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.solver.Replay;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/**
 * The paper's search for one agent's weights: the largest Σδ ≤ 1 with which the feedback law ends
 * near the station. The end point is a rugged function of δ, so this samples and does not descend.
 */
public final class WeightSearch {
  /** How near the station a sortie must end, as a share of the box. */
  private static final double LANDING_RADIUS = 0.05;

  private static final int TRIALS = 3000;

  /** How far the number of knots may move from its usual value. */
  private static final int KNOT_RANGE = 40;

  private WeightSearch() {}

  public static Optional<Replay> find(
      FourierBasis basis, Flight flight, GaussianMixture regions, Random random) {
    Replay best = null;
    // The law does not depend on the number of knots, so one long flight tries them all.
    int untried = KNOT_RANGE;
    for (int trial = 0;
        trial < TRIALS && untried > 0 && !Thread.currentThread().isInterrupted();
        trial++) {

      Map<String, Double> weights = draw(regions, 1 - (double) trial / TRIALS, random);
      ErgodicMetric metric = new ErgodicMetric(basis, regions.withWeights(weights));
      double[][] path =
          SpectralLaw.fly(metric, List.of(flight.start()), SpectralLaw.KNOTS + KNOT_RANGE)[0];
      for (int rank = 0; rank < untried; rank++) {
        // 500, 502, 498, 504, …
        int knots = SpectralLaw.KNOTS + (rank % 2 == 0 ? -rank : rank + 1);
        if (SpectralLaw.scaledDistance(
                basis.space(), path[knots - 1], flight.landing().orElseThrow())
            <= LANDING_RADIUS) {
          best = new Replay(knots, weights);
          untried = rank;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Positive weights with a given sum, uniformly among all such. */
  private static Map<String, Double> draw(GaussianMixture regions, double sum, Random random) {
    Map<String, Double> weights = new LinkedHashMap<>();
    regions.gaussians().forEach(g -> weights.put(g.name(), -Math.log(random.nextDouble(1e-9, 1))));
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    weights.replaceAll((name, weight) -> weight * sum / total);
    return weights;
  }
}
