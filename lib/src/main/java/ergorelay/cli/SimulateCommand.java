package ergorelay.cli;

import ergorelay.io.OutputFiles;
import ergorelay.io.Scenarios;
import ergorelay.io.Simulations;
import ergorelay.mission.Scenario;
import ergorelay.plot.Plots;
import ergorelay.plot.Table;
import ergorelay.simulation.Simulation;
import ergorelay.validation.InvalidValueException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Flies a scenario in closed loop, with the wind, noise and events that it names.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file (TOML).")
  private Path file;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where results go.")
  private Path folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the gusts, noise and events. By default 0.")
  private long seed;

  @Option(names = "--horizons", paramLabel = "N", description = "How many horizons to fly.")
  private @Nullable Integer horizons;

  @Option(names = "--no-replan", description = "Flies a plan made beforehand, whatever happens.")
  private boolean fixed;

  @Option(names = "--animate", description = "Also writes mission.gif.")
  private boolean animate;

  @Override
  public Integer call() throws IOException {
    Scenario read =
        Scenarios.read(file).withConditions(given -> fixed ? given.withReplanning(false) : given);
    Scenario scenario = horizons == null ? read : read.withHorizons(horizons);
    Inputs.requireApart(folder.resolve("scenario.toml"), Stream.of(file));
    OutputFiles.makeFolder(folder);
    PrintWriter err = spec.commandLine().getErr();
    err.println("simulating " + scenario);
    Simulation simulation;
    try {
      simulation =
          Simulation.of(scenario, seed, horizon -> err.println("horizon " + horizon + " is flown"));
    } catch (InvalidValueException e) {
      throw new InvalidValueException(e.key(), file + ": " + e.reason());
    }
    simulation
        .notes()
        .forEach(note -> err.printf(Locale.ROOT, "%8.1f s  %s%n", note.time(), note.text()));
    Simulations.write(simulation, folder);
    Plots.timeline(simulation).save(folder, "timeline");
    Plots.snapshot(simulation, simulation.duration()).save(folder, "paths");
    Animations.saveOrRemove(animate, simulation, folder);
    spec.commandLine().getOut().println(Table.of(simulation));
    return Main.DONE;
  }
}
