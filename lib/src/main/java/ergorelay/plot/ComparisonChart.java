package ergorelay.plot;

import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.axis.ValueAxis;

/** Two missions side by side, horizon by horizon: metric, effort, separation and charge. */
final class ComparisonChart {
  private static final int WIDTH = 260;
  private static final int HEIGHT = 140;

  private final Mission baseline;
  private final Mission mission;

  ComparisonChart(Mission baseline, Mission mission) {
    this.baseline = baseline;
    this.mission = mission;
  }

  Chart chart() {
    Scenario scenario = mission.scenario();
    ToDoubleFunction<Horizon> separation = horizon -> horizon.leastSeparation().orElse(Double.NaN);
    ToDoubleFunction<Horizon> charge = Horizon::leastSoc;
    List<Panel> panels =
        List.of(
            panel(
                    "(a) Coverage",
                    Axes.logarithmic("ergodic metric E", both(Horizon::metric, scenario.gamma())),
                    Horizon::metric)
                .limit(scenario.gamma()),
            panel(
                "(b) Effort",
                Axes.around("∫ speed² dt (m²/s)", both(Horizon::effort, 0)),
                Horizon::effort),
            panel(
                    "(c) Separation",
                    Axes.around("least distance (m)", both(separation, 0, scenario.separation())),
                    separation)
                .limit(scenario.separation()),
            panel(
                "(d) Charge",
                Axes.around("state of charge on landing", both(charge, 0, 0.9)),
                charge));
    int across = Panel.LEFT + WIDTH + 8;
    int down = HEIGHT + Panel.BOTTOM + 18;
    Sheet sheet =
        new Sheet(
            scenario.name() + ": two plans compared (simulated)", 2 * across + 8, 2 * down - 4);
    for (int i = 0; i < panels.size(); i++) {
      int row = i / 2;
      sheet.add(panels.get(i), Panel.LEFT + i % 2 * across, 12 + row * down, WIDTH, HEIGHT);
    }
    return sheet
        .key(
            Marker.EMPTY_SQUARE,
            Style.RED,
            baseline.scenario().name() + ", " + baseline.scenario().method())
        .key(Marker.DOT, Style.BLUE, scenario.name() + ", " + mission.scenario().method())
        .key(Marker.DASHES, Style.INK, "limit in " + scenario.name())
        .chart();
  }

  private Panel panel(String caption, ValueAxis vertical, ToDoubleFunction<Horizon> figure) {
    int horizons = Math.max(baseline.horizons().size(), mission.horizons().size());
    Panel panel =
        new Panel(Axes.linear("horizon", -0.5, horizons - 0.5, Math.min(horizons, 8)), vertical)
            .caption(caption);
    trace(panel, baseline, figure, Marker.EMPTY_SQUARE, Style.RED);
    trace(panel, mission, figure, Marker.DOT, Style.BLUE);
    return panel;
  }

  private static void trace(
      Panel panel, Mission mission, ToDoubleFunction<Horizon> figure, Marker marker, Color color) {
    double[] x = mission.horizons().stream().mapToDouble(Horizon::index).toArray();
    double[] y = mission.horizons().stream().mapToDouble(figure).toArray();
    panel.line(x, y, color, 0.9).markers(marker, x, y, color);
  }

  private DoubleStream both(ToDoubleFunction<Horizon> figure, double... alsoShown) {
    return DoubleStream.concat(
        Stream.of(baseline, mission).flatMap(m -> m.horizons().stream()).mapToDouble(figure),
        Arrays.stream(alsoShown));
  }
}
