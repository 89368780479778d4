package ergorelay.cli;

import ergorelay.battery.Log;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The stated current, for logs that measure none. */
final class LoadFlags {
  @Option(
      names = "--current",
      paramLabel = "A",
      description =
          "The current in flight, for a log that has none. A model has its own by default.")
  private @Nullable Double current;

  @Option(
      names = "--idle-current",
      paramLabel = "A",
      description = "The current on the ground then. By default 0.")
  private double idle;

  /**
   * The log with its own current, or else with the stated one or the usual one, if there is any.
   */
  Log loaded(Log log, OptionalDouble usual) {
    if (log.has(Log.Signal.CURRENT)) {
      return current == null ? log : log.withNote("its own current is used, and not --current");
    }
    OptionalDouble amperes = current == null ? usual : OptionalDouble.of(current);
    return amperes.isPresent() ? log.withFlightCurrent(amperes.getAsDouble(), idle) : log;
  }
}
