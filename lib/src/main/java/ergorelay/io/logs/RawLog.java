package ergorelay.io.logs;

import ergorelay.io.BadInputException;
import ergorelay.io.LogOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A log's columns as its file has them.
 *
 * @param notes what was assumed so far
 */
public record RawLog(
    Path file, Map<Quantity, Column> columns, List<String> notes, boolean simulated) {
  static final int MOST_ROWS = 10_000_000;

  /** One column for each quantity. Refuses what is ambiguous or missing, and names the option. */
  static Map<Quantity, Column> choose(
      List<Column> offered, LogOptions options, Function<String, BadInputException> error) {
    Map<Quantity, Column> columns = new TreeMap<>();
    for (Column column : offered) {
      Column rival = columns.put(column.quantity, column);
      if (rival != null) {
        throw error.apply(
            "both \""
                + rival.heading
                + "\" and \""
                + column.heading
                + "\" may be the "
                + column.quantity
                + "; choose with --column "
                + column.quantity
                + "=NAME");
      }
    }
    options
        .columns()
        .forEach(
            (quantity, name) -> {
              if (!columns.containsKey(quantity) && quantity != Quantity.TIME) {
                throw error.apply("there is no column \"" + name + "\" for the " + quantity);
              }
            });
    return columns;
  }
}
