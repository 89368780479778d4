package ergorelay.plot;

import ergorelay.ergodic.Vectors;
import ergorelay.mission.InstantErgodicity;
import ergorelay.mission.Mission;
import java.awt.Color;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The paper's last figure: the instantaneous ergodicity of each horizon as its charge falls. */
final class ErgodicityChart {
  private static final double PAPER_GAMMA = 0.1;
  private static final int WIDTH = 380;
  private static final int HEIGHT = 130;

  private ErgodicityChart() {}

  static Chart of(Mission mission) {
    double[][] curves = InstantErgodicity.of(mission);
    double[] fall = Vectors.times(-1, InstantErgodicity.chargeUsed(mission));
    double top =
        1.15
            * Math.max(
                PAPER_GAMMA,
                Arrays.stream(curves).flatMapToDouble(Arrays::stream).max().orElseThrow());
    Panel each = panel(fall, top, "").caption("Every horizon");
    for (double[] curve : curves) {
      each.line(fall, curve, Style.faded(Style.RED, 0.55), 0.6);
    }
    Color range = Style.faded(Style.BLUE, 0.2);
    Panel all =
        panel(fall, top, "change in state of charge since take-off")
            .caption("Over all horizons")
            .band(fall, across(curves, DoubleStream::min), across(curves, DoubleStream::max), range)
            .line(fall, across(curves, DoubleStream::average), Style.BLUE, 1.2);
    return new Sheet(
            Sheet.heading(mission), Panel.LEFT + WIDTH + 22, 2 * HEIGHT + 50 + Panel.BOTTOM)
        .add(each, Panel.LEFT, 12, WIDTH, HEIGHT)
        .add(all, Panel.LEFT, HEIGHT + 50, WIDTH, HEIGHT)
        .key(Marker.LINE, Style.RED, "one horizon")
        .key(Marker.LINE, Style.BLUE, "mean")
        .key(Marker.BAND, range, "range")
        .key(Marker.DASHES, Style.INK, "the paper's γ = " + PAPER_GAMMA)
        .chart();
  }

  private static Panel panel(double[] fall, double top, String label) {
    var charge = Axes.linear(label, Math.min(-1e-3, fall[fall.length - 1]), 0, 6);
    charge.setInverted(true);
    return new Panel(charge, Axes.linear("Σ Λₖ (fₖ(x) − φₖ)²", 0, top, 6)).limit(PAPER_GAMMA);
  }

  private static double[] across(
      double[][] curves, Function<DoubleStream, OptionalDouble> summary) {
    return IntStream.range(0, curves[0].length)
        .mapToDouble(
            knot ->
                summary
                    .apply(Arrays.stream(curves).mapToDouble(curve -> curve[knot]))
                    .orElseThrow())
        .toArray();
  }
}
