package ergorelay.cli;

import ergorelay.battery.BatteryModel;
import ergorelay.battery.ChargeTrack;
import ergorelay.battery.Log;
import ergorelay.battery.Prediction;
import ergorelay.battery.SampleLogs;
import ergorelay.io.BatteryModels;
import ergorelay.io.Logs;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "battery",
    description = "Fits a battery model to logs, and runs one along a log.",
    subcommands = FitCommand.class)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BatteryCommand {
  @Spec private CommandSpec spec;

  /** The arguments of running a model along a log. */
  static final class Run {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file (TOML).")
    private Path modelFile;

    @Parameters(index = "1", paramLabel = "LOG", description = "A log of voltage.")
    private Path logFile;

    @Option(
        names = "--out",
        required = true,
        paramLabel = "CSV",
        description = "Where the result goes.")
    private Path out;

    @Option(
        names = "--soc0",
        paramLabel = "S",
        description =
            "The first state of charge, or a guess at it. By default, from the first voltage.")
    private @Nullable Double soc0;

    @Mixin private LoadFlags load;

    @Mixin private LogFlags flags;

    private Log log(BatteryModel model, PrintWriter err) throws IOException {
      Inputs.requireApart(out, Stream.of(modelFile, logFile));
      return LogFlags.told(
          load.loaded(flags.read(logFile), OptionalDouble.of(model.battery().current())), err);
    }
  }

  @Command(name = "simulate", description = "Predicts a log's voltage from its current alone.")
  void simulate(@Mixin Run run) throws IOException {
    BatteryModel model = BatteryModels.read(run.modelFile);
    Log log = run.log(model, spec.commandLine().getErr());
    Prediction prediction = run.soc0 == null ? model.simulate(log) : model.simulate(log, run.soc0);
    Logs.write(prediction, run.out);
    spec.commandLine().getOut().println(prediction);
    if (Arrays.stream(prediction.soc()).anyMatch(soc -> soc < -0.02 || soc > 1.02)) {
      spec.commandLine()
          .getErr()
          .println(
              "warning: the state of charge leaves 0 to 1, where the model does not hold; check --soc0 and the capacity");
    }
  }

  @Command(
      name = "estimate",
      description = "Tracks the state of charge along a log, by a Kalman filter.")
  void estimate(@Mixin Run run) throws IOException {
    BatteryModel model = BatteryModels.read(run.modelFile);
    Log log = run.log(model, spec.commandLine().getErr());
    ChargeTrack track = run.soc0 == null ? model.track(log) : model.track(log, run.soc0);
    Logs.write(track, run.out);
    spec.commandLine().getOut().println(track);
  }

  @Command(name = "samples", description = "Writes simulated logs to try the other commands on.")
  void samples(
      @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where they go.")
          Path folder) {
    for (Log log : SampleLogs.all()) {
      Logs.write(log, folder.resolve(log.name()));
      spec.commandLine().getOut().println(log);
    }
  }
}
