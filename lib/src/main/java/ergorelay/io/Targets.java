package ergorelay.io;

import ergorelay.ergodic.GridTarget;
import ergorelay.ergodic.SampleTarget;
import ergorelay.ergodic.Target;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads targets from files. Each method throws {@link BadInputException} for one it cannot use. */
public final class Targets {
  private static final List<String> AXES = List.of("x", "y", "z");

  private Targets() {}

  /** A PNG, JPEG, GIF or BMP picture of the space, in which darker places matter more. */
  public static GridTarget image(Path file) {
    return BadInputException.blaming(file, () -> Target.grid(Pictures.cells(file, false)));
  }

  /** A picture in which lighter places matter more. */
  public static GridTarget invertedImage(Path file) {
    return BadInputException.blaming(file, () -> Target.grid(Pictures.cells(file, true)));
  }

  /** A CSV file of values from 0 up, laid out like a map: its first row is the top of the space. */
  public static GridTarget grid(Path file) {
    List<CsvFile.Row> rows = CsvFile.read(file);
    List<String> top = rows.get(0).cells().subList(0, rows.get(0).width());
    // Labelled rows and columns leave the corner empty.
    int skipped = top.get(0).isEmpty() && rows.size() > 1 ? 1 : 0;
    if (top.size() > 2
        && IntStream.range(0, top.size()).allMatch(i -> top.get(i).equals(Integer.toString(i)))) {
      throw rows.get(0)
          .error(
              "this row may be column numbers or values; delete it, or write its values as 0.0, 1.0 and so on");
    }
    double[][] values = new double[rows.size() - skipped][];
    for (int i = 0; i < values.length; i++) {
      CsvFile.Row row = rows.get(i + skipped).requireWidth(top.size());
      values[i] = IntStream.range(skipped, top.size()).mapToDouble(row::amount).toArray();
    }
    return BadInputException.blaming(file, () -> Target.grid(values));
  }

  /**
   * A CSV file with a point in each row, in metres. A header picks out the columns x, y, z and
   * weight. With no header, every column is a coordinate.
   */
  public static SampleTarget samples(Path file) {
    List<CsvFile.Row> rows = CsvFile.read(file);
    CsvFile.Row top = rows.get(0);
    List<String> names =
        top.cells().stream()
            .limit(top.width())
            .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst("[ _]*(\\(m\\)|\\[m]|_m)$", ""))
            .toList();
    boolean named = !top.isNumber(0);
    if (named && !names.contains("x")) {
      throw top.error("a header must name the columns x and y, and may name z and weight");
    }
    int[] columns =
        named
            ? AXES.stream().mapToInt(names::indexOf).takeWhile(column -> column >= 0).toArray()
            : IntStream.range(0, names.size()).toArray();
    int weight = names.indexOf("weight");
    List<CsvFile.Row> body =
        rows.stream().skip(named ? 1 : 0).map(row -> row.requireWidth(names.size())).toList();
    double[][] points =
        body.stream()
            .map(row -> Arrays.stream(columns).mapToDouble(row::number).toArray())
            .toArray(double[][]::new);
    double[] weights =
        body.stream().mapToDouble(row -> weight < 0 ? 1 : row.amount(weight)).toArray();
    return BadInputException.blaming(file, () -> Target.samples(points).withWeights(weights));
  }

  /** What reads back as the same target, if it is one of cells or points. */
  static Optional<String> toCsv(Target target) {
    if (target instanceof GridTarget grid) {
      return Optional.of(
          Arrays.stream(grid.rows()).map(row -> joined(row) + "\n").collect(Collectors.joining()));
    }
    if (target instanceof SampleTarget samples) {
      double[][] points = samples.points();
      double[] weights = samples.weights();
      String header = String.join(",", AXES.subList(0, points[0].length)) + ",weight\n";
      return Optional.of(
          IntStream.range(0, points.length)
              .mapToObj(i -> joined(points[i]) + "," + weights[i] + "\n")
              .collect(Collectors.joining("", header, "")));
    }
    return Optional.empty();
  }

  private static String joined(double[] values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
  }
}
