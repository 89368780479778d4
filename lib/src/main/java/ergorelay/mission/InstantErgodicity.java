package ergorelay.mission;

import ergorelay.ergodic.Convention;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the paper's last figure plots: {@link ErgodicMetric#instantaneous} along each sortie,
 * against the weights that its agent followed. Sorties are lined up by knot and cut to the
 * shortest.
 */
public final class InstantErgodicity {
  private InstantErgodicity() {}

  /** The mean over the agents aloft: [horizon][knot]. */
  public static double[][] of(Mission mission) {
    double[][] curves = new double[mission.horizons().size()][commonKnots(mission)];
    for (Horizon horizon : mission.horizons()) {
      Scenario scenario = mission.scenario().at(horizon.index());
      double[] curve = curves[horizon.index()];
      for (Sortie sortie : horizon.sorties()) {
        Target target =
            scenario.target() instanceof GaussianMixture mixture
                ? mixture.withWeights(sortie.weights())
                : scenario.target();
        ErgodicMetric metric =
            scenario.metric().withConvention(Convention.PAPER).withTarget(target);
        for (int knot = 0; knot < curve.length; knot++) {
          curve[knot] +=
              metric.instantaneous(sortie.trajectory().point(knot)) / horizon.sorties().size();
        }
      }
    }
    return curves;
  }

  /** At each of those knots, the mean share of a full charge used since take-off. */
  public static double[] chargeUsed(Mission mission) {
    List<Sortie> sorties = mission.sorties();
    return IntStream.range(0, commonKnots(mission))
        .mapToDouble(
            knot ->
                sorties.stream()
                    .mapToDouble(s -> s.socStart() - s.soc(s.trajectory().time(knot)))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  private static int commonKnots(Mission mission) {
    return mission.sorties().stream()
        .mapToInt(sortie -> sortie.trajectory().knots())
        .min()
        .orElse(0);
  }
}
