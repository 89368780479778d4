package ergorelay.cli;

import ergorelay.crazyflie.ExportNotes;
import ergorelay.crazyflie.ExportedSortie;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.Format;
import ergorelay.io.CrazyswarmFolder;
import ergorelay.io.Exports;
import ergorelay.io.Results;
import ergorelay.mission.Mission;
import ergorelay.plot.Table;
import ergorelay.validation.Require;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description =
        "Writes each sortie of a plan as a file for a drone. Nothing has been tried on hardware.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExportCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "A folder that plan wrote.")
  private Path plan;

  @Option(
      names = "--format",
      required = true,
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}.")
  private Format format;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the files go.")
  private Path folder;

  @Option(
      names = "--height",
      paramLabel = "M",
      description =
          "The flight height of a plan that has no z and no mission.height, by default 0.5. For a plan with z, the least height, by default 0.3.")
  private @Nullable Double height;

  @Option(
      names = "--tolerance",
      paramLabel = "M",
      description = "How far a curve may stray from the plan. By default 0.005.")
  private @Nullable Double tolerance;

  @Option(
      names = "--max-speed",
      paramLabel = "M/S",
      description = "The drone's limit along any one axis. By default 1.")
  private @Nullable Double maxSpeed;

  @Override
  public void run() {
    Exporter exporter = exporter();
    Mission mission = Results.read(plan);
    Require.that(!mission.horizons().isEmpty(), "plan", "%s: no horizon was planned", plan);
    List<ExportedSortie> sorties = Inputs.blaming(plan, () -> exporter.export(mission));
    ExportNotes notes = new ExportNotes(exporter, mission.scenario(), sorties);
    List<String> warnings = new ArrayList<>(notes.warnings());
    if (format == Format.CRAZYSWARM) {
      warnings.addAll(CrazyswarmFolder.write(mission.scenario(), sorties, folder));
    } else {
      Exports.write(sorties, folder);
    }
    warnings.forEach(warning -> spec.commandLine().getErr().println("warning: " + warning));
    Table table = Table.of("file", "start (s)", "pieces", "bytes", "error (mm)", "separation (m)");
    for (ExportedSortie sortie : sorties) {
      table =
          table.row(
              Exports.fileName(sortie),
              String.format(Locale.ROOT, "%.2f", sortie.planned().start()),
              sortie.curve().pieces().size(),
              Exports.bytes(sortie).length,
              1e3 * sortie.error(),
              Double.isInfinite(sortie.separation()) ? Double.NaN : sortie.separation());
    }
    spec.commandLine().getOut().println(table);
    notes.remarks().forEach(spec.commandLine().getOut()::println);
    if (format == Format.CRAZYSWARM) {
      spec.commandLine()
          .getOut()
          .println(
              "Enter the radio addresses in crazyflies.yaml, and fly with run_crazyswarm.py. Neither has been run on Crazyswarm2 or on hardware.");
    }
  }

  private Exporter exporter() {
    Exporter exporter = new Exporter(format);
    exporter = height == null ? exporter : exporter.withHeight(height);
    exporter = tolerance == null ? exporter : exporter.withTolerance(tolerance);
    return maxSpeed == null ? exporter : exporter.withMaxSpeed(maxSpeed);
  }
}
