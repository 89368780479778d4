package ergorelay.mission;

import ergorelay.ergodic.Convention;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the paper's last figure plots: {@link ErgodicMetric#instantaneous} along each sortie,
 * against the weights that its agent followed. Sorties of unlike length are lined up by the share
 * flown. Those of the feedback law are lined up by knot and cut to the shortest, as in the paper.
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
              metric.instantaneous(
                      sortie.trajectory().at(time(mission, sortie, knot, curve.length)))
                  / horizon.sorties().size();
        }
      }
    }
    return curves;
  }

  /** At each of those knots, the mean share of a full charge used since take-off. */
  public static double[] chargeUsed(Mission mission) {
    List<Sortie> sorties = mission.sorties();
    int knots = commonKnots(mission);
    return IntStream.range(0, knots)
        .mapToDouble(
            knot ->
                sorties.stream()
                    .mapToDouble(s -> s.socStart() - s.soc(time(mission, s, knot, knots)))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  /** The seconds into a sortie of one of so many common knots. */
  private static double time(Mission mission, Sortie sortie, int knot, int knots) {
    Trajectory path = sortie.trajectory();
    return isCut(mission) ? path.time(knot) : path.duration() * knot / (knots - 1);
  }

  private static int commonKnots(Mission mission) {
    IntStream knots = mission.sorties().stream().mapToInt(sortie -> sortie.trajectory().knots());
    return (isCut(mission) ? knots.min() : knots.max()).orElse(0);
  }

  private static boolean isCut(Mission mission) {
    return mission.scenario().planner() == Planner.FEEDBACK;
  }
}
