package ergorelay.io.logs;

import ergorelay.io.BadInputException;
import ergorelay.io.LogOptions;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the header and the rows of a log in a text file. */
public final class CsvLog {
  /** A header further down than this is not looked for. */
  private static final int MOST_PREAMBLE = 1000;

  /** The Crazyflie's radio timestamps, in milliseconds, start again after this. */
  static final double WRAP = 1 << 24;

  private static final int MOST_MEGABYTES = 2000;
  private static final Pattern MISSING = Pattern.compile("(?i)|nan|n/?a|null|-|" + CsvFile.ERROR);

  /** A number with its unit after it. */
  private static final Pattern MEASURE = Pattern.compile("(.{0,30}\\d)\\h?(\\p{L}{1,3})");

  private final LogOptions options;
  private final List<String> notes = new ArrayList<>();
  private List<Column> offered = List.of();
  private CsvFile.@Nullable Row header;
  private Map<Quantity, Column> columns = Map.of();
  private boolean simulated;
  private int incomplete;
  private String lastEmpty = "";
  private double wrapped;

  /** What was wrong with the row before. It counts only if another row follows. */
  private @Nullable BadInputException pending;

  private int width;

  private CsvLog(LogOptions options) {
    this.options = options;
  }

  public static RawLog read(Path file, LogOptions options) {
    requireFewRows(file);
    CsvLog log = new CsvLog(options);
    CsvFile.forEach(
        file,
        row -> {
          if (log.columns.isEmpty()) {
            log.seekStart(row);
          }
          if (!log.columns.isEmpty() && !row.isComment()) {
            log.take(row);
          }
        });
    if (log.columns.isEmpty()) {
      throw log.noStart(file);
    }
    if (log.incomplete > 0 && log.columns.values().iterator().next().count() == 0) {
      throw new BadInputException(
          file,
          "the column \""
              + log.lastEmpty
              + "\" has no values; delete it, or choose another with --column");
    }
    if (log.pending != null) {
      log.notes.add("the last row is cut off or is no reading, and is left out");
    }
    if (log.incomplete > 0) {
      log.notes.add(
          "rows that lack a value take the one before, or are left out: " + log.incomplete);
    }
    return new RawLog(file, log.columns, log.notes, log.simulated);
  }

  /** Counts the lines of a large file first, since holding too many would fill the heap. */
  private static void requireFewRows(Path file) {
    if (TextFiles.requireWithin(file, MOST_MEGABYTES) > 2L * RawLog.MOST_ROWS) {
      TextFiles.lines(
          file,
          (text, line) -> {
            if (line > RawLog.MOST_ROWS + MOST_PREAMBLE) {
              throw new BadInputException(file, line, "a log may have ten million rows at most");
            }
            return true;
          });
    }
  }

  /** The header is the last row with a known name before the first row of readings. */
  private void seekStart(CsvFile.Row row) {
    if (row.line() > MOST_PREAMBLE) {
      throw noStart(row.file());
    }
    boolean numeric = row.hasNumber();
    if (header == null && numeric && !row.isComment()) {
      offered = Column.among(Collections.nCopies(row.width(), ""), options);
    }
    if (!row.isComment()
        && offered.stream().anyMatch(column -> isReading(row, column))
        && (header != null || offered.stream().allMatch(column -> isReading(row, column)))) {
      CsvFile.Row named = header == null ? row : header;
      columns = RawLog.choose(offered, options, named::error);
      width = row.width();
      if (header != null && header.line() > 1 && !simulated) {
        notes.add("the header is on line " + header.line());
      }
      return;
    }
    simulated |= row.isComment() && row.cell(0).toLowerCase(Locale.ROOT).startsWith("simulated");
    Function<Column, String> unit =
        column -> row.cell(column.index).replaceAll("[\\[\\]()]|^-$", "");
    if (header != null
        && offered.stream()
            .anyMatch(column -> column.quantity.factor(unit.apply(column)).isPresent())
        && !numeric
        && row.width() > 0
        && offered.stream().allMatch(column -> unit.apply(column).length() <= 9)) {
      offered.stream()
          .filter(column -> !unit.apply(column).isEmpty())
          .forEach(column -> column.unit = unit.apply(column));
      return;
    }
    List<Column> found = Column.among(row.cells(), options);
    if (found.stream().anyMatch(column -> column.quantity != Quantity.TIME)
        && (!row.isComment() || header == null || header.isComment())) {
      header = row;
      offered = found;
    }
  }

  private BadInputException noStart(Path file) {
    return header != null
        ? header.error("no row of numbers follows this header")
        : new BadInputException(
            file,
            "no header names a voltage, current or position; name the columns by heading or number, as in --column time=1 --column voltage=2");
  }

  private void take(CsvFile.Row row) {
    if (pending != null) {
      throw pending;
    }
    try {
      if (row.cells().size() < width
          && columns.values().stream().anyMatch(column -> column.index >= row.cells().size() - 1)) {
        throw row.error("this row has " + row.width() + " cells, and the first has " + width);
      }
      double[] values = new double[columns.size()];
      int next = 0;
      boolean whole = true;
      for (Column column : columns.values()) {
        boolean missing = isMissing(row.cell(column.index));
        incomplete += missing && whole ? 1 : 0;
        whole &= !missing;
        if (missing && (column.count() == 0 || column.quantity == Quantity.TIME)) {
          lastEmpty = column.heading;
          return;
        }
        values[next++] =
            missing
                ? column.last()
                : column.quantity == Quantity.TIME ? time(row, column) : reading(row, column);
      }
      next = 0;
      for (Column column : columns.values()) {

        column.add(values[next++]);
      }
    } catch (BadInputException e) {
      pending = e;
    }
  }

  private double time(CsvFile.Row row, Column column) {
    OptionalDouble clock =
        row.cell(column.index).indexOf(':') > 0
            ? Clock.seconds(row.cell(column.index))
            : OptionalDouble.empty();
    column.unit = clock.isPresent() ? LogUnits.CLOCK : column.unit;
    double time = clock.orElseGet(() -> reading(row, column)) + wrapped;
    if (column.count() > 0 && time < column.last()) {
      double period = clock.isPresent() ? 86_400 : WRAP;
      if (Math.abs(column.last() - time - period) > period / 100) {
        throw row.error(
            "time runs backwards here; split the log, or choose another time with --column time=NAME or --rate");
      }
      wrapped += period;
      return time + period;
    }
    return time;
  }

  private static double reading(CsvFile.Row row, Column column) {
    Optional<MatchResult> measure = measure(row, column);
    if (measure.isEmpty()) {
      return row.number(column.index);
    }
    String unit = measure.get().group(2);
    if ((column.count() > 0 || !column.unit.isEmpty())
        && !column.quantity.factor(unit).equals(column.quantity.factor(column.unit))) {
      throw row.error("column " + (column.index + 1) + " changes its unit to " + unit);
    }
    column.unit = unit;
    return row.number(column.index, measure.get().group(1));
  }

  /** A cell that ends in one of its quantity's units. */
  private static Optional<MatchResult> measure(CsvFile.Row row, Column column) {
    String cell = row.cell(column.index);
    if (cell.isEmpty() || !Character.isLetter(cell.charAt(cell.length() - 1))) {
      return Optional.empty();
    }
    Matcher parts = MEASURE.matcher(cell);
    return parts.matches()
            && column.quantity.factor(parts.group(2)).isPresent()
            && !Double.isNaN(row.numerals().parse(parts.group(1)))
        ? Optional.of(parts)
        : Optional.empty();
  }

  private static boolean isReading(CsvFile.Row row, Column column) {
    return row.isNumber(column.index)
        || measure(row, column).isPresent()
        || (column.quantity == Quantity.TIME && Clock.seconds(row.cell(column.index)).isPresent());
  }

  private static boolean isMissing(String cell) {
    return (cell.isEmpty() || !Character.isDigit(cell.charAt(cell.length() - 1)))
        && MISSING.matcher(cell).matches();
  }
}
