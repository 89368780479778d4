package ergorelay.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ergorelay.battery.Log;
import ergorelay.crazyflie.CompressedFormat;
import ergorelay.crazyflie.Curve;
import ergorelay.crazyflie.ExportedSortie;
import ergorelay.crazyflie.Format;
import ergorelay.crazyflie.PlannedSortie;
import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Require;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the sorties of a result folder, and writes them out for drones. */
public final class Exports {
  /** Seconds between waypoints, at most. */
  private static final double WAYPOINT_STEP = 0.1;

  private Exports() {}

  /** The sorties that {@code plan} wrote. Refuses a plan that breaks a constraint. */
  public static List<PlannedSortie> sorties(Path folder) {
    requireNoFault(folder.resolve("summary.json"));
    List<CsvFile.Row> rows = CsvFile.read(folder.resolve("trajectories.csv"));
    List<String> header = rows.get(0).cells();
    int[] axes =
        Stream.of("x", "y", "z").mapToInt(header::indexOf).filter(column -> column >= 0).toArray();
    if (axes.length == 0
        || Collections.indexOfSubList(header, List.of("horizon", "agent", "t")) != 0) {
      throw rows.get(0).error("the header must begin horizon,agent,t,x");
    }
    if (rows.size() == 1) {
      throw rows.get(0).error("no horizon was planned");
    }
    Map<List<String>, List<CsvFile.Row>> groups =
        rows.stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    row -> List.of(row.cell(0), row.cell(1)),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return groups.values().stream()
        .map(
            knots -> {
              CsvFile.Row first = knots.get(0);
              double duration = knots.get(knots.size() - 1).number(2) - first.number(2);
              for (int knot = 0; knot < knots.size(); knot++) {
                if (!(duration > 0
                    && Math.abs(
                            knots.get(knot).number(2)
                                - first.number(2)
                                - duration * knot / (knots.size() - 1))
                        < 1e-3)) {
                  throw knots
                      .get(knot)
                      .error(
                          "a sortie's rows must be evenly spaced in time; the file may be cut or edited");
                }
              }
              return new PlannedSortie(
                  (int) first.amount(0),
                  first.cell(1),
                  new Trajectory(
                      duration,
                      knots.stream()
                          .map(row -> Arrays.stream(axes).mapToDouble(row::number).toArray())
                          .toArray(double[][]::new)));
            })
        .toList();
  }

  private static void requireNoFault(Path summary) {
    JsonNode root;
    try {
      root = new ObjectMapper().readTree(TextFiles.read(summary));
    } catch (IOException e) {
      throw new BadInputException(summary, "this is not valid JSON");
    }
    if (root.path("format").asInt() != Summary.FORMAT) {
      throw new BadInputException(
          summary, "this release reads results of format " + Summary.FORMAT);
    }
    for (JsonNode horizon : root.path("horizons")) {
      if (!horizon.path("feasible").asBoolean()) {
        throw new BadInputException(
            summary,
            "horizon "
                + horizon.path("horizon")
                + " must not be flown: "
                + horizon.path("faults").path(0).asText());
      }
    }
  }

  /** Writes a file for each, named as {@link #fileName} says. */
  public static void write(List<ExportedSortie> sorties, Path folder) {
    Require.that(
        sorties.stream().map(sortie -> fileName(sortie).toLowerCase(Locale.ROOT)).distinct().count()
            == sorties.size(),
        "agents",
        "two agents' names give the same file name; rename one");
    sorties.forEach(sortie -> OutputFiles.write(folder.resolve(fileName(sortie)), bytes(sortie)));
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
