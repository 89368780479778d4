package ergorelay.cli;

import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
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

  /** Makes something of an input, and names that input if it is refused. */
  static <T> T blaming(Path input, Supplier<T> maker) {
    try {
      return maker.get();
    } catch (InvalidValueException e) {
      throw new InvalidValueException(e.key(), input + ": " + e.reason());
    }
  }
}
