package ergorelay.cli;

import ergorelay.battery.Log;
import ergorelay.io.Logs;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "log",
    description =
        "Prints a battery or flight log as tidy CSV in SI units, and says what it assumed.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class LogCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "LOG",
      description =
          "A cycler's export, a drone's CSV, an SD-card log, or a folder of cfclient's log blocks.")
  private Path file;

  @Mixin private LogFlags flags;

  @Override
  public void run() {
    Log log = flags.read(file);
    spec.commandLine().getErr().println(log);
    PrintWriter out = spec.commandLine().getOut();
    Logs.print(log, line -> out.write(line + "\n"));
    out.flush();
  }
}
