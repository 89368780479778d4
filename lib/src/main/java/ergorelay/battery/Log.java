package ergorelay.battery;

import ergorelay.validation.Internal;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What was recorded of a battery or a flight, in SI units. Time counts from the first row, and
 * discharge is positive. A row's current acts over the interval that ends at it.
 */
public final class Log {
  /** What a log may hold besides time. */
  public enum Signal {
    VOLTAGE,
    CURRENT,
    X,
    Y,
    Z;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final String name;
  private final double origin;
  private final double[] time;
  private final Map<Signal, double[]> signals;
  private final List<String> notes;
  private final boolean simulated;
  private final boolean currentIsStated;

  private Log(
      String name,
      double origin,
      double[] time,
      Map<Signal, double[]> signals,
      List<String> notes,
      boolean simulated,
      boolean currentIsStated) {
    this.name = name;
    this.origin = origin;
    this.time = time;
    this.signals = signals;
    this.notes = notes;
    this.simulated = simulated;
    this.currentIsStated = currentIsStated;
  }

  /** A log with no signals yet. Its times, in seconds, may repeat but not fall. */
  public static Log of(String name, double[] seconds) {
    Require.that(seconds.length >= 2, "log", "%s: a log needs two or more rows", name);
    double[] time = Require.finite("time", seconds);
    for (int row = 1; row < time.length; row++) {
      if (seconds[row] < seconds[row - 1]) {
        throw new InvalidValueException("log", name + ": time runs backwards in row " + (row + 1));
      }
      time[row] -= seconds[0];
    }
    time[0] = 0;
    return new Log(name, seconds[0], time, Map.of(), List.of(), false, false);
  }

  public Log with(Signal signal, double[] values) {
    Require.that(
        values.length == rows(),
        "log",
        "%s: %d rows need as many values of %s, not %d",
        name,
        rows(),
        signal,
        values.length);
    Map<Signal, double[]> more = new TreeMap<>(signals);
    more.put(signal, Require.finite(signal.toString(), values));
    return new Log(
        name, origin, time, more, notes, simulated, currentIsStated && signal != Signal.CURRENT);
  }

  /** A copy that also tells of something assumed. */
  @Internal
  public Log withNote(String note) {
    return new Log(
        name,
        origin,
        time,
        signals,
        Stream.concat(notes.stream(), Stream.of(note)).toList(),
        simulated,
        currentIsStated);
  }

  /** A copy whose first row fell at so many seconds on some clock. */
  public Log withOrigin(double seconds) {
    return new Log(name, seconds, time, signals, notes, simulated, currentIsStated);
  }

  /** A copy that is labelled simulated wherever it shows. */
  public Log asSimulated() {
    return new Log(name, origin, time, signals, notes, true, currentIsStated);
  }

  /**
   * For a drone that measures no current: this many amperes between each take-off and landing,
   * which are found in the voltage and height, and none on the ground.
   */
  public Log withFlightCurrent(double amperes) {
    return withFlightCurrent(amperes, 0);
  }

  /** The same, with a current on the ground too. */
  public Log withFlightCurrent(double amperes, double onGround) {
    Require.positive("current", amperes);
    Require.that(
        onGround >= 0 && onGround < amperes,
        "idle-current",
        "the idle current must be from 0 to below the current in flight");
    FlightFinder flights = new FlightFinder(this);
    double[] current = new double[rows()];
    Arrays.setAll(current, row -> flights.isAloft(row) ? amperes : onGround);
    Log loaded =
        with(Signal.CURRENT, current)
            .withNote(
                String.format(
                    Locale.ROOT, "%s A %s; %s A on the ground", amperes, flights, onGround));
    return new Log(name, origin, time, loaded.signals, loaded.notes, simulated, true);
  }

  /** The rows from one time to another, in seconds. */
  public Log between(double from, double to) {
    int[] kept =
        IntStream.range(0, rows()).filter(row -> time[row] >= from && time[row] <= to).toArray();
    Require.that(
        kept.length >= 2,
        "log",
        "%s: there are not two rows from %s to %s s; it lasts %.6g s",
        name,
        from,
        to,
        duration());
    UnaryOperator<double[]> cut =
        values -> Arrays.copyOfRange(values, kept[0], kept[0] + kept.length);
    Map<Signal, double[]> parts = new TreeMap<>();
    signals.forEach((signal, values) -> parts.put(signal, cut.apply(values)));
    return new Log(
        name,
        origin + time[kept[0]],
        of(name, cut.apply(time)).time,
        parts,
        notes,
        simulated,
        currentIsStated);
  }

  public String name() {
    return name;
  }

  /** The seconds that the log's own clock showed at the first row. */
  public double origin() {
    return origin;
  }

  public int rows() {
    return time.length;
  }

  /** In seconds. */
  public double duration() {
    return time[time.length - 1];
  }

  public double[] time() {
    return time.clone();
  }

  public boolean has(Signal signal) {
    return signals.containsKey(signal);
  }

  public double[] values(Signal signal) {
    return shared(signal).clone();
  }

  /** A signal between rows, on a straight line. Beyond either end it stands still. */
  public double at(Signal signal, double seconds) {
    double[] values = shared(signal);
    int row = rowBefore(seconds);
    double span = time[row + 1] - time[row];
    double share = span == 0 ? 1 : Math.max(0, Math.min(1, (seconds - time[row]) / span));
    return values[row] + share * (values[row + 1] - values[row]);
  }

  /** Whether a time lies within the log, between rows at most so many seconds apart. */
  @Internal
  public boolean covers(double seconds, double gap) {
    return seconds >= 0 && seconds <= duration() && interval(rowBefore(seconds) + 1) <= gap;
  }

  private int rowBefore(double seconds) {
    int found = Arrays.binarySearch(time, seconds);
    return Math.max(0, Math.min(rows() - 2, found < 0 ? -found - 2 : found));
  }

  public double[] voltage() {
    return values(Signal.VOLTAGE);
  }

  public double[] current() {
    return values(Signal.CURRENT);
  }

  /** What was assumed in reading it. */
  public List<String> notes() {
    return notes;
  }

  public boolean isSimulated() {
    return simulated;
  }

  boolean currentIsStated() {
    return currentIsStated;
  }

  /** Not a copy. */
  double[] shared(Signal signal) {
    double[] values = signals.get(signal);
    if (values == null) {
      throw new InvalidValueException(
          "log",
          name
              + ": the log has no "
              + signal
              + (signal == Signal.CURRENT
                  ? "; state the current in flight with --current, or withFlightCurrent in Java"
                  : ""));
    }
    return values;
  }

  double time(int row) {
    return time[row];
  }

  /** Seconds since the row before; 0 for the first. */
  double interval(int row) {
    return row == 0 ? 0 : time[row] - time[row - 1];
  }

  /** Ampere-hours drawn up to each row. */
  double[] drawn() {
    double[] current = shared(Signal.CURRENT);
    double[] drawn = new double[rows()];
    for (int row = 1; row < drawn.length; row++) {
      drawn[row] = drawn[row - 1] + current[row] * interval(row) / 3600;
    }
    return drawn;
  }

  @Override
  public String toString() {
    return String.format(
            Locale.ROOT,
            "%s%s: %d rows of %s over %.1f s",
            name,
            simulated ? " (simulated)" : "",
            rows(),
            signals.keySet().stream().map(Signal::toString).collect(Collectors.joining(", ")),
            duration())
        + notes.stream().map(note -> "\n  " + note).collect(Collectors.joining());
  }
}
