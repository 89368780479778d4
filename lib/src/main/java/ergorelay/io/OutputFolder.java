package ergorelay.io;

import ergorelay.validation.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Replaces the files of a result all together. They are written aside, marked ready by one rename,
 * and then moved into place. Whoever comes next finishes a move that was cut short.
 */
@Internal
public final class OutputFolder {
  private static final String STAGE = ".writing-";
  private static final String READY = ".ready";

  /** Among the files that are ready, it names those to delete. */
  private static final String OUTDATED = ".outdated";

  private OutputFolder() {}

  /**
   * Has a writer fill an empty folder, whose files then go into the real one.
   *
   * @param owned a pattern for the names of files that would pass for part of the new result, and
   *     go
   */
  public static void replace(Path folder, String owned, Consumer<Path> writer) {
    OutputFiles.makeFolder(folder);
    settle(folder);
    Path stage = folder.resolve(STAGE + ProcessHandle.current().pid());
    try {
      for (String name : names(folder)) {
        if (name.matches("\\.writing-\\d{1,18}")
            && (folder.resolve(name).equals(stage)
                || ProcessHandle.of(Long.parseLong(name.substring(STAGE.length()))).isEmpty())) {
          delete(folder.resolve(name));
        }
      }
      try {
        writer.accept(Files.createDirectory(stage));
        List<String> made = names(stage);
        for (String name : made) {
          if (Files.isDirectory(folder.resolve(name))) {
            throw new IOException("the folder " + name + " is in the way");
          }
        }
        Files.write(
            stage.resolve(OUTDATED),
            names(folder).stream()
                .filter(
                    name ->
                        name.matches(owned)
                            && !made.contains(name)
                            && Files.isRegularFile(folder.resolve(name)))
                .toList());
        Files.move(stage, folder.resolve(READY), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        delete(stage);
      }
    } catch (IOException e) {
      throw failure(folder, e);
    }
    settle(folder);
  }

  /** Moves into place whatever is ready. */
  static void settle(Path folder) {
    Path ready = folder.resolve(READY);
    try {
      if (Files.exists(ready.resolve(OUTDATED))) {
        List<String> outdated = Files.readAllLines(ready.resolve(OUTDATED));
        for (String name : names(folder)) {
          if (outdated.contains(name)) {
            Files.delete(folder.resolve(name));
          }
        }
        for (String name : names(ready)) {
          if (!name.equals(OUTDATED)) {
            Files.move(ready.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
          }
        }
      }
      delete(ready);
    } catch (IOException e) {
      throw failure(folder, e);
    }
  }

  /** Copies the files of one folder whose names fit a pattern into another, in place of its own. */
  static void copy(Path from, String owned, Path to) {
    replace(
        to,
        owned,
        stage -> {
          try {
            for (String name : names(from)) {
              if (name.matches(owned)) {
                Files.copy(from.resolve(name), stage.resolve(name));
              }
            }
          } catch (IOException e) {
            throw failure(to, e);
          }
        });
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).sorted().toList();
    }
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : names(path)) {
        delete(path.resolve(name));
      }
    }
    Files.deleteIfExists(path);
  }

  private static UncheckedIOException failure(Path folder, IOException e) {
    return new UncheckedIOException(folder + ": cannot write: " + OutputFiles.causeOf(e), e);
  }
}
