package ergorelay.cli;

import ergorelay.io.Results;
import ergorelay.mission.Scenario;
import ergorelay.plot.Plots;
import ergorelay.search.Findings;
import ergorelay.search.HiddenObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code plan} and {@code simulate} write of a mission that has a sensor. */
final class SearchFlags {
  /** The names of those files. */
  static final String FILES = "objects\\.csv|(swath|found)\\.(svg|png)";

  @Option(
      names = "--hide",
      paramLabel = "N",
      description =
          "Hides so many objects by the seed, and writes when each is found to objects.csv.")
  private @Nullable Integer hidden;

  /** Refuses, before any work is done, what cannot be given afterwards. */
  void check(Scenario scenario) {
    if (hidden != null) {
      scenario
          .findings("", true, scenario.horizon(), Map.of(0.0, scenario.target()), List.of())
          .hide(hidden, 0);
    }
  }

  /** The first findings are the mission's own. */
  void write(List<Findings> all, long seed, Path folder) {
    Findings own = all.get(0);
    List<HiddenObject> objects = hidden == null ? List.of() : own.hide(hidden, seed);
    if (!objects.isEmpty()) {
      Results.write(objects, folder.resolve("objects.csv"));
    }
    if (own.task().bounds().dimension() > 1) {
      Plots.swath(own, objects).save(folder, "swath");
    }
    Plots.found(own, all.stream().skip(1).toArray(Findings[]::new)).save(folder, "found");
  }
}
