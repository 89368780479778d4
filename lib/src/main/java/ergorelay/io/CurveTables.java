package ergorelay.io;

import ergorelay.battery.OpenCircuitCurve;
import ergorelay.io.logs.SdCardLog;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.NumberTable;
import ergorelay.io.text.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads an open-circuit curve from a table, such as one typed from a datasheet. */
public final class CurveTables {
  private static final String CHARGE =
      "(soc|dod|state.of.charge|depth.of.discharge|charge|percent).*";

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
    NumberTable table = NumberTable.read(file);
    List<String> names = table.header(CHARGE);
    List<CsvFile.Row> body = table.body();
    boolean bare =
        body.get(0).width() == 2 && table.above().stream().allMatch(row -> row.width() < 2);
    int charge = bare ? 0 : find(names, CHARGE);
    int voltage = bare ? 1 : find(names, "(v|u|ocv|voc|volt|open.circuit).*");
    if (charge < 0 || voltage < 0 || find(names, "t|(time|current).*") >= 0) {
      return Optional.empty();
    }
    Function<CsvFile.Row, Double> share =
        row -> row.number(charge, row.cell(charge).replace("%", "").strip());
    double most = body.stream().mapToDouble(share::apply).max().orElse(0);
    double scale = body.stream().anyMatch(row -> row.amount(voltage) >= 1000) ? 1e-3 : 1;
    if (body.size() < 2 || most > 100 || body.stream().anyMatch(row -> share.apply(row) < 0)) {
      throw new BadInputException(
          file, "a curve needs two or more rows of a charge from 0 to 1 or to 100, and a voltage");
    }
    TreeMap<Double, Double> points = new TreeMap<>();
    for (CsvFile.Row row : body) {
      double part = share.apply(row) / (most > 1 ? 100 : 1);
      if (points.put(
              !bare && names.get(charge).startsWith("d") ? 1 - part : part,
              scale * row.amount(voltage))
          != null) {
        throw row.error("this charge is in the table twice");
      }
    }
    if (points.lastEntry().getValue() <= points.firstEntry().getValue()) {
      throw new BadInputException(
          file,
          "the voltage must rise with the charge; head a column of depth of discharge \"dod\"");
    }
    return BadInputException.blaming(
        file,
        () ->
            Optional.of(
                OpenCircuitCurve.evenedOut(
                    points.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                    points.values().stream().mapToDouble(Double::doubleValue).toArray())));
  }

  private static int find(List<String> names, String pattern) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).matches(pattern))
        .findFirst()
        .orElse(-1);
  }
}
