package ergorelay.benchmarks;

import ergorelay.io.Results;
import ergorelay.mission.Mission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Plans generated sites, and has each plan audited by a script that shares no code with ours. */
final class SiteSweep {
  /**
   * What became of one site.
   *
   * @param refusal empty if it was planned
   * @param faults empty if the plan passed both our check and the audit, or there is none
   */
  record Trial(Site site, double seconds, String refusal, String faults) {}

  private static final int SITES = 300;

  private SiteSweep() {}

  /** The property {@code sites} may name seeds, as in {@code -Dsites=7,12}. */
  static String table() throws IOException, InterruptedException {
    String named = System.getProperty("sites", "");
    Path out = Path.of("out", "sites");
    List<Trial> trials =
        run(
            named.isEmpty()
                ? LongStream.range(0, SITES)
                : Stream.of(named.split(",")).mapToLong(Long::parseLong),
            out);
    StringBuilder text =
        new StringBuilder(
            "| Kind | Sites | Refused | Failed the audit | Median (s) | Slowest (s) |\n|---|---|---|---|---|---|\n");
    for (Site.Kind kind : Site.Kind.values()) {
      text.append(row(kind, trials.stream().filter(t -> t.site().kind() == kind).toList()));
    }
    text.append(row("all", trials));
    for (Trial trial : trials) {
      if (!trial.refusal().isEmpty() || !trial.faults().isEmpty()) {
        text.append(
            String.format(
                "%nSeed %d, %s, %s: %s",
                trial.site().seed(),
                trial.site().kind(),
                trial.faults().isEmpty() ? "was refused" : "failed the audit",
                trial.refusal() + trial.faults()));
      }
    }
    return text + "\nEach scenario and its plan are in " + out.resolve("SEED");
  }

  private static String row(Object kind, List<Trial> trials) {
    double[] seconds = trials.stream().mapToDouble(Trial::seconds).sorted().toArray();
    return trials.isEmpty()
        ? ""
        : String.format(
            Locale.ROOT,
            "| %s | %d | %d | %d | %.2f | %.1f |%n",
            kind,
            trials.size(),
            trials.stream().filter(trial -> !trial.refusal().isEmpty()).count(),
            trials.stream().filter(trial -> !trial.faults().isEmpty()).count(),
            seconds[seconds.length / 2],
            seconds[seconds.length - 1]);
  }

  /** Leaves each result in a folder that is named by its seed. */
  static List<Trial> run(LongStream seeds, Path out) throws IOException, InterruptedException {
    List<Trial> trials = new ArrayList<>();
    List<Path> planned = new ArrayList<>();
    for (Site site : seeds.mapToObj(Site::of).toList()) {
      long began = System.nanoTime();
      Mission mission = Mission.plan(site.scenario());
      double seconds = Timing.since(began);
      Results.write(mission, folder(out, site));
      if (mission.horizons().size() == site.scenario().horizons() && mission.reason().isEmpty()) {
        planned.add(folder(out, site));
        trials.add(new Trial(site, seconds, "", String.join("; ", mission.faults())));
      } else {
        trials.add(new Trial(site, seconds, mission.reason(), ""));
      }
    }
    List<String> faults = audit(planned);
    trials.replaceAll(
        trial -> {
          int place = planned.indexOf(folder(out, trial.site()));
          return place < 0
              ? trial
              : new Trial(trial.site(), trial.seconds(), "", trial.faults() + faults.get(place));
        });
    return trials;
  }

  private static Path folder(Path out, Site site) {
    return out.resolve(Long.toString(site.seed()));
  }

  /** The faults of the plan in each folder, which are empty if it passes. */
  static List<String> audit(List<Path> folders) throws IOException, InterruptedException {
    return Processes.output(
            Stream.concat(
                    Stream.of(".venv/bin/python", "benchmarks/audit_sites.py"),
                    folders.stream().map(Path::toString))
                .toArray(String[]::new))
        .lines()
        .toList();
  }
}
