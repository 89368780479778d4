package ergorelay.io.toml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** All keys of one TOML table, in the order in which they are read and written. See {@link Key}. */
public record KeyTable<B, V>(List<Key<B, V>> keys) {
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only copied.
  public static <B, V> KeyTable<B, V> of(Key<B, V>... keys) {
    return new KeyTable<>(List.of(keys));
  }

  public KeyTable<B, V> and(Key<B, V> key) {
    return new KeyTable<>(Stream.concat(keys.stream(), Stream.of(key)).toList());
  }

  /** Refuses a table that has other keys. */
  public TomlSection checked(TomlSection table) {
    return table.allow(keys.stream().map(Key::name).toArray(String[]::new));
  }

  /** Makes a start, and changes it by each key that the table has. Other keys are refused. */
  public B read(TomlSection table, Supplier<B> start) {
    return apply(table, checked(table).build(start));
  }

  /** The same, where the table has further keys that are read elsewhere. */
  public B apply(TomlSection table, B start) {
    B built = start;
    for (Key<B, V> key : keys) {
      built = key.reader().apply(built, table);
    }
    return built;
  }

  public TomlText.Subtable write(V value) {
    Map<String, Object> entries = new LinkedHashMap<>();
    keys.forEach(
        key -> key.writer().apply(value).ifPresent(written -> entries.put(key.name(), written)));
    return new TomlText.Subtable(entries);
  }

  /** The dotted name of every key that holds a value. */
  public List<String> names() {
    return keys.stream()
        .flatMap(
            key ->
                key.inner().isEmpty()
                    ? Stream.of(key.name())
                    : key.inner().stream().map(inner -> key.name() + "." + inner))
        .toList();
  }
}
