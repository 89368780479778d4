package ergorelay.cli;

import ergorelay.validation.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Guards a command's input files. */
final class Inputs {
  private Inputs() {}

  /** Refuses an output that would take the place of an input. */
  static void requireApart(Path out, Stream<Path> inputs) throws IOException {
    for (Path input : inputs.toList()) {
      Require.that(
          !Files.exists(out) || !Files.exists(input) || !Files.isSameFile(out, input),
          "out",
          "%s: the results would overwrite this file; choose another --out",
          input);
    }
  }
}
