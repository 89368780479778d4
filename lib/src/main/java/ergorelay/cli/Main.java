package ergorelay.cli;

import ergorelay.io.BadInputException;
import ergorelay.solver.IpoptMissingException;
import ergorelay.validation.Internal;
import ergorelay.validation.InvalidValueException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code ergorelay.jar}. */
@Command(
    name = "ergorelay",
    description = "Energy-aware ergodic search for teams of drones.",
    version = "ergorelay 0.1.0",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      NewCommand.class,
      PlanCommand.class,
      FleetCommand.class,
      SimulateCommand.class,
      StudyCommand.class,
      BatteryCommand.class,
      LogCommand.class,
      ExportCommand.class,
      LiveCommand.class,
      ReportCommand.class,
      FiguresCommand.class
    })
@Internal
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int CANNOT_FLY = 3;
  static final int NO_PLAN = 4;

  private Main() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (AsciiLocale.isInTheWay(arguments)) {
      System.exit(AsciiLocale.restart());
    }
    System.setProperty("java.awt.headless", "true");
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err));
    HelpExamples.addTo(line);
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "error: out of memory; use fewer knots or frequencies, or give Java more with -Xmx");
      return FAILED;
    }
  }

  private static int report(Exception failure, PrintWriter err) {
    boolean badInput =
        failure instanceof BadInputException || failure instanceof InvalidValueException;
    err.println(
        "error: "
            + (badInput
                    || failure instanceof UncheckedIOException
                    || failure instanceof IpoptMissingException
                ? failure.getMessage()
                : failure));
    return badInput ? BAD_INPUT : FAILED;
  }
}
