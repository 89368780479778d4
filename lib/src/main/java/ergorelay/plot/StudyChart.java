package ergorelay.plot;

import ergorelay.simulation.Figure;
import ergorelay.simulation.Study;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * A panel for each main figure of a study, with a dot for each run and a bar at each setting's
 * median.
 */
final class StudyChart {
  private static final List<Figure> SHOWN =
      List.of(
          Figure.LEAST_SOC,
          Figure.LEAST_SEPARATION,
          Figure.MEAN_METRIC,
          Figure.UNATTENDED,
          Figure.SHORT_HANDED,
          Figure.EARLY_RETURNS);
  private static final int WIDTH = 165;
  private static final int HEIGHT = 120;
  private static final int MOST_SETTINGS = 40;
  private static final int MOST_DOTS = 300;

  private StudyChart() {}

  static Chart of(Study study) {
    List<Study.Setting> settings = study.settings().stream().limit(MOST_SETTINGS).toList();
    int across = WIDTH + Panel.LEFT;
    int down = HEIGHT + Panel.BOTTOM + 16;
    Sheet sheet =
        new Sheet(
            study
                + (settings.size() < study.settings().size()
                    ? ", first " + MOST_SETTINGS + " settings"
                    : ""),
            3 * across + 14,
            2 * down);
    for (int i = 0; i < SHOWN.size(); i++) {
      int row = i / 3;
      sheet.add(
          panel(
              study,
              settings,
              SHOWN.get(i) == Figure.MEAN_METRIC ? SimulationTables.merit(study) : SHOWN.get(i)),
          Panel.LEFT + i % 3 * across,
          12 + row * down,
          WIDTH,
          HEIGHT);
    }
    IntStream.range(0, settings.size())
        .forEach(i -> sheet.key(Marker.DOT, Style.series(i), (i + 1) + ": " + settings.get(i)));
    return sheet.key(Marker.LINE, Style.INK, "median").chart();
  }

  private static Panel panel(Study study, List<Study.Setting> settings, Figure figure) {
    List<double[]> columns =
        settings.stream().map(setting -> study.figures(setting, figure)).toList();
    DoubleStream all = columns.stream().flatMapToDouble(Arrays::stream);
    Panel panel =
        new Panel(
                Axes.linear("setting", 0.5, settings.size() + 0.5, Math.min(8, settings.size())),
                figure == Figure.MEAN_METRIC
                    ? Axes.logarithmic("", all)
                    : Axes.around("", DoubleStream.concat(DoubleStream.of(0), all), 5))
            .caption(figure.label());
    for (int i = 0; i < columns.size(); i++) {
      double[] values = columns.get(i);
      int dots = Math.min(MOST_DOTS, values.length);
      for (int run = 0; run < dots; run++) {
        panel.marker(Marker.DOT, i + 0.7 + 0.6 * (run + 0.5) / dots, values[run], Style.series(i));
      }
      double median = new Median().evaluate(values);
      panel.line(new double[] {i + 0.62, i + 1.38}, new double[] {median, median}, Style.INK, 1.2);
    }
    return panel;
  }
}
