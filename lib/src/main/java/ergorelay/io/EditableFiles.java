package ergorelay.io;

import ergorelay.io.text.TextFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/**
 * Texts for a folder, which a user may edit or already have. Each holds a checksum, and only a file
 * that still matches its own is replaced. Beside any other, the new text gets another name.
 */
final class EditableFiles {
  /** What a text holds in place of its checksum. */
  static final String BLANK = "checksum 00000000";

  private static final Pattern CHECKSUM = Pattern.compile("checksum [0-9a-f]{8}");
  private static final int MOST_MEGABYTES = 16;

  private final Path folder;
  private final Consumer<String> warn;
  private final Map<String, String> contents = new TreeMap<>();

  EditableFiles(Path folder, Consumer<String> warn) {
    this.folder = folder;
    this.warn = warn;
  }

  /** What to write, by file name. */
  Map<String, String> contents() {
    return contents;
  }

  /** The text that a file has now. Empty if there is none, or it cannot be read. */
  Optional<String> present(String name) {
    try {
      return Optional.of(
          new String(
              TextFiles.bytes(folder.resolve(name), MOST_MEGABYTES), StandardCharsets.UTF_8));
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  void put(String name, String text) {
    put(name, text, UnaryOperator.identity());
  }

  /** The operator takes out of a text what the caller has carried over, and so is no edit. */
  void put(String name, String text, UnaryOperator<String> checked) {
    String checksum = checksum(checked.apply(text));
    String stamped = text.replaceFirst(BLANK, checksum);
    if (isReplaceable(name, checked)) {
      contents.put(name, stamped);
    } else if (present(name).flatMap(EditableFiles::stamp).filter(checksum::equals).isEmpty()) {
      // The user's file was not made from this text, so they have yet to see it.
      String other =
          IntStream.iterate(1, count -> count + 1)
              .mapToObj(count -> name.replace(".", count == 1 ? ".new." : ".new" + count + "."))
              .filter(
                  candidate ->
                      isReplaceable(candidate, UnaryOperator.identity())
                          || present(candidate).filter(stamped::equals).isPresent())
              .findFirst()
              .orElseThrow();
      contents.put(other, stamped);
      warn.accept(
          folder.resolve(name) + " is yours, and was left as it is; this export's is " + other);
    }
  }

  private boolean isReplaceable(String name, UnaryOperator<String> checked) {
    return Files.notExists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)
        || present(name)
            .filter(text -> stamp(text).filter(checksum(checked.apply(text))::equals).isPresent())
            .isPresent();
  }

  private static Optional<String> stamp(String text) {
    return CHECKSUM.matcher(text).results().findFirst().map(MatchResult::group);
  }

  private static String checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(CHECKSUM.matcher(text).replaceFirst(BLANK).getBytes(StandardCharsets.UTF_8));
    return String.format(Locale.ROOT, "checksum %08x", sum.getValue());
  }
}
