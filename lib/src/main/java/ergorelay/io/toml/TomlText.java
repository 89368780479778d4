package ergorelay.io.toml;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Builds TOML text line by line. The library that parses it cannot write it. */
public final class TomlText {
  /** A table under a title of its own. Any other map is written on one line. */
  public record Subtable(Map<String, Object> entries) {}

  /** A list of such tables. */
  public record Tables(List<Subtable> items) {}

  private final StringBuilder text = new StringBuilder();

  /** A whole file. */
  public static String of(Subtable root) {
    TomlText toml = new TomlText();
    toml.putAll("", root);
    return toml.toString();
  }

  private void putAll(String prefix, Subtable content) {
    content.entries().entrySet().stream()
        .filter(entry -> isValue(entry.getValue()))
        .forEach(entry -> put(entry.getKey(), entry.getValue()));
    content
        .entries()
        .forEach(
            (key, value) -> {
              if (value instanceof Subtable inner) {
                if (inner.entries().values().stream().anyMatch(TomlText::isValue)) {
                  table(prefix + key);
                }
                putAll(prefix + key + ".", inner);
              } else if (value instanceof Tables list) {
                list.items().forEach(one -> item(prefix + key).putAll(prefix + key + ".", one));
              }
            });
  }

  private static boolean isValue(Object value) {
    return !(value instanceof Subtable || value instanceof Tables);
  }

  public TomlText table(String title) {
    text.append("\n[").append(title).append("]\n");
    return this;
  }

  /** Opens the next table of a list. */
  public TomlText item(String title) {
    return table("[" + title + "]");
  }

  public TomlText put(String key, Object value) {
    text.append(key).append(" = ").append(format(value)).append('\n');
    return this;
  }

  private static String format(Object value) {
    if (value instanceof Number || value instanceof Boolean) {
      return value.toString().replace('E', 'e').replace("Infinity", "inf");
    }
    if (value instanceof double[] vector) {
      return format(Arrays.stream(vector).boxed().toList());
    }
    if (value instanceof double[][] matrix) {
      return format(List.of(matrix));
    }
    if (value instanceof List<?> list) {
      boolean tall =
          list.size() > 4 && (list.get(0) instanceof List || list.get(0) instanceof double[]);
      List<String> items = list.stream().map(TomlText::format).toList();
      return tall
          ? "[\n  " + String.join(",\n  ", items) + ",\n]"
          : "[" + String.join(", ", items) + "]";
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> format(entry.getKey()) + " = " + format(entry.getValue()))
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    return value
        .toString()
        .codePoints()
        .mapToObj(TomlText::escape)
        .collect(Collectors.joining("", "\"", "\""));
  }

  private static String escape(int character) {
    boolean special = character == '"' || character == '\\' || Character.isISOControl(character);
    return special
        ? String.format(Locale.ROOT, "\\u%04X", character)
        : Character.toString(character);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
