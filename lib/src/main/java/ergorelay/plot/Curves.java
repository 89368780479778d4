package ergorelay.plot;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Named curves over one horizontal axis. */
public final class Curves {
  private record Curve(String name, List<Double> x, List<Double> y) {}

  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Curve> curves;
  private final boolean logarithmic;

  Curves(String title, String xLabel, String yLabel) {
    this(title, xLabel, yLabel, List.of(), false);
  }

  private Curves(
      String title, String xLabel, String yLabel, List<Curve> curves, boolean logarithmic) {
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.curves = curves;
    this.logarithmic = logarithmic;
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
        title,
        xLabel,
        yLabel,
        Stream.concat(curves.stream(), Stream.of(curve)).toList(),
        logarithmic);
  }

  /** A copy with the curve of a function at the given places. */
  public Curves with(String name, double[] x, DoubleUnaryOperator function) {
    return with(name, x, Arrays.stream(x).map(function).toArray());
  }

  /** A copy whose vertical axis is logarithmic. */
  public Curves logarithmic() {
    return new Curves(title, xLabel, yLabel, curves, true);
  }

  public Chart chart() {
    DoubleStream heights = curves.stream().flatMapToDouble(curve -> values(curve.y()));
    Panel panel =
        new Panel(
            Axes.spanning(
                xLabel, curves.stream().flatMapToDouble(curve -> values(curve.x())).toArray()),
            logarithmic ? Axes.logarithmic(yLabel, heights) : Axes.around(yLabel, heights));
    Sheet sheet = Sheet.of(title, panel);
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      // Partners' curves often coincide, and dashes let the one underneath show.
      boolean dashed = i % 2 == 1;
      panel.line(
          values(curve.x()).toArray(),
          values(curve.y()).toArray(),
          Style.series(i),
          dashed ? Pen.dashes(1.5, 5, 3) : Pen.solid(1.3));
      sheet.key(dashed ? Marker.DASHES : Marker.LINE, Style.series(i), Style.label(curve.name()));
    }
    return sheet.chart();
  }

  private static DoubleStream values(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue);
  }

  @Override
  public String toString() {
    return title;
  }
}
