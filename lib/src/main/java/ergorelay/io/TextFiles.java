package ergorelay.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text files that users bring. */
final class TextFiles {
  private static final long MOST_BYTES = 64L << 20;

  private TextFiles() {}

  static String read(Path file) {
    return decode(file, bytes(file));
  }

  static byte[] bytes(Path file) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, "this is a folder, not a file");
    }
    try {
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(file, "the file is larger than the limit of 64 MB");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
  }

  private static String decode(Path file, byte[] bytes) {
    boolean wide = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed =
        (wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
            .newDecoder()
            .decode(ByteBuffer.wrap(bytes), text, true)
            .isError();
    String decoded = text.flip().toString();
    if (failed) {
      int line = 1 + (int) decoded.chars().filter(c -> c == '\n').count();
      throw new BadInputException(file, line, "this is not UTF-8 text; save the file as UTF-8");
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }
}
