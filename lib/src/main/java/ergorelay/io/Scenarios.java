package ergorelay.io;

import ergorelay.mission.Scenario;
import java.nio.file.Path;

/** Reads and writes scenario files. */
public final class Scenarios {
  /** The version of the file format. */
  static final int FORMAT = 1;

  private Scenarios() {}

  /** Throws {@link BadInputException} if the file cannot be used. */
  public static Scenario read(String file) {
    return read(Path.of(file));
  }

  /** Throws {@link BadInputException} if the file cannot be used. */
  public static Scenario read(Path file) {
    return ScenarioReader.read(file);
  }

  /**
   * Writes a file that reads back as the same scenario, with every default spelt out. A target of
   * cells or points goes beside it, as {@code NAME-target.csv}. Dynamics, constraints and targets
   * defined in Java are refused.
   */
  public static void write(Scenario scenario, Path file) {
    String targetFile =
        String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "") + "-target.csv";
    String toml = ScenarioWriter.toToml(scenario, targetFile);
    Targets.toCsv(scenario.target())
        .ifPresent(csv -> OutputFiles.write(file.resolveSibling(targetFile), csv));
    OutputFiles.write(file, toml);
  }
}
