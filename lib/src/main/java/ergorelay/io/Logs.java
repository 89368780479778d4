package ergorelay.io;

import ergorelay.battery.ChargeTrack;
import ergorelay.battery.Log;
import ergorelay.battery.Prediction;
import ergorelay.io.logs.CsvLog;
import ergorelay.io.logs.LogBlocks;
import ergorelay.io.logs.LogUnits;
import ergorelay.io.logs.RawLog;
import ergorelay.io.logs.SdCardLog;
import ergorelay.io.text.Decimals;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads battery and flight logs, and writes them and what is made of them as tidy CSV. */
public final class Logs {
  private Logs() {}

  /**
   * Throws {@link BadInputException} if the file cannot be used. The log's notes say what was
   * assumed.
   */
  public static Log read(String file) {
    return read(Path.of(file), new LogOptions());
  }

  /**
   * Reads a cycler's export, a drone's CSV, an SD-card log, a Crazyswarm trajectory, or a folder of
   * the log blocks that cfclient wrote during one connection.
   */
  public static Log read(Path file, LogOptions options) {
    return BadInputException.blaming(file, () -> parse(file, options));
  }

  private static Log parse(Path file, LogOptions options) {
    if (Files.isDirectory(file)) {
      return LogBlocks.read(file, options);
    }
    if (CrazyswarmFiles.isOne(file)) {
      return Exports.asLog(String.valueOf(file.getFileName()), CrazyswarmFiles.read(file), 0.01)
          .withNote("a Crazyswarm trajectory at 100 rows per second: setpoints, not a flight");
    }
    RawLog raw = SdCardLog.isOne(file) ? SdCardLog.read(file, options) : CsvLog.read(file, options);
    return LogUnits.settle(raw, options);
  }

  /** The column t, and whichever of voltage, current, x, y and z the log has. */
  public static void print(Log log, Consumer<String> lines) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Arrays.stream(Log.Signal.values())
        .filter(log::has)
        .forEach(signal -> columns.put(signal.toString(), log.values(signal)));
    print(log, List.copyOf(columns.keySet()), List.copyOf(columns.values()), lines);
  }

  /** As {@link #print}, under a first line that says so if the log is simulated. */
  public static void write(Log log, Path file) {
    StringBuilder text =
        new StringBuilder(
            log.isSimulated() ? "# Simulated by Ergorelay. This is no measurement.\n" : "");
    print(log, line -> text.append(line).append('\n'));
    OutputFiles.write(file, text.toString());
  }

  /** The columns t, voltage, predicted and soc. */
  public static void write(Prediction prediction, Path file) {
    write(
        prediction.log(),
        List.of("voltage", "predicted", "soc"),
        List.of(prediction.log().voltage(), prediction.predicted(), prediction.soc()),
        prediction.isSimulated(),
        file);
  }

  /** The columns t, soc and soc_std. */
  public static void write(ChargeTrack track, Path file) {
    write(
        track.log(),
        List.of("soc", "soc_std"),
        List.of(track.soc(), track.deviation()),
        track.isSimulated(),
        file);
  }

  private static void write(
      Log log, List<String> names, List<double[]> columns, boolean simulated, Path file) {
    StringBuilder text = new StringBuilder();
    // As a column, since programs expect the header on the first line.
    print(
        log,
        names,
        columns,
        line -> {
          String label = !simulated ? "" : text.isEmpty() ? ",simulated" : ",true";
          text.append(line).append(label).append('\n');
        });
    OutputFiles.write(file, text.toString());
  }

  private static void print(
      Log log, List<String> names, List<double[]> columns, Consumer<String> lines) {
    lines.accept("t," + String.join(",", names));
    double[] time = log.time();
    for (int row = 0; row < time.length; row++) {
      StringBuilder line = new StringBuilder(Decimals.of(time[row], 6));
      for (double[] column : columns) {
        line.append(',').append(Decimals.of(column[row], 6));
      }
      lines.accept(line.toString());
    }
  }
}
