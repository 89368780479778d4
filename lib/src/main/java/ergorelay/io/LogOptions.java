package ergorelay.io;

import ergorelay.io.logs.Column;
import ergorelay.io.logs.Quantity;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Settles what a log leaves open. Each choice has an option of the same name on the command line.
 * Options are immutable; each {@code with} method returns a copy.
 */
public final class LogOptions {
  /** The sign that a log gives to a discharge current. */
  public enum Discharge {
    POSITIVE,
    NEGATIVE
  }

  private Map<Quantity, String> columns = Map.of();
  private Map<Quantity, String> units = Map.of();
  private Optional<Discharge> discharge = Optional.empty();
  private OptionalDouble rate = OptionalDouble.empty();

  /** Leaves everything to the reader. */
  public LogOptions() {}

  /**
   * Names a column.
   *
   * @param quantity time, voltage, current, x, y or z
   * @param column its heading, or its number counted from 1
   */
  public LogOptions withColumn(String quantity, String column) {
    return copy(o -> o.columns = plus(columns, Quantity.named(quantity), column));
  }

  /** Gives the unit of one of those quantities, such as ms, mV, mA or mm. */
  public LogOptions withUnit(String quantity, String unit) {
    Quantity named = Quantity.named(quantity);
    Require.that(
        named.factor(unit).isPresent(),
        "unit",
        "the unit of %s must be one of %s, not %s",
        quantity,
        named.units(),
        unit);
    return copy(o -> o.units = plus(units, named, unit));
  }

  public LogOptions withDischarge(Discharge sign) {
    return copy(o -> o.discharge = Optional.of(sign));
  }

  /** Rows per second, in place of a time column. */
  public LogOptions withRate(double hertz) {
    return copy(o -> o.rate = OptionalDouble.of(Require.positive("rate", hertz)));
  }

  /** A copy that names no column beyond these, for a file that holds only part of a log. */
  @Internal
  public LogOptions withColumnsOf(List<Column> offered) {
    Map<Quantity, String> kept = new TreeMap<>(columns);
    kept.keySet().retainAll(offered.stream().map(column -> column.quantity).toList());
    return copy(o -> o.columns = kept);
  }

  @Internal
  public Map<Quantity, String> columns() {
    return columns;
  }

  @Internal
  public Optional<String> unit(Quantity quantity) {
    return Optional.ofNullable(units.get(quantity));
  }

  @Internal
  public Optional<Discharge> discharge() {
    return discharge;
  }

  @Internal
  public OptionalDouble rate() {
    return rate;
  }

  private static Map<Quantity, String> plus(Map<Quantity, String> map, Quantity key, String value) {
    Map<Quantity, String> more = new TreeMap<>(map);
    more.put(key, value);
    return more;
  }

  private LogOptions copy(Consumer<LogOptions> change) {
    LogOptions copy = new LogOptions();
    copy.columns = columns;
    copy.units = units;
    copy.discharge = discharge;
    copy.rate = rate;
    change.accept(copy);
    return copy;
  }
}
