package ergorelay.cli;

import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import ergorelay.mission.Endurance;
import ergorelay.plot.Plots;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fleet",
    description =
        "Says whether a scenario's fleet can go on for ever, for how long if not, and how many agents that takes.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FleetCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file (TOML).")
  private Path file;

  @Option(names = "--json", description = "Prints JSON in place of a sentence.")
  private boolean json;

  @Option(names = "--out", paramLabel = "DIR", description = "Where a chart of the rotation goes.")
  private @Nullable Path folder;

  @Override
  public void run() {
    Endurance endurance = Endurance.of(Scenarios.read(file));
    if (folder != null) {
      Plots.timeline(endurance).save(folder, "timeline");
    }
    spec.commandLine().getOut().println(json ? Results.toJson(endurance).strip() : endurance);
  }
}
