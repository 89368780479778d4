package ergorelay.io;

import ergorelay.battery.OpenCircuitCurve;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads an open-circuit curve from a table, such as one typed from a datasheet. */
public final class CurveTables {
  private CurveTables() {}

  /**
   * The curve in a CSV file with a column of charge and one of voltage, in any order of rows. The
   * charge is a state of charge or a depth of discharge, as a share or in per cent.
   *
   * @return empty if the file is no such table; it may then be a log
   */
  public static Optional<OpenCircuitCurve> read(Path file) {
    if (SdCardLog.isOne(file) || TextFiles.head(file, 1 << 18).length == 1 << 18) {
      return Optional.empty();
    }
    List<CsvFile.Row> rows = CsvFile.read(file);
    List<String> names =
        rows.get(0).cells().stream()
            .limit(rows.get(0).width())
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList();
    boolean bare = names.size() == 2 && rows.get(0).isNumber(0);
    int charge =
        bare ? 0 : find(names, "(soc|dod|state.of.charge|depth.of.discharge|charge|percent).*");
    int voltage = bare ? 1 : find(names, "(v|u|ocv|voc|volt|open.circuit).*");
    if (charge < 0 || voltage < 0 || find(names, "t|(time|current).*") >= 0) {
      return Optional.empty();
    }
    List<CsvFile.Row> body = rows.subList(bare ? 0 : 1, rows.size());
    Function<CsvFile.Row, Double> share =
        row ->
            new CsvFile.Row(
                    file,
                    row.line(),
                    row.cells().stream().map(cell -> cell.replace("%", "").strip()).toList(),
                    false)
                .amount(charge);
    double most = body.stream().mapToDouble(share::apply).max().orElse(0);
    double scale = body.stream().anyMatch(row -> row.amount(voltage) >= 1000) ? 1e-3 : 1;
    if (body.size() < 2 || most > 100) {
      throw new BadInputException(
          file, "a curve needs two or more rows of a charge from 0 to 1 or to 100, and a voltage");
    }
    TreeMap<Double, Double> points = new TreeMap<>();
    for (CsvFile.Row row : body) {
      double part = share.apply(row) / (most > 1 ? 100 : 1);
      if (points.put(
              names.get(charge).startsWith("d") ? 1 - part : part, scale * row.amount(voltage))
          != null) {
        throw row.error("this charge is in the table twice");
      }
    }
    if (points.lastEntry().getValue() <= points.firstEntry().getValue()) {
      throw new BadInputException(
          file,
          "the voltage must rise with the charge; head a column of depth of discharge \"dod\"");
    }
    return Optional.of(
        OpenCircuitCurve.evenedOut(
            points.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
            points.values().stream().mapToDouble(Double::doubleValue).toArray()));
  }

  private static int find(List<String> names, String pattern) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).matches(pattern))
        .findFirst()
        .orElse(-1);
  }
}
