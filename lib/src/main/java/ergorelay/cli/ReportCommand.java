package ergorelay.cli;

import ergorelay.battery.Log;
import ergorelay.crazyflie.FlightReport;
import ergorelay.crazyflie.FlownSortie;
import ergorelay.io.Flights;
import ergorelay.io.LogOptions;
import ergorelay.io.Logs;
import ergorelay.io.OutputFiles;
import ergorelay.io.OutputFolder;
import ergorelay.mission.Scenario;
import ergorelay.plot.Plots;
import ergorelay.plot.Table;
import ergorelay.search.Findings;
import ergorelay.validation.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Compares a flight's logs with its plan.",
    customSynopsis = {
      "ergorelay report [OPTIONS] PLAN FLIGHT      a folder that plan wrote, and one with flight.toml",
      "       ergorelay report [OPTIONS] SETPOINTS LOG    a file that export wrote as CSV, and one log",
      "       ergorelay report [OPTIONS] LOG              a log that holds its own ctrltarget.x, y and z"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ReportCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..2", hidden = true, paramLabel = "PATH")
  private List<Path> paths;

  @Option(names = "--out", paramLabel = "DIR", description = "Where the charts and report.json go.")
  private @Nullable Path folder;

  @Option(names = "--json", description = "Prints JSON in place of the table.")
  private boolean json;

  @Option(
      names = "--start",
      paramLabel = "S",
      description = "How far into the log the SETPOINTS begin. By default 0.")
  private double start;

  @Mixin private LogFlags flags;

  @Override
  public void run() {
    FlightReport report = report();
    Optional<Findings> findings =
        report.scenario().flatMap(Scenario::sensor).map(sensor -> Flights.findings(report));
    if (folder != null) {
      OutputFolder.replace(
          folder,
          "(paths|swath)\\.(svg|png)",
          stage -> {
            OutputFiles.write(stage.resolve("report.json"), Flights.toJson(report));
            Plots.tracking(report).save(stage, "tracking");
            if (report.sorties().get(0).planned().path().dimension() > 1) {
              Plots.paths(report).save(stage, "paths");
              findings.ifPresent(known -> Plots.swath(known).save(stage, "swath"));
            }
          });
    }
    spec.commandLine()
        .getOut()
        .println(
            json
                ? Flights.toJson(report).strip()
                : Table.of(report) + findings.map(known -> "\n" + known).orElse(""));
  }

  private FlightReport report() {
    Path first = paths.get(0);
    if (Files.isDirectory(first)) {
      Require.that(paths.size() == 2, "flight", "name the flight's folder after the plan's");
      Require.that(
          start == 0 && !flags.cuts(),
          "start",
          "--start, --from and --to are for a single log; flight.toml says when each sortie starts");
      return Flights.report(first, paths.get(1), flags.options());
    }
    Log log = LogFlags.told(flags.read(paths.get(paths.size() - 1)), spec.commandLine().getErr());
    if (paths.size() == 2) {
      return FlightReport.of(
          FlownSortie.following(Logs.read(first, new LogOptions()), log, log.origin() + start));
    }
    Log own = Flights.setpoints(first, flags.options());
    Log shared =
        own.between(log.origin() - own.origin(), log.origin() + log.duration() - own.origin());
    return FlightReport.of(FlownSortie.following(shared, log, shared.origin()));
  }
}
