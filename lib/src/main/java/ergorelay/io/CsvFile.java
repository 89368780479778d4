package ergorelay.io;

import com.opencsv.ICSVParser;
import com.opencsv.RFC4180ParserBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a table whose cells are parted by commas, semicolons, tabs or spaces. A comma within a
 * number is a decimal comma. Blank rows are passed over.
 */
final class CsvFile {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");

  /** The separator is told from the last of so many rows, which lies past any preamble. */
  private static final int SAMPLE = 200;

  /**
   * One row, which knows where it stands. Columns count from 0, and in messages from 1.
   *
   * @param isComment whether it began with #, which is taken off
   */
  record Row(Path file, int line, List<String> cells, boolean isComment) {
    /** Empty past the row's end. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    boolean isNumber(int column) {
      return NUMBER.matcher(cell(column)).matches();
    }

    double number(int column) {
      double value =
          isNumber(column) ? Double.parseDouble(cell(column).replace(',', '.')) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw error("column " + (column + 1) + " must be a number, not \"" + cell(column) + "\"");
      }
      return value;
    }

    /** A number from 0 up. */
    double amount(int column) {
      double value = number(column);
      if (value < 0) {
        throw error("column " + (column + 1) + " must be 0 or more, not " + cell(column));
      }
      return value;
    }

    /** The cells up to the last that is not empty. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    Row requireWidth(int width) {
      if (cells.size() < width || width() > width) {
        throw error("this row has " + width() + " cells, and the first has " + width);
      }
      return this;
    }

    BadInputException error(String cause) {
      return new BadInputException(file, line, cause);
    }
  }

  private CsvFile() {}

  /** At least one row, and no comments. */
  static List<Row> read(Path file) {
    TextFiles.requireSmall(file);
    List<Row> rows = new ArrayList<>();
    forEach(file, rows::add);
    rows.removeIf(Row::isComment);
    if (rows.isEmpty()) {
      throw new BadInputException(file, "the file has no rows");
    }
    return rows;
  }

  /** The cells of the first row that is no comment. Empty if there is none. */
  static List<String> headings(Path file) {
    List<String> first = new ArrayList<>();
    forEach(
        file, row -> first.addAll(first.isEmpty() && !row.isComment() ? row.cells() : List.of()));
    return first;
  }

  /** Hands over row after row, and keeps none, so the file may be of any length. */
  static void forEach(Path file, Consumer<Row> use) {
    try (BufferedReader reader = TextFiles.open(file)) {
      List<String> sample = new ArrayList<>();
      for (String text = reader.readLine();
          text != null;
          text = sample.size() < SAMPLE ? reader.readLine() : null) {
        sample.add(text);
      }
      char separator = separator(sample);
      ICSVParser parser = new RFC4180ParserBuilder().withSeparator(separator).build();
      Iterator<String> lines = Stream.concat(sample.stream(), reader.lines()).iterator();
      for (int line = 1; lines.hasNext(); line++) {
        String text = lines.next().replace('−', '-');
        boolean comment = text.startsWith("#");
        List<String> cells =
            Arrays.stream(parser.parseLine(comment ? text.substring(1) : text))
                .map(String::strip)
                .filter(cell -> separator != ' ' || !cell.isEmpty())
                .toList();
        Row row = new Row(file, line, cells, comment);
        if (row.width() > 0) {
          use.accept(row);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
  }

  /** Of those that the last rows hold, the one least likely to stand inside a cell. */
  private static char separator(List<String> sample) {
    List<String> rows =
        sample.stream()
            .filter(row -> !row.isBlank() && !row.startsWith("#"))
            .map(String::strip)
            .toList();
    String last = String.join("", rows.subList(Math.max(0, rows.size() - 3), rows.size()));
    return (char)
        "\t;, ".chars().filter(candidate -> last.indexOf(candidate) >= 0).findFirst().orElse(',');
  }
}
