package ergorelay.battery;

import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Factors on a circuit's resistances against the state of charge: one on R0, and one on R1 and R2.
 * The branches' time constants stay as they are.
 */
public final class ResistanceProfile {
  private static final ResistanceProfile FLAT =
      new ResistanceProfile(new double[][] {{0, 1, 1}, {1, 1, 1}});

  private final double[] socs;
  private final double[] series;
  private final double[] branches;
  private final boolean flat;

  /** Takes rows of a rising state of charge and the two factors. Past its ends they stay level. */
  public ResistanceProfile(double[]... rows) {
    socs = Segments.column("resistance", rows, 3, 0);
    series = Segments.column("resistance", rows, 3, 1);
    branches = Segments.column("resistance", rows, 3, 2);
    Require.that(
        Arrays.stream(rows).allMatch(row -> row[1] > 0 && row[2] > 0),
        "resistance",
        "the factors in resistance must be greater than 0");
    flat = Arrays.stream(rows).allMatch(row -> row[1] == 1 && row[2] == 1);
  }

  /** Resistances that do not depend on the charge. */
  public static ResistanceProfile flat() {
    return FLAT;
  }

  public boolean isFlat() {
    return flat;
  }

  public double series(double soc) {
    return at(series, soc);
  }

  public double branches(double soc) {
    return at(branches, soc);
  }

  public double[][] rows() {
    return IntStream.range(0, socs.length)
        .mapToObj(i -> new double[] {socs[i], series[i], branches[i]})
        .toArray(double[][]::new);
  }

  private double at(double[] factors, double soc) {
    return flat
        ? 1
        : Segments.at(socs, factors, Math.max(socs[0], Math.min(socs[socs.length - 1], soc)));
  }
}
