package ergorelay.cli;

import ergorelay.battery.BatteryFit;
import ergorelay.battery.BatteryFitter;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Log;
import ergorelay.battery.OpenCircuitCurve;
import ergorelay.io.BatteryModels;
import ergorelay.io.CurveTables;
import ergorelay.plot.Plots;
import ergorelay.plot.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "fit", description = "Fits one battery model to logs that begin at rest.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "LOG",
      arity = "1..*",
      description = "Logs of voltage, and of current if it was measured.")
  private List<Path> files;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL.toml",
      description = "Where the model goes. A plot of the residuals goes beside it.")
  private Path out;

  @Option(
      names = "--ocv",
      paramLabel = "LOG",
      description =
          "A slow discharge, a pulse test or a table, for the open-circuit curve. By default, the logs' own rests, or else a typical LiPo's curve.")
  private @Nullable Path ocv;

  @Option(names = "--fixed-curve", description = "Keeps the fit from adjusting that curve.")
  private boolean fixedCurve;

  @Option(
      names = "--capacity",
      paramLabel = "AH",
      description = "By default it is measured with the curve, or fitted.")
  private @Nullable Double capacity;

  @Mixin private LoadFlags load;

  @Option(
      names = "--min-soc",
      paramLabel = "S",
      description = "Fits only rows with at least this state of charge.")
  private double minSoc;

  @Option(
      names = "--charge-dependent",
      description = "Lets the resistances depend on the state of charge.")
  private boolean chargeDependent;

  @Option(
      names = "--charging",
      paramLabel = "LOG",
      description = "A log of charging, for the recharge rule.")
  private @Nullable Path charging;

  @Option(
      names = "--horizon",
      paramLabel = "S",
      defaultValue = "150",
      description = "The seconds that the rule is for. By default 150.")
  private double horizon;

  @Mixin private LogFlags flags;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Inputs.requireApart(
        out,
        Stream.concat(
            files.stream(), Stream.concat(Stream.ofNullable(ocv), Stream.ofNullable(charging))));
    List<Log> logs =
        files.stream()
            .map(file -> LogFlags.told(load.loaded(flags.read(file), OptionalDouble.empty()), err))
            .toList();
    BatteryFit fit = fitter(err).fit(logs);
    BatteryModel model =
        charging == null
            ? fit.model()
            : fit.model().withCharging(LogFlags.told(flags.readAside(charging), err), horizon);
    BatteryModels.write(model, out);
    Plots.fit(fit)
        .save(
            out.resolveSibling("."),
            String.valueOf(out.getFileName()).replaceFirst("\\.toml$", "") + "-residuals");
    spec.commandLine().getOut().println(Table.of(model));
    fit.notes().forEach(note -> err.println("note: " + note));
    fit.warnings().forEach(warning -> err.println("warning: " + warning));
    return Main.DONE;
  }

  private BatteryFitter fitter(PrintWriter err) {
    BatteryFitter fitter = new BatteryFitter().withMinSoc(minSoc);
    fitter = capacity == null ? fitter : fitter.withCapacity(capacity);
    fitter = fixedCurve ? fitter.withFixedCurve() : fitter;
    fitter = chargeDependent ? fitter.withChargeDependence() : fitter;
    if (ocv == null) {
      return fitter;
    }
    Optional<OpenCircuitCurve> table = CurveTables.read(ocv);
    return table.isPresent()
        ? fitter.withCurve(table.get())
        : fitter.withCurve(LogFlags.told(flags.readAside(ocv), err));
  }
}
