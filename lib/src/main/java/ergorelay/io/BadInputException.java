package ergorelay.io;

import java.nio.file.Path;

/**
 * A file that cannot be used. The message names the file, the line if there is one, and the cause.
 */
public final class BadInputException extends RuntimeException {
  BadInputException(Path file, String cause) {
    super(file + ": " + cause);
  }

  BadInputException(Path file, int line, String cause) {
    super(file + ":" + line + ": " + cause);
  }
}
