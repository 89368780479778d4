package ergorelay.plot;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Named curves over one horizontal axis. */
public final class Curves {
  private static final int PANEL_WIDTH = 260;
  private static final int PANEL_HEIGHT = 140;

  private static final int SAMPLES = 300;

  private record Curve(String name, List<Double> x, List<Double> y) {}

  private enum Look {
    LOGARITHMIC_UP,
    LOGARITHMIC_ACROSS,
    MARKED
  }

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Curve> curves;
  private final List<Look> looks;

  Curves(String title, String xLabel, String yLabel) {
    this(title, xLabel, yLabel, List.of(), List.of());
  }

  private Curves(String title, String xLabel, String yLabel, List<Curve> curves, List<Look> looks) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.curves = curves;
    this.looks = looks;
  }

  /** A copy with one more curve. */
  public Curves with(String name, double[] x, double[] y) {
    Require.that(
        x.length == y.length && x.length > 0,
        "y",
        "%s needs as many y as x, and at least one",
        name);
    Curve curve =
        new Curve(name, Arrays.stream(x).boxed().toList(), Arrays.stream(y).boxed().toList());
    return new Curves(
        title, xLabel, yLabel, Stream.concat(curves.stream(), Stream.of(curve)).toList(), looks);
  }

  /** A copy with the curve of a function at the given places. */
  public Curves with(String name, double[] x, DoubleUnaryOperator function) {
    return with(name, x, Arrays.stream(x).map(function).toArray());
  }

  /** A copy with the curve of a function between two places. */
  public Curves with(String name, double from, double to, DoubleUnaryOperator function) {
    return with(
        name,
        IntStream.rangeClosed(0, SAMPLES)
            .mapToDouble(i -> from + (to - from) * i / SAMPLES)
            .toArray(),
        function);
  }

  /** A copy whose vertical axis is logarithmic. */
  public Curves logarithmic() {
    return looking(Look.LOGARITHMIC_UP);
  }

  /** A copy whose horizontal axis is logarithmic. */
  public Curves logarithmicAcross() {
    return looking(Look.LOGARITHMIC_ACROSS);
  }

  /** A copy with a dot on each point. */
  public Curves marked() {
    return looking(Look.MARKED);
  }

  public Chart chart() {
    List<String> names = names(List.of(this));
    return keyed(Sheet.of(title, panel(names)), names);
  }

  static Chart sideBySide(String title, List<Curves> panels) {
    List<String> names = names(panels);
    int across = Panel.LEFT + PANEL_WIDTH + 14;
    int down = PANEL_HEIGHT + Panel.BOTTOM + 18;
    int rows = (panels.size() + 1) / 2;
    Sheet sheet = new Sheet(title, Math.min(2, panels.size()) * across + 8, rows * down - 4);
    for (int i = 0; i < panels.size(); i++) {
      int row = i / 2;
      sheet.add(
          panels.get(i).panel(names).caption(panels.get(i).title),
          Panel.LEFT + i % 2 * across,
          12 + row * down,
          PANEL_WIDTH,
          PANEL_HEIGHT);
    }
    return keyed(sheet, names);
  }

  private Curves looking(Look look) {
    return new Curves(
        title, xLabel, yLabel, curves, Stream.concat(looks.stream(), Stream.of(look)).toList());
  }

  /** A curve's place among the names sets its colour. */
  private Panel panel(List<String> names) {
    DoubleStream places = curves.stream().flatMapToDouble(curve -> values(curve.x()));
    DoubleStream heights = curves.stream().flatMapToDouble(curve -> values(curve.y()));
    boolean marked = looks.contains(Look.MARKED);
    Panel panel =
        new Panel(
            looks.contains(Look.LOGARITHMIC_ACROSS)
                ? Axes.logarithmic(xLabel, places)
                : marked ? Axes.around(xLabel, places) : Axes.spanning(xLabel, places.toArray()),
            looks.contains(Look.LOGARITHMIC_UP)
                ? Axes.logarithmic(yLabel, heights)
                : Axes.around(yLabel, heights));
    for (Curve curve : curves) {
      int i = names.indexOf(curve.name());
      double[] x = values(curve.x()).toArray();
      double[] y = values(curve.y()).toArray();
      panel.line(x, y, Style.series(i), isDashed(i) ? Pen.dashes(1.5, 5, 3) : Pen.solid(1.3));
      if (marked) {
        panel.markers(Marker.DOT, x, y, Style.series(i));
      }
    }
    return panel;
  }

  private static List<String> names(List<Curves> panels) {
    return panels.stream()
        .flatMap(panel -> panel.curves.stream())
        .map(Curve::name)
        .distinct()
        .toList();
  }

  private static Chart keyed(Sheet sheet, List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      sheet.key(
          isDashed(i) ? Marker.DASHES : Marker.LINE, Style.series(i), Style.label(names.get(i)));
    }
    return sheet.chart();
  }

  /** Partners' curves often coincide, and dashes let the one underneath show. */
  private static boolean isDashed(int series) {
    return series % 2 == 1;
  }

  private static DoubleStream values(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue);
  }

  @Override
  public String toString() {
    return title;
  }
}
