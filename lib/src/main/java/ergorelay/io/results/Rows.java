package ergorelay.io.results;

import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180ParserBuilder;
import com.opencsv.exceptions.CsvValidationException;
import ergorelay.io.BadInputException;
import ergorelay.io.OutputFiles;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.Numerals;
import ergorelay.io.text.TextFiles;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A table as this library writes it, read a few rows at a time. */
final class Rows implements AutoCloseable {
  private final Path file;
  private final CSVReader reader;
  private final List<String> header;

  Rows(Path file) {
    this.file = file;
    Charset charset = TextFiles.charset(TextFiles.head(file, 4));
    try {
      reader =
          new CSVReaderBuilder(new InputStreamReader(Files.newInputStream(file), charset))
              .withCSVParser(new RFC4180ParserBuilder().build())
              .withMultilineLimit(1)
              .build();
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
    header = next().map(CsvFile.Row::cells).orElse(List.of());
  }

  /** So many rows, which must all begin with the given cells. */
  List<CsvFile.Row> take(int count, String what, String... leading) {
    List<CsvFile.Row> rows = new ArrayList<>();
    while (rows.size() < count) {
      CsvFile.Row row =
          next()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          file, "the file ends within " + what + "; it may be cut off"));
      if (!IntStream.range(0, leading.length)
          .allMatch(i -> row.cell(i).equals(OutputFiles.asText(leading[i])))) {
        throw row.error("the folder's other files have " + what + " here; the file may be edited");
      }
      rows.add(row);
    }
    return rows;
  }

  double[][] columns(List<CsvFile.Row> rows, List<String> names) {
    if (!header.containsAll(names)) {
      throw new BadInputException(file, 1, "the header must have " + String.join(",", names));
    }
    return rows.stream()
        .map(row -> names.stream().mapToDouble(name -> row.number(header.indexOf(name))).toArray())
        .toArray(double[][]::new);
  }

  void requireEnd() {
    next()
        .ifPresent(
            row -> {
              throw row.error("the folder's other files have no sortie for this row");
            });
  }

  private Optional<CsvFile.Row> next() {
    try {
      return Optional.ofNullable(reader.readNext())
          .map(
              cells ->
                  new CsvFile.Row(
                      file, (int) reader.getLinesRead(), List.of(cells), false, Numerals.EITHER));
    } catch (IOException | CsvValidationException e) {
      throw new BadInputException(file, (int) reader.getLinesRead(), "this is not valid CSV");
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
  }
}
