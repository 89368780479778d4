package ergorelay.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the text files that users bring. */
final class TextFiles {
  private static final int MOST_BYTES = 64 << 20;

  private TextFiles() {}

  static String read(Path file) {
    return decode(file, bytes(file));
  }

  static byte[] bytes(Path file) {
    requireSmall(file);
    return head(file, MOST_BYTES);
  }

  /** Refuses a file that is too large to be held whole. */
  static void requireSmall(Path file) {
    if (file.toFile().length() > MOST_BYTES) {
      throw new BadInputException(file, "the file is larger than the limit of 64 MB");
    }
  }

  /** Up to so many bytes from the start. */
  static byte[] head(Path file, int length) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file, "this is a folder, not a file");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return bytes.readNBytes(length);
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
  }

  /** For tables of numbers, in which a byte that is not UTF-8 does no harm. */
  static BufferedReader open(Path file) throws IOException {
    byte[] head = head(file, 3);
    InputStream bytes = Files.newInputStream(file);
    bytes.skipNBytes(new String(head, StandardCharsets.UTF_8).equals("\uFEFF") ? head.length : 0);
    return new BufferedReader(new InputStreamReader(bytes, charset(head)));
  }

  private static Charset charset(byte[] head) {
    return head.length >= 2 && (head[0] & head[1] & 0xFE) == 0xFE
        ? StandardCharsets.UTF_16
        : StandardCharsets.UTF_8;
  }

  private static String decode(Path file, byte[] bytes) {
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean failed =
        charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed) {
      int line = 1 + (int) decoded.chars().filter(c -> c == '\n').count();
      throw new BadInputException(file, line, "this is not UTF-8 text; save the file as UTF-8");
    }
    return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
  }
}
