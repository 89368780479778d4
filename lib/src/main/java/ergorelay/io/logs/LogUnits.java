package ergorelay.io.logs;

import ergorelay.battery.Log;
import ergorelay.io.BadInputException;
import ergorelay.io.LogOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Brings a log to SI units with discharge positive, and notes what that assumes. */
public final class LogUnits {
  /** Stands as the unit of times that were written as on a clock, and read as seconds. */
  static final String CLOCK = "h:mm:ss";

  private static final String DRONE_VARIABLE = "(?i).*vbat.*|(pm|kalman|stateEstimate)\\..*";

  private final RawLog raw;
  private final LogOptions options;
  private final List<String> read = new ArrayList<>();
  private double origin;

  private LogUnits(RawLog raw, LogOptions options) {
    this.raw = raw;
    this.options = options;
  }

  public static Log settle(RawLog raw, LogOptions options) {
    return new LogUnits(raw, options).log();
  }

  private Log log() {
    List<Column> signals =
        raw.columns().values().stream().filter(column -> column.quantity != Quantity.TIME).toList();
    if (signals.isEmpty()) {
      throw error(
          "no column holds a voltage, current or position; name one, as in --column voltage=NAME");
    }
    int rows = signals.get(0).count();
    if (rows < 2) {
      throw error("a log needs two or more rows");
    }
    Log log = Log.of(String.valueOf(raw.file().getFileName()), time(rows)).withOrigin(origin);
    List<String> notes = new ArrayList<>(raw.notes());
    for (Column column : signals) {
      log = log.with(column.quantity.signal(), inSi(column));
    }
    if (log.has(Log.Signal.CURRENT)) {
      boolean negative =
          options.discharge().isPresent()
              ? options.discharge().get() == LogOptions.Discharge.NEGATIVE
              : dischargeIsNegative(log);
      notes.add(
          "discharge is "
              + (negative ? "negative" : "positive")
              + " in the file"
              + (options.discharge().isEmpty()
                  ? ", going by how the voltage follows the current"
                  : ""));
      log =
          log.with(
              Log.Signal.CURRENT,
              Arrays.stream(log.current())
                  .map(amperes -> negative ? 0 - amperes : amperes)
                  .toArray());
    }
    double[] time = log.time();
    long repeats = IntStream.range(1, rows).filter(row -> time[row] == time[row - 1]).count();
    if (repeats > 0) {
      notes.add("rows that repeat a time are kept, and take none: " + repeats);
    }
    notes.add(0, String.join(", ", read));
    for (String note : notes) {
      log = log.withNote(note);
    }
    return raw.simulated() ? log.asSimulated() : log;
  }

  private double[] time(int rows) {
    Column column = raw.columns().get(Quantity.TIME);
    if (column != null) {
      return inSi(column);
    }
    double rate =
        options
            .rate()
            .orElseThrow(
                () ->
                    error(
                        "the log has no time column; give its rows per second with --rate, or name the column with --column time=NAME"));
    read.add("time from " + rate + " rows per second");
    return IntStream.range(0, rows).mapToDouble(row -> row / rate).toArray();
  }

  private double[] inSi(Column column) {
    double[] values = column.values();
    String given =
        column.unit.equals(CLOCK) ? CLOCK : options.unit(column.quantity).orElse(column.unit);
    String unit = given.isEmpty() ? guess(column, values) : given;
    double factor =
        unit.equals(CLOCK)
            ? 1
            : column
                .quantity
                .factor(unit)
                .orElseThrow(
                    () ->
                        ambiguous(
                            column,
                            "is in \"" + unit + "\", which is none of " + column.quantity.units()));
    read.add(
        column.quantity
            + " from \""
            + column.heading
            + "\" in "
            + unit
            + (given.isEmpty() ? " (assumed)" : ""));
    // Times since 1970 lose their last digits unless the first is taken off before scaling.
    double first = column.quantity == Quantity.TIME ? values[0] : 0;
    origin += first * factor;
    return Arrays.stream(values).map(value -> (value - first) * factor).toArray();
  }

  private String guess(Column column, double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    return switch (column.quantity) {
      case TIME -> guessTime(column, values);
      case VOLTAGE -> {
        if (largest > 100 && largest < 1000) {
          throw ambiguous(column, "may be in V or mV");
        }
        yield largest < 1000 ? "V" : "mV";
      }
      case CURRENT -> {
        if (largest > 200) {
          throw ambiguous(column, "may be in A or mA");
        }
        yield "A";
      }
      default -> "m";
    };
  }

  private String guessTime(Column column, double[] values) {
    double step =
        new Median()
            .evaluate(
                IntStream.range(1, values.length)
                    .mapToDouble(row -> values[row] - values[row - 1])
                    .filter(gap -> gap > 0)
                    .toArray());
    if (values[0] > 1e9) {
      return values[0] < 1e11
          ? "s"
          : values[0] < 1e14 ? "ms" : values[0] < 1e17 ? "us" : "ns"; // Since 1970.
    }
    if (column.heading.equalsIgnoreCase("t")
        || column.heading.equalsIgnoreCase("seconds")
        || !(step >= 5)) {
      return "s";
    }
    // No drone is logged once in five seconds, but a cell on a cycler may be.
    if (raw.columns().containsKey(Quantity.Z)
        || raw.columns().values().stream()
            .anyMatch(other -> other.heading.matches(DRONE_VARIABLE))) {
      return "ms";
    }
    throw ambiguous(column, "may be in s or ms");
  }

  /**
   * Tells whether discharge is negative: the voltage falls when a discharge begins, and as it
   * lasts.
   */
  private boolean dischargeIsNegative(Log log) {
    double[] amperes = log.current();
    double[] volts = log.has(Log.Signal.VOLTAGE) ? log.voltage() : new double[amperes.length];
    double largest = Arrays.stream(amperes).map(Math::abs).max().orElseThrow();
    double along = 0;
    double size = 0;
    // Over two rows, since some loggers show the voltage one row after its current.
    for (int row = 2; row < amperes.length; row++) {
      double change = amperes[row] - amperes[row - 2];
      double product = Math.abs(change) > largest / 10 ? change * (volts[row] - volts[row - 2]) : 0;
      along += product;
      size += Math.abs(product);
    }
    double drift = volts[volts.length - 1] - volts[0];
    if (largest == 0 || (size > 0 ? Math.abs(along) > 0.6 * size : Math.abs(drift) > 0.02)) {
      return size > 0 ? along > 0 : drift * Arrays.stream(amperes).sum() > 0;
    }
    throw error(
        "the voltage does not show which sign of current is discharge; say so with --discharge positive or --discharge negative");
  }

  private BadInputException ambiguous(Column column, String cause) {
    return error(
        "the "
            + column.quantity
            + " in \""
            + column.heading
            + "\" "
            + cause
            + "; say which with --unit "
            + column.quantity
            + "=UNIT");
  }

  private BadInputException error(String cause) {
    return new BadInputException(raw.file(), cause);
  }
}
