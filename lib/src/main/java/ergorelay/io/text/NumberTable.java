package ergorelay.io.text;

import ergorelay.io.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A small table that is held whole: its rows from the first that has a number, and the rows of
 * words above, such as a title, a header and units.
 */
public record NumberTable(List<CsvFile.Row> above, List<CsvFile.Row> body) {
  private static final int MOST_MEGABYTES = 32;
  private static final int MOST_CELLS = 1_000_000;

  /** The body has at least one row. */
  public static NumberTable read(Path file) {
    TextFiles.requireWithin(file, MOST_MEGABYTES);
    NumberTable table = new NumberTable(new ArrayList<>(), new ArrayList<>());
    long[] cells = {0};
    CsvFile.forEach(
        file,
        row -> {
          cells[0] += row.cells().size() + 1;
          if (cells[0] > 5L * MOST_CELLS / 4) {
            throw row.error("a table may have about a million cells at most");
          }
          if (!row.isComment()) {
            (table.body.isEmpty() && !isData(row) ? table.above : table.body).add(row);
          }
        });
    if (table.body.isEmpty()) {
      throw new BadInputException(file, "the file has no rows of numbers");
    }
    return table;
  }

  /** A row of missing values is data too, so that it is refused and not taken for a title. */
  private static boolean isData(CsvFile.Row row) {
    return row.hasNumber()
        || row.cells().stream()
            .anyMatch(
                cell ->
                    cell.matches("(?i)nan|-?inf|n/a|[\\d.,]+ ?%")
                        || CsvFile.ERROR.matcher(cell).matches());
  }

  /**
   * The names, in lower case, of the lowest row above the body that has one that fits. Empty if
   * none has.
   */
  public List<String> header(String pattern) {
    return above.stream()
        .map(
            row ->
                row.cells().stream()
                    .limit(row.width())
                    .map(name -> Numerals.plain(name).toLowerCase(Locale.ROOT))
                    .toList())
        .filter(names -> names.stream().anyMatch(name -> name.matches(pattern)))
        .reduce((higher, lower) -> lower)
        .orElse(List.of());
  }
}
