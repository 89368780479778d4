package ergorelay.io;

import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.ergodic.Trajectory;
import ergorelay.io.results.ResultReader;
import ergorelay.io.results.Summary;
import ergorelay.io.text.Decimals;
import ergorelay.io.text.Json;
import ergorelay.mission.Endurance;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Outcome;
import ergorelay.mission.Sortie;
import ergorelay.search.HiddenObject;
import ergorelay.validation.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a planned mission to a folder, and reads it back. */
public final class Results {
  /** The names of all that a result may hold, its charts too. */
  private static final String OWNED =
      "scenario\\.toml|scenario-target(-\\d+)?\\.csv|(trajectories|states|objects)\\.csv|summary\\.json|(horizons|charge|voltage|timeline|swath|found)\\.(svg|png)|mission\\.gif";

  private Results() {}

  /** Throws {@link BadInputException} if the folder cannot be used. */
  public static Mission read(String folder) {
    return read(Path.of(folder));
  }

  /** The mission that was written, with its paths checked again against every constraint. */
  public static Mission read(Path folder) {
    OutputFolder.settle(folder);
    return ResultReader.read(folder);
  }

  /**
   * Writes {@code trajectories.csv}, {@code scenario.toml} and {@code summary.json}, and {@code
   * states.csv} if some agent's path does not tell its state and control. They replace an earlier
   * result all together. If that was complete and this is not, it is kept in {@code previous}.
   */
  public static void write(Mission mission, Path folder) {
    write(mission, folder, stage -> {});
  }

  /** The same, with more files that a writer puts into the folder that it is given. */
  @Internal
  public static void write(Mission mission, Path folder, Consumer<Path> more) {
    OutputFolder.replace(
        folder,
        OWNED,
        stage -> {
          Scenarios.write(mission.scenario(), stage.resolve("scenario.toml"));
          writeTrajectories(mission, stage.resolve("trajectories.csv"));
          if (!mission.sorties().stream().allMatch(sortie -> sortie.agent().vehicle().isPlain())) {
            writeStates(mission, stage.resolve("states.csv"));
          }
          OutputFiles.write(stage.resolve("summary.json"), Summary.toJson(mission));
          more.accept(stage);
          if (mission.outcome() != Outcome.COMPLETE && ResultReader.isComplete(folder)) {
            OutputFolder.copy(folder, OWNED, folder.resolve("previous"));
          }
        });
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
                        decimal(sortie.start() + path.time(knot)));
                row.accept(Stream.concat(place, columns.apply(sortie, knot)));
              }
            }
          }
        });
  }

  /**
   * Writes a row for each object: where it is, when it appears, and when it is detected, if it is.
   */
  @Internal
  public static void write(List<HiddenObject> objects, Path file) {
    int dimension = objects.get(0).position().length;
    OutputFiles.writeCsv(
        file,
        row -> {
          row.accept(
              Stream.concat(
                  Stream.of("x", "y", "z").limit(dimension),
                  Stream.of("appears", "detected", "simulated")));
          for (HiddenObject object : objects) {
            String detected =
                object.detected().isPresent() ? decimal(object.detected().getAsDouble()) : "";
            row.accept(
                Stream.concat(
                    cells(object.position(), dimension),
                    Stream.of(decimal(object.appears()), detected, "true")));
          }
        });
  }

  /** The answer of the command {@code fleet}. */
  @Internal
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
