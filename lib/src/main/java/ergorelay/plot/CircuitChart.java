package ergorelay.plot;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.battery.Circuit;
import java.awt.Color;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The equivalent circuit, beside its voltage through one sortie and the rest that follows. */
final class CircuitChart {
  private static final int WIRE = 110;
  private static final int RETURN = 205;
  private static final int SAMPLES = 100;

  private final Pen pen;

  private CircuitChart(Pen pen) {
    this.pen = pen;
  }

  static Chart of(Battery battery, double sortie) {
    List<double[]> samples = new ArrayList<>();
    BatteryState state = BatteryState.rested(1);
    double begin = -0.15 * sortie;
    for (double[] phase :
        new double[][] {{0, 0.15 * sortie}, {battery.current(), sortie}, {0, 0.85 * sortie}}) {
      for (int i = 0; i <= SAMPLES; i++) {
        BatteryState now = battery.step(state, phase[0], phase[1] * i / SAMPLES);
        samples.add(
            new double[] {
              begin + phase[1] * i / SAMPLES,
              battery.terminalVoltage(now, phase[0]),
              battery.openCircuitVoltage(now.soc())
            });
      }
      state = battery.step(state, phase[0], phase[1]);
      begin += phase[1];
    }
    double[] time = column(samples, 0);
    var volts =
        Axes.around(
            "voltage (V)",
            DoubleStream.concat(
                Arrays.stream(column(samples, 1)), Arrays.stream(column(samples, 2))));
    Color flight = Style.faded(Style.MUTED, 0.13);
    double low = volts.getLowerBound();
    double high = volts.getUpperBound();
    Panel response =
        new Panel(Axes.linear("time since take-off (s)", time[0], begin, 7), volts)
            .band(
                new double[] {0, sortie},
                new double[] {low, low},
                new double[] {high, high},
                flight)
            .line(time, column(samples, 2), Style.RED, 1)
            .line(time, column(samples, 1), Style.BLUE, 1.4);
    return new Sheet(
            "The battery's equivalent circuit, and its response to a sortie (simulated)",
            700,
            190 + Panel.BOTTOM)
        .add(pen -> new CircuitChart(pen).draw(battery.circuit()))
        .add(response, 400, 0, 280, 190)
        .key(Marker.LINE, Style.BLUE, "terminal voltage Vₑ")
        .key(Marker.LINE, Style.RED, "open-circuit voltage V")
        .key(Marker.BAND, flight, "in flight at I = " + battery.current() + " A")
        .chart();
  }

  private static double[] column(List<double[]> rows, int column) {
    return rows.stream().mapToDouble(row -> row[column]).toArray();
  }

  private void draw(Circuit circuit) {
    wire(35, 152, 35, WIRE, 50, WIRE);
    wire(21, 152, 49, 152);
    wire(28, 159, 42, 159);
    wire(35, 159, 35, RETURN, 312, RETURN);
    label("V(soc)", 72, 156);
    label("+", 24, 143);
    pen.fill(Pen.path(List.of(point(35, 121), point(31.5, 130), point(38.5, 130))), Style.INK);
    label("I", 45, 127);
    resistor(50, 110, WIRE, "R", circuit.r0());
    branch(110, "₁", circuit.r1(), circuit.c1());
    wire(190, WIRE, 212, WIRE);
    branch(212, "₂", circuit.r2(), circuit.c2());
    wire(292, WIRE, 312, WIRE);
    pen.draw(Pen.circle(point(315, WIRE), 3), Style.INK, 1);
    pen.draw(Pen.circle(point(315, RETURN), 3), Style.INK, 1);
    label("+", 315, WIRE + 14);
    label("Vₑ", 315, (WIRE + RETURN) / 2.0);
    label("−", 315, RETURN - 14);
  }

  private void branch(double left, String subscript, double ohms, double farads) {
    double right = left + 80;
    double middle = left + 40;
    double upper = WIRE - 24;
    double lower = WIRE + 24;
    resistor(left, right, upper, "R" + subscript, ohms);
    wire(left, upper, left, lower, middle - 3, lower);
    wire(right, upper, right, lower, middle + 3, lower);
    wire(middle - 3, lower - 10, middle - 3, lower + 10);
    wire(middle + 3, lower - 10, middle + 3, lower + 10);
    pen.fill(Pen.circle(point(left, WIRE), 2), Style.INK);
    pen.fill(Pen.circle(point(right, WIRE), 2), Style.INK);
    label("C" + subscript, middle, lower + 20);
    pen.text(
        String.format(Locale.ROOT, "%.0f F", farads), middle, lower + 33, Pen.CENTRE, Style.MUTED);
  }

  private void resistor(double left, double right, double y, String name, double ohms) {
    double m = (left + right) / 2;
    wire(
        left, y, m - 18, y, m - 15, y - 6, m - 9, y + 6, m - 3, y - 6, m + 3, y + 6, m + 9, y - 6,
        m + 15, y + 6, m + 18, y, right, y);
    label(name, m, y - 29);
    pen.text(
        String.format(Locale.ROOT, "%.1f mΩ", 1000 * ohms), m, y - 16, Pen.CENTRE, Style.MUTED);
  }

  /** A line through corners given as x, y, x, y, … */
  private void wire(double... corners) {
    pen.draw(
        Pen.path(
            IntStream.range(0, corners.length / 2)
                .mapToObj(i -> point(corners[2 * i], corners[2 * i + 1]))
                .toList()),
        Style.INK,
        1);
  }

  private void label(String text, double x, double y) {
    pen.text(text, x, y, Pen.CENTRE, Style.INK);
  }

  private static Point2D point(double x, double y) {
    return new Point2D.Double(x, y);
  }
}
