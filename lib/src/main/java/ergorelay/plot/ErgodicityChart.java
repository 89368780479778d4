package ergorelay.plot;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Horizon;
import ergorelay.mission.InstantErgodicity;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import java.awt.Color;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Against the charge used: the instantaneous quantity of the paper's last figure, and under it the
 * ergodic metric of the flight so far, which is what γ bounds at landing.
 */
final class ErgodicityChart {
  private static final int WIDTH = 420;
  private static final int HEIGHT = 135;
  private static final int SAMPLES = 60;
  private static final Color EACH = new Color(0xB4B4B4);

  private ErgodicityChart() {}

  static Chart of(Mission mission) {
    double[][] instant = InstantErgodicity.of(mission);
    double[] used = InstantErgodicity.chargeUsed(mission);
    // Closer together at both ends, where the metric turns fastest.
    double[] shares =
        IntStream.rangeClosed(0, SAMPLES)
            .mapToDouble(i -> (1 - Math.cos(Math.PI * i / SAMPLES)) / 2)
            .toArray();
    double[] usedByShare = Arrays.stream(shares).map(share -> chargeUsed(mission, share)).toArray();
    double[][] soFar =
        mission.horizons().stream()
            .map(horizon -> metricSoFar(mission.scenario(), horizon, shares))
            .toArray(double[][]::new);
    double gamma = mission.scenario().gamma();
    double most = Math.max(1e-3, usedByShare[SAMPLES]);
    Panel above =
        new Panel(
                Axes.linear("", 0, most, 6),
                Axes.around("Σ Λₖ (fₖ(x) − φₖ)²", values(instant, 0), 6))
            .caption("(a) At each instant, with no average over time");
    Panel below =
        new Panel(
                Axes.linear("state of charge used since take-off", 0, most, 6),
                Axes.logarithmic("ergodic metric E", values(soFar, gamma)))
            .caption("(b) Of the flight so far")
            .limit(gamma);
    Sheet sheet =
        new Sheet(
                Sheet.heading("Ergodicity against charge", mission.scenario()),
                Panel.LEFT + WIDTH + 22,
                2 * HEIGHT + 56 + Panel.BOTTOM)
            .add(traced(above, used, instant), Panel.LEFT, 12, WIDTH, HEIGHT)
            .add(traced(below, usedByShare, soFar), Panel.LEFT, HEIGHT + 56, WIDTH, HEIGHT)
            .key(Marker.LINE, EACH, "each horizon")
            .key(Marker.LINE, Style.BLUE, "mean of the horizons");
    if (Double.isFinite(gamma)) {
      sheet.key(Marker.DASHES, Style.INK, "bound on E at landing, γ = " + Axes.number(gamma));
    }
    return sheet.chart();
  }

  /** The team's metric after each share of its sorties. */
  static double[] metricSoFar(Scenario scenario, Horizon horizon, double[] shares) {
    ErgodicMetric given = scenario.at(horizon.index()).metric();
    ErgodicMetric metric =
        scenario.mixingWeights().isPresent()
            ? given.withTarget(RepeatedHorizon.followed(scenario, horizon))
            : given;
    return Arrays.stream(shares)
        .map(
            share ->
                metric.ofCoefficients(
                    metric
                        .basis()
                        .coefficientsByTime(
                            horizon.trajectories().stream()
                                .map(path -> beginning(path, share))
                                .toList())))
        .toArray();
  }

  /**
   * A path's first share, with knots at least as close together as its own. It keeps the whole's
   * duration, which is its weight in the team.
   */
  private static Trajectory beginning(Trajectory path, double share) {
    int knots = Math.max(2, 1 + (int) Math.ceil(share * (path.knots() - 1)));
    return Trajectory.sample(path.duration(), knots, time -> path.at(time * share));
  }

  private static double chargeUsed(Mission mission, double share) {
    return mission.sorties().stream()
        .mapToDouble(s -> s.socStart() - s.soc(share * s.trajectory().duration()))
        .average()
        .orElseThrow();
  }

  private static Panel traced(Panel panel, double[] x, double[][] curves) {
    for (double[] curve : curves) {
      panel.line(x, curve, EACH, 0.7);
    }
    double[] mean =
        IntStream.range(0, x.length)
            .mapToDouble(i -> Arrays.stream(curves).mapToDouble(c -> c[i]).average().orElseThrow())
            .toArray();
    return panel.line(x, mean, Style.BLUE, 1.6);
  }

  private static DoubleStream values(double[][] curves, double alsoShown) {
    return DoubleStream.concat(
        Arrays.stream(curves).flatMapToDouble(Arrays::stream), DoubleStream.of(alsoShown));
  }
}
