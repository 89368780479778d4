package ergorelay.io.text;

import com.opencsv.ICSVParser;
import com.opencsv.RFC4180ParserBuilder;
import ergorelay.io.BadInputException;
import ergorelay.io.OutputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table whose cells are parted by commas, semicolons, tabs or spaces. Blank rows are passed
 * over.
 */
public final class CsvFile {
  /**
   * The separator and the decimal mark are told from so many lines, which reach past any preamble.
   */
  private static final int SAMPLE = 200;

  /** What a spreadsheet leaves where a formula failed. It begins with #, but is no comment. */
  public static final Pattern ERROR = Pattern.compile("#(N/A|NV|[A-Z][A-Z/0]{1,9}[!?])");

  /** A spreadsheet's hint, and the fences of text that was pasted from Markdown. */
  private static final Pattern WRAPPING = Pattern.compile("\"?sep=.\"?\\W*|```\\w*");

  /**
   * One row, which knows where it stands. Columns count from 0, and in messages from 1.
   *
   * @param isComment whether it began with #, which is taken off
   */
  public record Row(Path file, int line, List<String> cells, boolean isComment, Numerals numerals) {
    /** Empty past the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    public boolean isNumber(int column) {
      return !Double.isNaN(numerals.parse(cell(column)));
    }

    public boolean hasNumber() {
      return IntStream.range(0, cells.size()).anyMatch(this::isNumber);
    }

    public double number(int column) {
      return number(column, cell(column));
    }

    /** The number in a part of a cell, such as that before its unit. */
    public double number(int column, String part) {
      double value = numerals.parse(part);
      if (!Double.isFinite(value)) {
        throw error(
            "column "
                + (column + 1)
                + " must be a number, not \""
                + cell(column).substring(0, Math.min(40, cell(column).length()))
                + "\"");
      }
      return value;
    }

    /** A number from 0 up. */
    public double amount(int column) {
      double value = number(column);
      if (value < 0) {
        throw error("column " + (column + 1) + " must be 0 or more, not " + cell(column));
      }
      return value;
    }

    /** The cells up to the last that is not empty. */
    public int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    public Row requireWidth(int width) {
      if (cells.size() < width || width() > width) {
        throw error("this row has " + width() + " cells, and the first has " + width);
      }
      return this;
    }

    public BadInputException error(String cause) {
      return new BadInputException(file, line, cause);
    }
  }

  private CsvFile() {}

  /** The cells of each row before the first that holds a number, and no comments. */
  public static List<List<String>> headings(Path file) {
    List<List<String>> above = new ArrayList<>();
    whileTrue(
        file,
        row ->
            row.isComment()
                || (!row.hasNumber() && above.add(row.cells()) && above.size() < SAMPLE));
    return above;
  }

  /** Hands over row after row, and keeps none, so the file may be of any length. */
  public static void forEach(Path file, Consumer<Row> use) {
    whileTrue(
        file,
        row -> {
          use.accept(row);
          return true;
        });
  }

  private static void whileTrue(Path file, Predicate<Row> use) {
    List<String> sample = new ArrayList<>();
    TextFiles.lines(
        file,
        (text, line) -> {
          if (!text.isBlank() && !isComment(text) && !WRAPPING.matcher(text).matches()) {
            sample.add(text.substring(0, Math.min(text.length(), 10_000)).strip());
          }
          return sample.size() < SAMPLE;
        });
    ICSVParser parser = new RFC4180ParserBuilder().withSeparator(separator(sample)).build();
    Numerals numerals =
        Numerals.of(sample.stream().flatMap(text -> cells(file, parser, text).stream()));
    TextFiles.lines(
        file,
        (text, line) -> {
          boolean comment = isComment(text);
          Row row =
              new Row(
                  file,
                  line,
                  cells(file, parser, comment ? text.substring(1) : text),
                  comment,
                  numerals);
          return row.width() == 0 || WRAPPING.matcher(text).matches() || use.test(row);
        });
  }

  private static boolean isComment(String text) {
    return text.startsWith("#") && !ERROR.matcher(text).lookingAt();
  }

  private static List<String> cells(Path file, ICSVParser parser, String text) {
    try {
      return Arrays.stream(parser.parseLine(text))
          .map(String::strip)
          .filter(cell -> parser.getSeparator() != ' ' || !cell.isEmpty())
          .toList();
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
  }

  /**
   * Of those that half of the last rows hold outside quotes, the one least likely to stand inside a
   * cell.
   */
  private static char separator(List<String> sample) {
    List<String> last =
        sample.subList(Math.max(0, sample.size() - 4), sample.size()).stream()
            .map(text -> text.replaceAll("\"[^\"]*+\"", ""))
            .toList();
    ToLongFunction<Character> rowsWith =
        mark -> last.stream().filter(text -> text.indexOf(mark) >= 0).count();
    return Stream.of('\t', ';', ',', ' ')
        .filter(mark -> 2 * rowsWith.applyAsLong(mark) >= last.size())
        .findFirst()
        .orElse(',');
  }
}
