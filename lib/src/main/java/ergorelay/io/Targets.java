package ergorelay.io;

import ergorelay.ergodic.GridTarget;
import ergorelay.ergodic.SampleTarget;
import ergorelay.ergodic.Target;
import ergorelay.io.scenario.Pictures;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.NumberTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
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
    List<CsvFile.Row> rows = NumberTable.read(file).body();
    List<String> top = rows.get(0).cells().subList(0, rows.get(0).width());
    // Numbered rows and columns leave the corner empty, and count in even steps.
    int skipped =
        top.get(0).isEmpty()
                && rows.size() > 1
                && isEven(IntStream.range(1, top.size()).mapToDouble(rows.get(0)::number))
                && isEven(rows.stream().skip(1).mapToDouble(row -> row.number(0)))
            ? 1
            : 0;
    // Named ones begin with words.
    int left =
        skipped == 1
                || rows.stream()
                    .allMatch(
                        row ->
                            !row.isNumber(0) && row.cell(0).matches("(?i)(?!nan|inf|n/a)\\p{L}.*"))
            ? 1
            : 0;
    if (top.size() > 2
        && IntStream.range(0, top.size()).allMatch(i -> top.get(i).equals(Integer.toString(i)))) {
      throw rows.get(0)
          .error(
              "this row may be column numbers or values; delete it, or write its values as 0.0, 1.0 and so on");
    }
    double[][] values = new double[rows.size() - skipped][];
    for (int i = 0; i < values.length; i++) {
      CsvFile.Row row = rows.get(i + skipped).requireWidth(top.size());
      values[i] = IntStream.range(left, top.size()).mapToDouble(row::amount).toArray();
    }
    return BadInputException.blaming(file, () -> Target.grid(values));
  }

  private static boolean isEven(DoubleStream labels) {
    double[] all = labels.toArray();
    return IntStream.range(2, all.length)
        .allMatch(
            i -> Math.abs(all[i] - all[i - 1] - all[1] + all[0]) < 0.1 * Math.abs(all[1] - all[0]));
  }

  /**
   * A CSV file with a point in each row, in metres. A header picks out the columns x, y, z and
   * weight. With no header, every column is a coordinate.
   */
  public static SampleTarget samples(Path file) {
    NumberTable table = NumberTable.read(file);
    List<String> names =
        table.header("x([ _(\\[].*)?").stream()
            .map(name -> name.replaceFirst("[ _]*(\\(m\\)|\\[m]|_m)$", ""))
            .toList();
    int width = names.isEmpty() ? table.body().get(0).width() : names.size();
    // A title has fewer cells than the rows under it, so anything wider is a header.
    if (!names.contains("x")
        && (!names.isEmpty()
            || table.above().stream().anyMatch(row -> row.width() >= Math.max(2, width)))) {
      throw table
          .above()
          .get(table.above().size() - 1)
          .error("a header must name the columns x and y, in metres, and may name z and weight");
    }
    int[] columns =
        names.isEmpty()
            ? IntStream.range(0, width).toArray()
            : AXES.stream().mapToInt(names::indexOf).takeWhile(column -> column >= 0).toArray();
    table.above().stream()
        .filter(
            row ->
                Arrays.stream(columns)
                    .anyMatch(
                        column ->
                            row.cell(column).matches("(?i)[(\\[]?([mck]m|ft|in|deg|°)[)\\]]?")))
        .findFirst()
        .ifPresent(
            row -> {
              throw row.error("points must be in metres");
            });
    int weight = names.indexOf("weight");
    List<CsvFile.Row> body = table.body().stream().map(row -> row.requireWidth(width)).toList();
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
