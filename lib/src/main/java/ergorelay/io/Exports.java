package ergorelay.io;

import ergorelay.battery.Log;
import ergorelay.crazyflie.CompressedFormat;
import ergorelay.crazyflie.Curve;
import ergorelay.crazyflie.ExportedSortie;
import ergorelay.crazyflie.Format;
import ergorelay.validation.Require;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes exported sorties as files for drones. */
public final class Exports {
  /** Seconds between waypoints, at most. */
  private static final double WAYPOINT_STEP = 0.1;

  private Exports() {}

  /**
   * Writes a file for each, named as {@link #fileName} says. An earlier export's files of that kind
   * go.
   */
  public static void write(List<ExportedSortie> sorties, Path folder) {
    write(sorties, folder, Map.of());
  }

  /** The same, together with other texts by their file names. */
  static void write(List<ExportedSortie> sorties, Path folder, Map<String, String> others) {
    Require.that(!sorties.isEmpty(), "sorties", "there is no sortie to write");
    Require.that(
        sorties.stream().map(sortie -> fileName(sortie).toLowerCase(Locale.ROOT)).distinct().count()
            == sorties.size(),
        "agents",
        "two agents' names give the same file name; rename one");
    OutputFolder.replace(
        folder,
        sorties.stream().allMatch(sortie -> sortie.format() == Format.CRAZYFLIE)
            ? "h\\d+-.+\\.bin"
            : earlierTables(folder),
        stage -> {
          sorties.forEach(
              sortie -> OutputFiles.write(stage.resolve(fileName(sortie)), bytes(sortie)));
          others.forEach((name, text) -> OutputFiles.write(stage.resolve(name), text));
        });
  }

  /** A pattern for an earlier export's CSV files. A timetable tells them from a user's own. */
  private static String earlierTables(Path folder) {
    String any = "h\\d+-.+\\.csv";
    return CrazyswarmFolder.listedIn(folder)
        .map(
            names ->
                names.stream()
                    .filter(name -> name.matches(any))
                    .map(Pattern::quote)
                    .collect(Collectors.joining("|")))
        .orElse(any);
  }

  /** {@code h<horizon>-<agent>.bin} or {@code .csv}. What a file name cannot hold becomes _. */
  public static String fileName(ExportedSortie sortie) {
    return "h"
        + sortie.planned().horizon()
        + "-"
        + sortie.planned().agent().replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "_")
        + (sortie.format() == Format.CRAZYFLIE ? ".bin" : ".csv");
  }

  /** The content of a sortie's file. */
  public static byte[] bytes(ExportedSortie sortie) {
    if (sortie.format() == Format.CRAZYFLIE) {
      return CompressedFormat.pack(sortie.curve());
    }
    StringBuilder text = new StringBuilder();
    if (sortie.format() == Format.CRAZYSWARM) {
      text.append(CrazyswarmFiles.toCsv(sortie.curve()));
    } else {
      // A whole number to each leg, so that the plan's own knots are among them.
      double leg = sortie.planned().path().time(1);
      Logs.print(
          asLog(fileName(sortie), sortie.curve(), leg / Math.ceil(leg / WAYPOINT_STEP - 1e-9)),
          line -> text.append(line).append('\n'));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** A curve's position every so many seconds, and at its end. */
  static Log asLog(String name, Curve curve, double step) {
    double[] time =
        IntStream.rangeClosed(0, (int) Math.ceil(curve.duration() / step - 1e-6))
            .mapToDouble(row -> Math.min(curve.duration(), row * step))
            .toArray();
    double[][] points = Arrays.stream(time).mapToObj(curve::at).toArray(double[][]::new);
    IntFunction<double[]> axis =
        number -> Arrays.stream(points).mapToDouble(point -> point[number]).toArray();
    return Log.of(name, time)
        .with(Log.Signal.X, axis.apply(0))
        .with(Log.Signal.Y, axis.apply(1))
        .with(Log.Signal.Z, axis.apply(2));
  }
}
