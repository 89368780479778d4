package ergorelay.io.toml;

import ergorelay.io.BadInputException;
import ergorelay.validation.InvalidValueException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a TOML file. Whatever is wrong in it is reported with its line. */
public final class TomlSection {
  private final Path file;
  private final TomlTable table;
  private final String title;
  private final int line;

  /** Values that stand in place of the file's, by their dotted keys. */
  private final Map<String, Object> overrides;

  private TomlSection(
      Path file, TomlTable table, String title, int line, Map<String, Object> overrides) {
    this.overrides = overrides;
    this.file = file;
    this.table = table;
    this.title = title;
    this.line = line;
  }

  public static TomlSection read(Path file) {
    String source = TomlSource.read(file);
    TomlParseResult parsed = parse(file, source);
    if (parsed.hasErrors()) {
      TomlParseError error = parsed.errors().get(0);
      throw new BadInputException(
          file,
          error.position().line(),
          "not valid TOML: "
              + error.getMessage()
              + TomlSource.advice(source, error.position().line()));
    }
    return new TomlSection(file, parsed, "", 1, Map.of());
  }

  private static TomlParseResult parse(Path file, String source) {
    try {
      return Toml.parse(source);
    } catch (StackOverflowError e) {
      // The parser recurses, and sets no limit of its own.
      throw new BadInputException(file, "not valid TOML: brackets are nested too deeply");
    } catch (RuntimeException | AssertionError e) {
      throw new BadInputException(
          file, "not valid TOML: the parser gave up, as it does at a \\ that ends unclosed text");
    }
  }

  /** A copy with other values for some dotted keys. A value that is not TOML is taken as text. */
  public TomlSection overriding(Map<String, String> texts) {
    for (String key : table.dottedKeySet()) {
      if (!table.isArray(key)
          && texts.keySet().stream().anyMatch(varied -> startsWith(varied, key + "."))) {
        throw new BadInputException(file, key + " is a value, and has no keys of its own");
      }
    }
    Map<String, Object> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    texts.forEach(
        (key, text) -> {
          TomlParseResult parsed = parse(file, "value = " + text);
          if (values.put(
                  key, parsed.hasErrors() ? text : Objects.requireNonNull(parsed.get("value")))
              != null) {
            throw new BadInputException(file, key + " is given twice, in different letter case");
          }
        });
    return new TomlSection(file, table, title, line, values);
  }

  /** Refuses a file that says it is of another version. */
  public TomlSection requireFormat(int known) {
    if (has("format") && count("format") != known) {
      throw error(
          "format",
          "format " + count("format") + " is not known; this release reads format " + known);
    }
    return this;
  }

  /** Refuses every key but these. */
  public TomlSection allow(String... keys) {
    List<String> known = List.of(keys);
    Set<String> seen = new HashSet<>();
    for (String key : keys()) {
      String plain = key.toLowerCase(Locale.ROOT);
      if (!known.contains(plain)) {
        String hint = Spelling.suggestion(key, known);
        throw error(
            key,
            "unknown key \""
                + key
                + "\""
                + where()
                + (hint.isEmpty() ? "; known keys are " + String.join(", ", keys) : hint));
      }
      if (table.contains(List.of(key)) && !seen.add(plain)) {
        throw error(key, plain + " is given twice" + where() + ", in different letter case");
      }
    }
    return this;
  }

  /** The way to a key in this table, in whatever letter case the file has it. */
  private List<String> path(String key) {
    return List.of(
        table.contains(List.of(key))
            ? key
            : table.keySet().stream().filter(key::equalsIgnoreCase).findFirst().orElse(key));
  }

  public boolean has(String key) {
    return table.contains(path(key)) || overrides.containsKey(titleOf(key));
  }

  public List<String> keys() {
    String prefix = titleOf("");
    return Stream.concat(
            table.keySet().stream(),
            overrides.keySet().stream()
                .filter(key -> startsWith(key, prefix))
                .map(key -> key.substring(prefix.length()).split("\\.", -1)[0])
                .filter(key -> !table.contains(path(key))))
        .distinct()
        .toList();
  }

  private static boolean startsWith(String key, String prefix) {
    return key.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  public double number(String key) {
    return as(Number.class, "a number", key, value(key)).doubleValue();
  }

  public double number(String key, double otherwise) {
    return has(key) ? number(key) : otherwise;
  }

  public long wholeNumber(String key) {
    Number number = as(Number.class, "a whole number", key, value(key));
    if (number instanceof Double fraction && fraction != Math.rint(fraction)) {
      throw error(key, key + " must be a whole number, not " + number);
    }
    return number.longValue();
  }

  public int count(String key) {
    long count = wholeNumber(key);
    if (count != (int) count) {
      throw error(key, key + " is out of range: " + value(key));
    }
    return (int) count;
  }

  public boolean flag(String key) {
    return has(key) && as(Boolean.class, "true or false", key, value(key));
  }

  public String text(String key) {
    String text = as(String.class, "text in quotes", key, value(key));
    if (text.isBlank()) {
      throw error(key, key + " must not be empty");
    }
    return text;
  }

  public String text(String key, String otherwise) {
    return has(key) ? text(key) : otherwise;
  }

  public <E> E choice(String key, E[] choices) {
    String text = text(key);
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    key,
                    key
                        + " must be one of "
                        + Arrays.toString(choices)
                        + ", not \""
                        + text
                        + "\""
                        + Spelling.suggestion(
                            text, Arrays.stream(choices).map(Object::toString).toList())));
  }

  public List<String> texts(String key) {
    return has(key) ? list(String.class, "a list of names in quotes", key, value(key)) : List.of();
  }

  public double[] vector(String key) {
    return numbers("a list of numbers", key, value(key));
  }

  /** A list of numbers, or one number on its own. */
  public double[] oneOrMore(String key) {
    return !(value(key) instanceof TomlArray)
        ? new double[] {number(key)}
        : numbers("a number or a list of numbers", key, value(key));
  }

  public boolean isText(String key) {
    return value(key) instanceof String;
  }

  public boolean isNumber(String key) {
    return value(key) instanceof Number;
  }

  /** A file that is named relative to this one. */
  public Path file(String key) {
    Path named;
    try {
      named = file.resolveSibling(text(key));
    } catch (InvalidPathException e) {
      throw error(key, key + " is not a file name: " + e.getReason());
    }
    if (!Files.exists(named)) {
      throw error(key, "there is no file " + named);
    }
    return named;
  }

  public double[][] matrix(String key) {
    String wanted = "a list of rows of numbers";
    return list(TomlArray.class, wanted, key, value(key)).stream()
        .map(row -> numbers(wanted, key, row))
        .toArray(double[][]::new);
  }

  /** A table within this one. If it is absent, an empty one. */
  public TomlSection section(String key) {
    TomlTable inner =
        has(key)
            ? as(TomlTable.class, "a table, as in [" + key + "]", key, value(key))
            : Toml.parse("");
    return new TomlSection(file, inner, titleOf(key), lineOf(key), overrides);
  }

  private List<TomlSection> sections(String key) {
    if (overrides.keySet().stream().anyMatch(varied -> startsWith(varied, titleOf(key) + "."))
        && !(has(key) && value(key) instanceof TomlArray array && !array.isEmpty())) {
      throw error(key, "there is no [[" + titleOf(key) + "]] in which to set a key");
    }
    if (!has(key)) {
      return List.of();
    }
    List<TomlTable> tables =
        list(TomlTable.class, "a list of tables, as in [[" + titleOf(key) + "]]", key, value(key));
    TomlArray array = (TomlArray) value(key);
    return IntStream.range(0, tables.size())
        .mapToObj(
            i ->
                new TomlSection(
                    file, tables.get(i), titleOf(key), array.inputPositionOf(i).line(), overrides))
        .toList();
  }

  /** Reads a list of tables. The reader is told each one's number, counted from 1. */
  public <T> List<T> each(String key, BiFunction<TomlSection, Integer, T> reader) {
    List<T> items = new ArrayList<>();
    for (TomlSection item : sections(key)) {
      items.add(item.build(() -> reader.apply(item, items.size() + 1)));
    }
    return items;
  }

  /** Makes something from this table's values; a value that it refuses is traced to its line. */
  public <T> T build(Supplier<T> maker) {
    try {
      return maker.get();
    } catch (InvalidValueException e) {
      throw new BadInputException(file, lineOf(List.of(e.key().split("\\.", -1))), e.reason());
    }
  }

  public BadInputException error(String key, String cause) {
    return new BadInputException(file, lineOf(key), cause);
  }

  /** The line of the deepest part of a path that the file holds. */
  private int lineOf(List<String> path) {
    String key = path.get(0);
    Object value = table.get(path(key));
    if (path.size() > 1 && value instanceof TomlTable) {
      return section(key).lineOf(path.subList(1, path.size()));
    }
    if (path.size() > 2 && value instanceof TomlArray) {
      return sections(key).get(Integer.parseInt(path.get(1))).lineOf(path.subList(2, path.size()));
    }
    return lineOf(key);
  }

  private int lineOf(String key) {
    TomlPosition position = table.inputPositionOf(path(key));
    return position == null ? line : position.line();
  }

  private Object value(String key) {
    Object value = overrides.getOrDefault(titleOf(key), table.get(path(key)));
    if (value == null) {
      throw error(key, "missing key \"" + key + "\"" + where());
    }
    return value;
  }

  private double[] numbers(String wanted, String key, Object value) {
    return list(Number.class, wanted, key, value).stream()
        .mapToDouble(Number::doubleValue)
        .toArray();
  }

  private <T> List<T> list(Class<T> type, String wanted, String key, Object value) {
    return as(TomlArray.class, wanted, key, value).toList().stream()
        .map(item -> as(type, wanted, key, item))
        .toList();
  }

  private <T> T as(Class<T> type, String wanted, String key, Object value) {
    // A spreadsheet or a template may put a number in quotes.
    if (type.equals(Number.class)
        && value instanceof String text
        && text.matches("[+-]?\\d{1,15}(\\.\\d+)?([eE][+-]?\\d+)?")) {
      return type.cast(Double.valueOf(text));
    }
    if (!type.isInstance(value)) {
      throw error(key, key + " must be " + wanted);
    }
    return type.cast(value);
  }

  private String titleOf(String key) {
    return title.isEmpty() ? key : title + "." + key;
  }

  private String where() {
    return title.isEmpty() ? "" : " in [" + title + "]";
  }
}
