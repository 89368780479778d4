package ergorelay.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Endurance;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Sortie;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a planned mission to a folder. */
public final class Results {
  private Results() {}

  /**
   * Writes {@code trajectories.csv}, {@code scenario.toml} and {@code summary.json}, and {@code
   * states.csv} if some agent's path does not tell its state and control.
   */
  public static void write(Mission mission, Path folder) {
    Scenarios.write(mission.scenario(), folder.resolve("scenario.toml"));
    writeTrajectories(mission, folder.resolve("trajectories.csv"));
    if (mission.sorties().stream().allMatch(sortie -> sortie.agent().vehicle().isPlain())) {
      OutputFiles.remove(folder.resolve("states.csv"));
    } else {
      writeStates(mission, folder.resolve("states.csv"));
    }
    OutputFiles.write(folder.resolve("summary.json"), Summary.toJson(mission));
  }

  private static void writeTrajectories(Mission mission, Path file) {
    int dimension = mission.scenario().space().dimension();
    boolean voltage = mission.scenario().tracksVoltage();
    writeTable(
        mission,
        file,
        Stream.concat(
            Stream.of("x", "y", "z").limit(dimension),
            voltage ? Stream.of("soc", "voltage") : Stream.of("soc")),
        (sortie, knot) -> {
          double time = sortie.trajectory().time(knot);
          return Stream.concat(
              cells(sortie.trajectory().point(knot), dimension),
              (voltage
                      ? Stream.of(sortie.soc(time), sortie.voltage(time))
                      : Stream.of(sortie.soc(time)))
                  .map(Results::decimal));
        });
  }

  private static void writeStates(Mission mission, Path file) {
    int states =
        mission.sorties().stream()
            .mapToInt(sortie -> sortie.motion().state(0).length)
            .max()
            .orElseThrow();
    int controls =
        mission.sorties().stream()
            .mapToInt(sortie -> sortie.motion().control(0).length)
            .max()
            .orElseThrow();
    writeTable(
        mission,
        file,
        Stream.concat(
            IntStream.rangeClosed(1, states).mapToObj(i -> "q" + i),
            IntStream.rangeClosed(1, controls).mapToObj(i -> "u" + i)),
        (sortie, knot) ->
            Stream.concat(
                cells(sortie.motion().state(knot), states),
                cells(sortie.motion().control(knot), controls)));
  }

  /** A row for each knot of each sortie, with the given columns after horizon, agent and time. */
  private static void writeTable(
      Mission mission,
      Path file,
      Stream<String> names,
      BiFunction<Sortie, Integer, Stream<String>> columns) {
    OutputFiles.writeCsv(
        file,
        row -> {
          row.accept(Stream.concat(Stream.of("horizon", "agent", "t"), names));
          for (Horizon horizon : mission.horizons()) {
            for (Sortie sortie : horizon.sorties()) {
              Trajectory path = sortie.trajectory();
              for (int knot = 0; knot < path.knots(); knot++) {
                Stream<String> place =
                    Stream.of(
                        Integer.toString(horizon.index()),
                        sortie.agent().name(),
                        decimal(horizon.start() + path.time(knot)));
                row.accept(Stream.concat(place, columns.apply(sortie, knot)));
              }
            }
          }
        });
  }

  /** The answer of the command {@code fleet}. */
  public static String toJson(Endurance endurance) {
    ObjectNode root = Json.object().put("sustainable", endurance.isSustainable());
    Json.putCount(root, "horizons_possible", endurance.horizonsPossible());
    Json.putCount(root, "minimum_agents", endurance.minimumAgents());
    return Json.text(
        root.put("agents", endurance.scenario().agents().size()).put("exact", endurance.isExact()));
  }

  /** So many cells, of which those past the values are empty. */
  private static Stream<String> cells(double[] values, int count) {
    return IntStream.range(0, count).mapToObj(i -> i < values.length ? decimal(values[i]) : "");
  }

  private static String decimal(double value) {
    return Decimals.of(value, 9);
  }
}
