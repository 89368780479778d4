package ergorelay.battery;

import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A cell's voltage at rest against its state of charge: straight between points, and past them. */
public final class OpenCircuitCurve {
  /**
   * Volts at every 5 % of charge, from the chart for one LiPo cell that circulates among model
   * flyers. It is typical, and no measurement of any one cell.
   */
  private static final double[] LIPO_VOLTS = {
    3.27, 3.61, 3.69, 3.71, 3.73, 3.75, 3.77, 3.79, 3.80, 3.82, 3.84, 3.85, 3.87, 3.91, 3.95, 3.98,
    4.02, 4.08, 4.11, 4.15, 4.20
  };

  private static final OpenCircuitCurve LIPO =
      new OpenCircuitCurve(
          IntStream.range(0, LIPO_VOLTS.length)
              .mapToObj(i -> new double[] {i / 20.0, LIPO_VOLTS[i]})
              .toArray(double[][]::new));

  /** The least rise from point to point of a curve that is made from measurements, in volts. */
  private static final double LEAST_RISE = 1e-5;

  private final double[] socs;
  private final double[] volts;

  /** Takes rows of a state of charge and a voltage, both rising. */
  public OpenCircuitCurve(double[]... points) {
    socs = Segments.column("curve", points, 2, 0);
    volts = Segments.column("curve", points, 2, 1);
    for (int i = 1; i < volts.length; i++) {
      Require.that(
          volts[i] > volts[i - 1],
          "curve",
          "the curve's voltage must rise with the charge, but %s follows %s",
          volts[i],
          volts[i - 1]);
    }
  }

  /** The curve of a typical LiPo cell. */
  public static OpenCircuitCurve lipo() {
    return LIPO;
  }

  /** Through points whose voltage may stall or dip by noise; such places are evened out. */
  @Internal
  public static OpenCircuitCurve evenedOut(double[] socs, double[] volts) {
    double[] highest = volts.clone();
    double[] lowest = volts.clone();
    for (int i = 1, j = volts.length - 2; j >= 0; i++, j--) {
      highest[i] = Math.max(highest[i], highest[i - 1] + LEAST_RISE);
      lowest[j] = Math.min(lowest[j], lowest[j + 1] - LEAST_RISE);
    }
    // Rounded, so that the numbers in a model file are readable.
    return new OpenCircuitCurve(
        IntStream.range(0, socs.length)
            .mapToObj(
                i ->
                    new double[] {
                      Math.rint(socs[i] * 1e6) / 1e6,
                      Math.rint((highest[i] + lowest[i]) * 5e5) / 1e6
                    })
            .toArray(double[][]::new));
  }

  public double volts(double soc) {
    return Segments.at(socs, volts, soc);
  }

  /** The state of charge, within 0 to 1, of a cell that rests at a voltage. */
  public double soc(double restingVolts) {
    return Math.max(0, Math.min(1, Segments.at(volts, socs, restingVolts)));
  }

  /** Rows of a state of charge and a voltage. */
  public double[][] points() {
    return IntStream.range(0, socs.length)
        .mapToObj(i -> new double[] {socs[i], volts[i]})
        .toArray(double[][]::new);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OpenCircuitCurve curve
        && Arrays.equals(socs, curve.socs)
        && Arrays.equals(volts, curve.volts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(volts);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.3f V empty to %.3f V full", volts(0), volts(1));
  }
}
