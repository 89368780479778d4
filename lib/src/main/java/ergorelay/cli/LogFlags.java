package ergorelay.cli;

import ergorelay.battery.Log;
import ergorelay.io.BadInputException;
import ergorelay.io.LogOptions;
import ergorelay.io.Logs;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a log. */
final class LogFlags {
  @Option(
      names = "--column",
      paramLabel = "WHAT=NAME",
      description = "The heading or number of the column for time, voltage, current, x, y or z.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--unit",
      paramLabel = "WHAT=UNIT",
      description = "Such as time=ms, voltage=mV or current=mA.")
  private Map<String, String> units = new LinkedHashMap<>();

  @Option(
      names = "--discharge",
      paramLabel = "SIGN",
      description = "Whether discharge is positive or negative in the log.")
  private LogOptions.@Nullable Discharge discharge;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Rows per second, for a log with no time.")
  private @Nullable Double rate;

  @Option(
      names = "--from",
      paramLabel = "S",
      description = "Leaves out the rows before so many seconds into the log.")
  private @Nullable Double from;

  @Option(names = "--to", paramLabel = "S", description = "Leaves out the rows after so many.")
  private @Nullable Double to;

  Log read(Path file) {
    Log log = Logs.read(file, options());
    return cuts() ? log.between(from == null ? 0 : from, to == null ? log.duration() : to) : log;
  }

  boolean cuts() {
    return from != null || to != null;
  }

  /**
   * For a log that comes from other equipment than the main ones: the options apply only if needed.
   */
  Log readAside(Path file) {
    try {
      return Logs.read(file, new LogOptions());
    } catch (BadInputException e) {
      return Logs.read(file, options());
    }
  }

  /** Prints what was assumed of a log, and hands it on. */
  static Log told(Log log, PrintWriter err) {
    err.println(log);
    return log;
  }

  LogOptions options() {
    LogOptions options = new LogOptions();
    for (var column : columns.entrySet()) {
      options = options.withColumn(column.getKey(), column.getValue());
    }
    for (var unit : units.entrySet()) {
      options = options.withUnit(unit.getKey(), unit.getValue());
    }
    options = discharge == null ? options : options.withDischarge(discharge);
    return rate == null ? options : options.withRate(rate);
  }
}
