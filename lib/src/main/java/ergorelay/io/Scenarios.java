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

  /** Writes a file that reads back as the same scenario, with every default spelt out. */
  public static void write(Scenario scenario, Path file) {
    OutputFiles.write(file, ScenarioWriter.toToml(scenario));
  }
}
