package ergorelay.io;

import ergorelay.io.scenario.ScenarioKeys;
import ergorelay.mission.Scenario;
import ergorelay.mission.TargetChange;
import ergorelay.validation.Internal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Reads and writes scenario files. */
public final class Scenarios {

  private Scenarios() {}

  /** Throws {@link BadInputException} if the file cannot be used. */
  public static Scenario read(String file) {
    return read(Path.of(file));
  }

  /** Throws {@link BadInputException} if the file cannot be used. */
  public static Scenario read(Path file) {
    return read(file, Map.of());
  }

  /**
   * The same, with some keys given other values, such as {@code "battery.capacity"} and {@code
   * "0.3"}. A key within a list, such as {@code agents.max_speed}, is set for all of it.
   */
  public static Scenario read(Path file, Map<String, String> overrides) {
    return ScenarioKeys.read(file, overrides);
  }

  /**
   * Writes a file that reads back as the same scenario, with every default spelt out. A target of
   * cells or points goes beside it, as {@code NAME-target.csv}, or with the horizon of a change
   * after it. Dynamics, constraints and targets defined in Java are refused.
   */
  public static void write(Scenario scenario, Path file) {
    files(scenario, String.valueOf(file.getFileName()))
        .forEach((name, text) -> OutputFiles.write(file.resolveSibling(name), text));
  }

  /** The content of a scenario's files by name, with the one so named last. */
  @Internal
  public static Map<String, String> files(Scenario scenario, String name) {
    IntFunction<String> targetFile =
        horizon ->
            name.replaceFirst("\\.toml$", "")
                + "-target"
                + (horizon == 0 ? "" : "-" + horizon)
                + ".csv";
    Map<String, String> files = new LinkedHashMap<>();
    IntStream.concat(IntStream.of(0), scenario.changes().stream().mapToInt(TargetChange::horizon))
        .forEach(
            horizon ->
                Targets.toCsv(scenario.at(horizon).target())
                    .ifPresent(csv -> files.put(targetFile.apply(horizon), csv)));
    files.put(name, ScenarioKeys.toToml(scenario, targetFile));
    return files;
  }
}
