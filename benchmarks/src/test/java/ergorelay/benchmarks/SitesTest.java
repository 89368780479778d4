package ergorelay.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ergorelay.ergodic.TimedPath;
import ergorelay.io.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SitesTest {
  @BeforeAll
  static void requireTheAudit() {
    assumeTrue(Files.exists(Path.of(".venv/installed")), "the audit needs the workspace's .venv");
  }

  @Test
  void oneSiteOfEachKindIsPlannedAndPassesTheAudit(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<SiteSweep.Trial> trials = SiteSweep.run(LongStream.range(12, 18), folder);
    assertEquals(
        Site.Kind.values().length, trials.stream().map(t -> t.site().kind()).distinct().count());
    for (SiteSweep.Trial trial : trials) {
      assertEquals("", trial.refusal() + trial.faults(), "seed " + trial.site().seed());
    }
  }

  @Test
  void witnessesPassTheAuditAndAShiftedOneDoesNot(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<Path> folders = new ArrayList<>();
    for (int seed = 0; seed < Integer.getInteger("witnesses", 12); seed++) {
      folders.add(written(Site.of(seed), 0, folder.resolve("site-" + seed)));
    }
    folders.add(written(Site.of(0), 1, folder.resolve("shifted")));
    List<String> faults = SiteSweep.audit(folders);
    int last = folders.size() - 1;
    assertEquals(Collections.nCopies(last, ""), faults.subList(0, last));
    assertTrue(faults.get(last).contains("starts off its station"), faults.get(last));
  }

  /** The witness as a result, moved by so many metres along every axis. */
  private static Path written(Site site, double shift, Path folder) throws IOException {
    Scenarios.write(site.scenario(), Files.createDirectories(folder).resolve("scenario.toml"));
    StringBuilder csv = new StringBuilder("horizon,agent,t,x,y,z\n");
    for (TimedPath sortie : site.witness().sorties()) {
      for (int knot = 0; knot < sortie.path().knots(); knot++) {
        csv.append("0,").append(sortie.agent()).append(',');
        csv.append(sortie.start() + sortie.path().time(knot));
        for (double coordinate : sortie.path().point(knot)) {
          csv.append(',').append(coordinate + shift);
        }
        csv.append('\n');
      }
    }
    Files.writeString(folder.resolve("trajectories.csv"), csv);
    return folder;
  }
}
