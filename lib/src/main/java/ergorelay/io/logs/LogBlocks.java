package ergorelay.io.logs;

import ergorelay.battery.Log;
import ergorelay.io.BadInputException;
import ergorelay.io.LogOptions;
import ergorelay.io.Logs;
import ergorelay.io.OutputFiles;
import ergorelay.io.text.CsvFile;
import ergorelay.validation.Require;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Merges the files that cfclient writes, one for each log block, by their timestamps. */
public final class LogBlocks {
  private static final double WRAP_SECONDS = CsvLog.WRAP / 1e3;

  private LogBlocks() {}

  public static Log read(Path folder, LogOptions options) {
    Map<Log.Signal, NavigableMap<Double, Double>> readings = new TreeMap<>();
    List<Log> blocks = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (Path file : files(folder)) {
      List<Column> offered =
          CsvFile.headings(file).stream()
              .flatMap(names -> Column.among(names, options).stream())
              .toList();
      if (offered.stream().allMatch(column -> column.quantity == Quantity.TIME)) {
        notes.add(file.getFileName() + " has no voltage, current or position, and is left out");
        continue;
      }
      Log block = Logs.read(file, options.withColumnsOf(offered));
      // One block may have been started before the timestamp wrapped, and another after.
      double laps =
          blocks.isEmpty()
              ? 0
              : Math.rint((blocks.get(0).origin() - block.origin()) / WRAP_SECONDS);
      blocks.add(block);
      block.notes().forEach(note -> notes.add(block.name() + ": " + note));
      collect(block, block.origin() + laps * WRAP_SECONDS, readings);
    }
    if (blocks.isEmpty()) {
      throw new BadInputException(
          folder, "no CSV file in this folder has a voltage, current or position");
    }
    Log merged = merge(folder, readings);
    for (String note : notes) {
      merged = merged.withNote(note);
    }
    return blocks.stream().anyMatch(Log::isSimulated) ? merged.asSimulated() : merged;
  }

  private static List<Path> files(Path folder) {
    try (Stream<Path> listed = Files.list(folder)) {
      return listed
          .filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.csv"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new BadInputException(folder, "cannot read: " + OutputFiles.causeOf(e));
    }
  }

  /** A block that was stopped and started again goes on in another file, which may not overlap. */
  private static void collect(
      Log block, double origin, Map<Log.Signal, NavigableMap<Double, Double>> readings) {
    double[] time = block.time();
    for (Log.Signal signal : Arrays.stream(Log.Signal.values()).filter(block::has).toList()) {
      NavigableMap<Double, Double> series =
          readings.computeIfAbsent(signal, key -> new TreeMap<>());
      Require.that(
          series.subMap(origin, origin + block.duration()).isEmpty(),
          "log",
          "%s and another file both give the %s at the same time; name one file, or move the other away",
          block.name(),
          signal);
      double[] values = block.values(signal);
      IntStream.range(0, time.length).forEach(row -> series.put(origin + time[row], values[row]));
    }
  }

  /** The rows are those of the densest signal, for as long as every signal was logged. */
  private static Log merge(Path folder, Map<Log.Signal, NavigableMap<Double, Double>> readings) {
    double from =
        readings.values().stream().mapToDouble(NavigableMap::firstKey).max().orElseThrow();
    double to = readings.values().stream().mapToDouble(NavigableMap::lastKey).min().orElseThrow();
    Require.that(from < to, "log", "its files share no stretch of time");
    double[] time =
        numbers(
            readings.values().stream()
                .map(series -> series.subMap(from, true, to, true).keySet())
                .max(Comparator.comparingInt(Set::size))
                .orElseThrow());
    String name = String.valueOf(folder.toAbsolutePath().normalize().getFileName());
    Log merged = Log.of(name, time);
    for (var series : readings.entrySet()) {
      Log.Signal signal = series.getKey();
      Log own =
          Log.of(name, numbers(series.getValue().keySet()))
              .with(signal, numbers(series.getValue().values()));
      merged =
          merged.with(
              signal, Arrays.stream(time).map(t -> own.at(signal, t - own.origin())).toArray());
    }
    return merged;
  }

  private static double[] numbers(Collection<Double> boxed) {
    return boxed.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
