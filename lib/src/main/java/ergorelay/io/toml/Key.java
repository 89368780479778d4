package ergorelay.io.toml;

import ergorelay.validation.InvalidValueException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One key of a TOML table: its name, how it is read and what is written for it.
 *
 * @param <B> what reading builds up
 * @param <V> the finished value, which is written
 * @param inner the dotted names of the keys within it, if it is a table or a list of tables
 * @param writer gives nothing if the key is left out
 */
public record Key<B, V>(
    String name,
    List<String> inner,
    BiFunction<B, TomlSection, B> reader,
    Function<V, Optional<?>> writer) {

  /** A key that sets one value, if the file has it. */
  public static <B, V, T> Key<B, V> of(
      String name,
      BiFunction<TomlSection, String, T> type,
      Function<V, ?> getter,
      BiFunction<B, T, B> setter) {
    return new Key<>(
        name,
        List.of(),
        (built, table) -> {
          try {
            return table.has(name) ? setter.apply(built, type.apply(table, name)) : built;
          } catch (InvalidValueException e) {
            throw table.error(name, e.reason());
          }
        },
        value -> optional(getter.apply(value)));
  }

  public static <B, V> Key<B, V> number(
      String name, Function<V, ?> getter, BiFunction<B, Double, B> setter) {
    return of(name, TomlSection::number, getter, setter);
  }

  public static <B, V> Key<B, V> count(
      String name, Function<V, ?> getter, BiFunction<B, Integer, B> setter) {
    return of(name, TomlSection::count, getter, setter);
  }

  public static <B, V> Key<B, V> flag(
      String name, Function<V, ?> getter, BiFunction<B, Boolean, B> setter) {
    return of(name, TomlSection::flag, getter, setter);
  }

  public static <B, V, E> Key<B, V> choice(
      String name, E[] choices, Function<V, ?> getter, BiFunction<B, E, B> setter) {
    return of(name, (table, key) -> table.choice(key, choices), getter, setter);
  }

  /** A key that makes sense only with others, and is read where the value is made of them. */
  public static <B, V> Key<B, V> part(String name, Function<V, ?> getter) {
    return new Key<>(
        name, List.of(), (built, table) -> built, value -> optional(getter.apply(value)));
  }

  /** A table whose keys belong to the same value. */
  public static <B, V> Key<B, V> table(String name, KeyTable<B, V> keys) {
    return table(name, keys, value -> value, (built, table) -> keys.read(table, () -> built));
  }

  /** A table that holds a value of its own. */
  public static <B, V, T> Key<B, V> table(
      String name,
      KeyTable<?, T> keys,
      Function<V, T> getter,
      BiFunction<B, TomlSection, B> reader) {
    return new Key<>(
        name,
        keys.names(),
        (built, table) -> reader.apply(built, table.section(name)),
        value -> Optional.of(keys.write(getter.apply(value))));
  }

  /**
   * A list of tables.
   *
   * @param maker makes an item from its parts and its number, counted from 1
   */
  public static <B, V, T> Key<B, V> list(
      String name,
      KeyTable<T, T> keys,
      BiFunction<TomlSection, Integer, T> maker,
      Function<V, List<T>> getter,
      BiFunction<B, List<T>, B> setter) {
    return new Key<>(
        name,
        keys.names(),
        (built, table) ->
            setter.apply(
                built,
                table.each(
                    name, (item, number) -> keys.read(item, () -> maker.apply(item, number)))),
        value ->
            Optional.of(
                new TomlText.Tables(getter.apply(value).stream().map(keys::write).toList())));
  }

  /** The same key, read by a function of its whole table whether or not the file has it. */
  public Key<B, V> readBy(BiFunction<B, TomlSection, B> other) {
    return new Key<>(name, inner, other, writer);
  }

  /** The same key, written only for some values. */
  public Key<B, V> when(Predicate<V> written) {
    return new Key<>(
        name, inner, reader, value -> written.test(value) ? writer.apply(value) : Optional.empty());
  }

  /** The same key, where the keys within it are those of another table and are listed there. */
  public Key<B, V> unlisted() {
    return new Key<>(name, List.of(), reader, writer);
  }

  private static Optional<?> optional(Object value) {
    return value instanceof Optional<?> maybe ? maybe : Optional.of(value);
  }
}
