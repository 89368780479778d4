package ergorelay.io;

import com.opencsv.CSVWriter;
import ergorelay.validation.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes files whole or not at all, so that a failed run leaves an earlier file as it was. */
@Internal
public final class OutputFiles {
  /** A spreadsheet would take a cell that begins so for a formula, unless it is a number. */
  private static final Pattern FORMULA =
      Pattern.compile("(?!-?[\\d.]+$)['=+\\-@\\t\\r].*", Pattern.DOTALL);

  private OutputFiles() {}

  /** Writes UTF-8, and makes the folder if need be. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Throws {@link UncheckedIOException} with a message for the user if the file cannot be written.
   */
  public static void write(Path file, byte[] bytes) {
    replace(file, partial -> Files.write(partial, bytes));
  }

  /** Writes rows of CSV as they come, so that a long table is never held whole. */
  static void writeCsv(Path file, Consumer<Consumer<Stream<String>>> rows) {
    replace(
        file,
        partial -> {
          try (CSVWriter csv = new CSVWriter(Files.newBufferedWriter(partial))) {
            rows.accept(
                cells ->
                    csv.writeNext(cells.map(OutputFiles::asText).toArray(String[]::new), false));
            if (csv.getException() != null) {
              throw csv.getException();
            }
          }
        });
  }

  /** A cell as it is written: an apostrophe before it keeps a spreadsheet from running it. */
  public static String asText(String cell) {
    return !cell.isEmpty()
            && !Character.isLetterOrDigit(cell.charAt(0))
            && FORMULA.matcher(cell).matches()
        ? "'" + cell
        : cell;
  }

  private interface Filling {
    void fill(Path partial) throws IOException;
  }

  private static void replace(Path file, Filling filling) {
    // Shards of a study on several machines may share a folder, and a process number.
    Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
    makeFolder(file.resolveSibling("."));
    try {
      try {
        filling.fill(partial);
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot write: " + causeOf(e), e);
    }
  }

  /** Makes a folder and those above it, unless it is there. */
  public static void makeFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder.normalize());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          folder.normalize() + ": cannot make this folder: " + causeOf(e), e);
    }
  }

  public static String causeOf(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException) {
      return "a file of that name is in the way";
    }
    return String.valueOf(
        e instanceof FileSystemException failure ? failure.getReason() : e.getMessage());
  }
}
