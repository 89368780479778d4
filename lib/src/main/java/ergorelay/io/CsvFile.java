package ergorelay.io;

import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180ParserBuilder;
import com.opencsv.exceptions.CsvValidationException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads a table whose cells are parted by commas, semicolons, tabs or spaces. A comma within a
 * number is a decimal comma. Blank rows and those that begin with # are passed over.
 */
final class CsvFile {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");

  /** One row, which knows where it stands. Columns count from 0, and in messages from 1. */
  record Row(Path file, int line, List<String> cells) {
    boolean isNumber(int column) {
      return NUMBER.matcher(cells.get(column)).matches();
    }

    double number(int column) {
      double value =
          isNumber(column) ? Double.parseDouble(cells.get(column).replace(',', '.')) : Double.NaN;
      if (!Double.isFinite(value)) {
        throw error(
            "column " + (column + 1) + " must be a number, not \"" + cells.get(column) + "\"");
      }
      return value;
    }

    /** A number from 0 up. */
    double amount(int column) {
      double value = number(column);
      if (value < 0) {
        throw error("column " + (column + 1) + " must be 0 or more, not " + cells.get(column));
      }
      return value;
    }

    Row requireWidth(int width) {
      if (cells.size() != width) {
        throw error("this row has " + cells.size() + " cells, and the first has " + width);
      }
      return this;
    }

    BadInputException error(String cause) {
      return new BadInputException(file, line, cause);
    }
  }

  private CsvFile() {}

  /** At least one row. Empty cells at the end of a row are dropped, up to the first row's width. */
  static List<Row> read(Path file) {
    String text = TextFiles.read(file);
    char separator = separator(text);
    List<Row> rows = new ArrayList<>();
    int line = 1;
    try (CSVReader reader =
        new CSVReaderBuilder(new StringReader(text.replaceAll("(?m)^#.*$", "")))
            .withCSVParser(new RFC4180ParserBuilder().withSeparator(separator).build())
            .build()) {
      for (String[] read = reader.readNext(); read != null; read = reader.readNext()) {
        List<String> cells =
            Arrays.stream(read)
                .map(String::strip)
                .filter(cell -> separator != ' ' || !cell.isEmpty())
                .toList();
        int width = cells.size();
        while (width > (rows.isEmpty() ? 0 : rows.get(0).cells().size())
            && cells.get(width - 1).isEmpty()) {
          width--;
        }
        if (!cells.stream().allMatch(String::isEmpty)) {
          rows.add(new Row(file, line, cells.subList(0, width)));
        }
        line = (int) reader.getLinesRead() + 1;
      }
    } catch (IOException | CsvValidationException e) {
      throw new BadInputException(file, line, "a quotation mark here is never closed");
    }
    if (rows.isEmpty()) {
      throw new BadInputException(file, "the file has no rows");
    }
    return rows;
  }

  /** Of those that the first row holds, the one least likely to stand inside a cell. */
  private static char separator(String text) {
    String first =
        text.lines().filter(row -> !row.isBlank() && !row.startsWith("#")).findFirst().orElse("");
    return (char)
        "\t;, ".chars().filter(candidate -> first.indexOf(candidate) >= 0).findFirst().orElse(',');
  }
}
