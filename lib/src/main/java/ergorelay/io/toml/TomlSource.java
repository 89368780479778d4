package ergorelay.io.toml;

import ergorelay.io.BadInputException;
import ergorelay.io.text.Numerals;
import ergorelay.io.text.TextFiles;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a TOML file as people save and type it into what the standard asks for, line for line. */
final class TomlSource {
  /** The parser takes a hundred times a file's size in heap. */
  static final int MOST_MEGABYTES = 1;

  private static final Pattern PART =
      Pattern.compile(
          "\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|(?<comment>#.*)|(?<bare>[^\"'#]++|.)",
          Pattern.DOTALL);

  /**
   * A value that is one number, or a list parted by semicolons, has its commas free for decimals.
   */
  private static final Pattern ONE_NUMBER =
      Pattern.compile("[^=]*+=\\s*+[+-]?+\\d++,\\d++(?:[eE][+-]?+\\d++)?+\\s*+");

  private static final Pattern GROUPED = Pattern.compile("=\\s*+[+-]?+[1-9]\\d{0,2},\\d{3}\\s*+$");
  private static final Pattern FLAG = Pattern.compile("(?i)(?<==)\\s*+(true|false)\\b");

  /** Western languages have few accents in a row, and other scripts have many. */
  private static final Pattern OTHER_SCRIPT =
      Pattern.compile("\\P{ASCII}{3}|(?=\\P{ASCII}{2})(?:\\P{L}|.\\P{L})");

  private final Path file;
  private final boolean legacy;
  private boolean warned;

  private TomlSource(Path file, boolean legacy) {
    this.file = file;
    this.legacy = legacy;
  }

  static String read(Path file) {
    byte[] bytes = TextFiles.bytes(file, MOST_MEGABYTES);
    Charset charset = TextFiles.charset(bytes);
    TomlSource source = new TomlSource(file, charset.equals(TextFiles.WESTERN));
    List<String> lines = new String(bytes, charset).replace("\uFEFF", "").lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(i -> source.tidy(lines.get(i), i + 1))
        .collect(Collectors.joining("\n"));
  }

  /** What may have been meant by a line that the parser refuses. Empty if nothing comes to mind. */
  static String advice(String source, int number) {
    String line = source.lines().skip(number - 1L).findFirst().orElse("");
    if (line.matches(".*[“”„‘’«»].*")) {
      return "; use straight quotes";
    }
    if (line.contains("\\")) {
      return "; write a path with / or in single quotes";
    }
    if (line.matches("[^=]*+=\\s*+\\p{L}.*")) {
      return "; text needs quotes";
    }
    return line.matches("\\s*+[\\p{L}`][^=]*+")
        ? "; a line is key = value, and a title or remark begins with #"
        : "";
  }

  private String tidy(String line, int number) {
    StringBuilder tidy = new StringBuilder();
    for (Matcher part = PART.matcher(line); part.find() && part.group("comment") == null; ) {
      if (legacy) {
        vetCodePage(part.group(), number);
      }
      tidy.append(part.group("bare") == null ? part.group() : bare(part.group(), number));
    }
    return tidy.toString();
  }

  private String bare(String code, int number) {
    String plain =
        FLAG.matcher(Numerals.plain(code))
            .replaceAll(flag -> flag.group().toLowerCase(Locale.ROOT));
    if (GROUPED.matcher(plain).find()) {
      throw new BadInputException(
          file, number, "this comma may mark decimals or thousands; write a point, or nothing");
    }
    boolean semicolons = plain.contains(";") && plain.contains("[");
    return semicolons || ONE_NUMBER.matcher(plain).matches()
        ? plain.replaceAll("(?<=\\d),(?=\\d)", ".").replace(';', ',')
        : plain;
  }

  private void vetCodePage(String text, int number) {
    if (OTHER_SCRIPT.matcher(text).find()) {
      throw new BadInputException(
          file,
          number,
          "this is not UTF-8, and its code page cannot be told; save the file as UTF-8");
    }
    if (!warned && !StandardCharsets.US_ASCII.newEncoder().canEncode(text)) {
      warned = true;
      System.err.println(
          "warning: " + file + ":" + number + ": this is not UTF-8, and is read as Windows-1252");
    }
  }
}
