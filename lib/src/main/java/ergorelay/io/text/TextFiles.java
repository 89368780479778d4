package ergorelay.io.text;

import ergorelay.io.BadInputException;
import ergorelay.io.OutputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiPredicate;

/** Reads the files that users bring, within limits, and tells their encoding. */
public final class TextFiles {
  public static final Charset WESTERN = Charset.forName("windows-1252");

  /** The encoding of a file that is read as it comes is told from so many bytes. */
  private static final int SAMPLE = 1 << 16;

  private static final int LONGEST_LINE = 1 << 20;

  private TextFiles() {}

  public static byte[] bytes(Path file, int mostMegabytes) {
    requireWithin(file, mostMegabytes);
    return head(file, mostMegabytes << 20);
  }

  /** Returns the size in bytes. */
  public static long requireWithin(Path file, int megabytes) {
    head(file, 0);
    long size = file.toFile().length();
    if (size > (long) megabytes << 20) {
      throw new BadInputException(
          file, "the file is larger than the limit of " + megabytes + " MB");
    }
    return size;
  }

  /** Up to so many bytes from the start. */
  public static byte[] head(Path file, int length) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(
          file,
          Files.isDirectory(file)
              ? "this is a folder, not a file"
              : "this is a pipe or a device; save its content to a file first");
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return bytes.readNBytes(length);
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
  }

  /** Hands over each line with its number, whatever ends it. Stops when told false. */
  public static void lines(Path file, BiPredicate<String, Integer> use) {
    Charset charset = charset(head(file, SAMPLE));
    try (Reader reader = new InputStreamReader(Files.newInputStream(file), charset)) {
      char[] block = new char[SAMPLE];
      StringBuilder line = new StringBuilder();
      int number = 1;
      char last = 0;
      for (int count = reader.read(block); count > 0; count = reader.read(block)) {
        for (int i = 0; i < count; last = block[i++]) {
          if (block[i] == '\r' || (block[i] == '\n' && last != '\r')) {
            if (!use.test(line.toString(), number++)) {
              return;
            }
            line.setLength(0);
          } else if (block[i] != '\n' && block[i] != '\uFEFF') {
            line.append(block[i]);
          }
        }
        if (line.length() > LONGEST_LINE) {
          throw new BadInputException(
              file, number, "this line is longer than the limit of a million characters");
        }
      }
      boolean unused = use.test(line.toString(), number);
    } catch (IOException e) {
      throw new BadInputException(file, OutputFiles.causeOf(e));
    }
  }

  /**
   * UTF-16 shows by its mark or its zeros. What is not UTF-8 is taken for the commonest code page.
   */
  public static Charset charset(byte[] head) {
    if (head.length >= 4
        && ((head[0] & head[1] & 0xFE) == 0xFE || (head[0] == 0) != (head[1] == 0))
        && (head[2] != 0 || head[3] != 0)) {
      return head[0] == 0 || head[0] == (byte) 0xFE
          ? StandardCharsets.UTF_16BE
          : StandardCharsets.UTF_16LE;
    }
    boolean marked =
        head.length >= 3 && new String(head, 0, 3, StandardCharsets.UTF_8).equals("\uFEFF");
    return marked
            || !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError()
        ? StandardCharsets.UTF_8
        : WESTERN;
  }
}
