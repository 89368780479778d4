package ergorelay.io;

import ergorelay.validation.Internal;
import ergorelay.validation.InvalidValueException;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * A file that cannot be used. The message names the file, the line if there is one, and the cause.
 */
public final class BadInputException extends RuntimeException {
  @Internal
  public BadInputException(Path file, String cause) {
    super(file + ": " + cause);
  }

  @Internal
  public BadInputException(Path file, int line, String cause) {
    super(file + ":" + line + ": " + cause);
  }

  /** Makes something of a file's content; a value that it refuses is the file's fault. */
  @Internal
  public static <T> T blaming(Path file, Supplier<T> maker) {
    try {
      return maker.get();
    } catch (InvalidValueException e) {
      throw new BadInputException(file, e.reason());
    }
  }
}
