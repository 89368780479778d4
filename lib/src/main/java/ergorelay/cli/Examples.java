package ergorelay.cli;

import ergorelay.io.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** The scenarios that the jar carries, so that it needs no workspace around it. */
final class Examples {
  private Examples() {}

  static void copy(String name, Path file) {
    try (InputStream example =
        Objects.requireNonNull(Examples.class.getResourceAsStream("scenarios/" + name + ".toml"))) {
      OutputFiles.write(file, example.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A folder with those of the paper's figures, which lasts until the program ends. */
  static Path ofThePaper() throws IOException {
    Path folder = Files.createTempDirectory("ergorelay");
    folder.toFile().deleteOnExit();
    for (String name :
        List.of("arena", "relay", "cooperative", "published", "competing-one", "competing-two")) {
      Path file = folder.resolve(name + ".toml");
      copy(name, file);
      file.toFile().deleteOnExit();
    }
    return folder;
  }
}
