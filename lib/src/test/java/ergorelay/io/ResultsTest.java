package ergorelay.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.control.MixingWeights;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.Format;
import ergorelay.mission.Agent;
import ergorelay.mission.Mission;
import ergorelay.mission.Outcome;
import ergorelay.mission.Scenario;
import ergorelay.mission.Sortie;
import ergorelay.plot.Plots;
import ergorelay.plot.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultsTest {
  private static final Scenario QUICK =
      Fixtures.scenario("pillar").toBuilder().step(3).starts(2).build();

  @TempDir Path folder;

  private static Map<String, String> files(Path folder) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path file : listed.filter(Files::isRegularFile).toList()) {
        files.put(
            file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "published",
        "park",
        "crazyflie",
        "warehouse",
        "survey",
        "least time",
        "optimised weights",
        "cut short"
      })
  void aFolderReadsBackWhole(String name) {
    Scenario scenario =
        switch (name) {
          case "least time" -> QUICK.toBuilder().leastTime(true).build();
          case "optimised weights" ->
              Fixtures.scenario("cooperative").toBuilder()
                  .horizons(2)
                  .step(3)
                  .mixingWeights(MixingWeights.optimised())
                  .build();
          case "cut short" -> QUICK.withHorizons(30);
          default -> Fixtures.scenario(name).toBuilder().horizons(2).starts(2).build();
        };
    Mission written = Mission.plan(scenario);
    Results.write(written, folder);
    Mission read = Results.read(folder);
    assertEquals(written.toString(), read.toString());
    assertEquals(written.faults().size(), read.faults().size());
    assertEquals(written.missionMetric(), read.missionMetric(), 1e-6 * written.missionMetric());
    assertEquals(written.meanMetric(), read.meanMetric(), 1e-6 * written.meanMetric());
    assertEquals(written.meanEffort(), read.meanEffort(), 1e-6 * written.meanEffort());
    assertEquals(written.sorties().toString(), read.sorties().toString());
    for (int i = 0; i < written.sorties().size(); i++) {
      Sortie before = written.sorties().get(i);
      Sortie after = read.sorties().get(i);
      assertArrayEquals(before.motion().state(7), after.motion().state(7), 1e-8);
      assertArrayEquals(before.motion().control(7), after.motion().control(7), 1e-7);
      assertEquals(before.weights(), after.weights());
      assertEquals(before.voltage(5), after.voltage(5), 1e-6);
    }
  }

  @Test
  void anEditedPathIsNoLongerFeasible() throws IOException {
    Results.write(Mission.plan(QUICK), folder);
    Path table = folder.resolve("trajectories.csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(table));
    lines.set(9, lines.get(9).replaceFirst("^([^,]*,[^,]*,[^,]*),[^,]*", "$1,-5"));
    Files.write(table, lines);
    assertTrue(Results.read(folder).faults().toString().contains("leaves the space"));
  }

  @Test
  void aWriteThatFailsHalfWayLeavesTheEarlierResult() throws IOException {
    Results.write(Mission.plan(QUICK), folder);
    Map<String, String> earlier = files(folder);
    Mission other = Mission.plan(QUICK.withHorizons(1));
    assertThrows(
        IllegalStateException.class,
        () ->
            Results.write(
                other,
                folder,
                stage -> {
                  throw new IllegalStateException("the disk is full");
                }));
    assertEquals(earlier, files(folder));
  }

  @Test
  void aRunKilledWhileItsFilesMoveIsFinishedByTheNextReader() throws IOException {
    Results.write(Mission.plan(QUICK), folder);
    Files.writeString(folder.resolve("voltage.svg"), "of the earlier run");
    Path ready = folder.resolve(".ready");
    Results.write(Mission.plan(QUICK.withHorizons(1)), ready);
    Map<String, String> later = files(ready);
    Files.writeString(ready.resolve(".outdated"), "voltage.svg\n");
    Files.move(
        ready.resolve("summary.json"),
        folder.resolve("summary.json"),
        StandardCopyOption.REPLACE_EXISTING);
    assertEquals(1, Results.read(folder).horizons().size());
    assertEquals(later, files(folder));
  }

  @Test
  void aMissionThatFailsKeepsTheCompleteOneBeforeItAndTheUsersOwnFiles() throws IOException {
    Results.write(Mission.plan(QUICK), folder);
    Map<String, String> complete = files(folder);
    Files.writeString(folder.resolve("notes.txt"), "mine");
    Mission failed = Mission.plan(QUICK.withAgent("alpha1", agent -> agent.withSoc(0)));
    Results.write(failed, folder);
    Results.write(failed, folder);
    assertEquals(Outcome.CANNOT_FLY, Results.read(folder).outcome());
    assertEquals(complete, files(folder.resolve("previous")));
    assertEquals("mine", files(folder).get("notes.txt"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "@SUM(A1)",
        "-2+3",
        "'quoted",
        "a,b;\"c\"",
        "<script>&",
        "../../up",
        "Zoë 東 ",
        "C:\\x"
      })
  void aNameStaysText(String name) throws Exception {
    Scenario scenario =
        QUICK.toBuilder()
            .name(name)
            .horizons(1)
            .agents(
                List.of(new Agent(name, QUICK.agents().get(0).station()), QUICK.agents().get(1)))
            .build();
    Mission mission = Mission.plan(scenario);
    Results.write(mission, folder.resolve("plan"));
    assertEquals(name, Results.read(folder.resolve("plan")).sorties().get(0).agent().name());
    assertFalse(
        Files.readAllLines(folder.resolve("plan/trajectories.csv"))
            .get(1)
            .matches("0,\"?[=+@-].*"));
    var parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    var svg =
        parsers
            .newDocumentBuilder()
            .parse(
                new ByteArrayInputStream(
                    Plots.timeline(mission).svg().getBytes(StandardCharsets.UTF_8)));
    assertTrue(svg.getDocumentElement().getTextContent().contains(name.strip()));
    assertFalse(Table.of(mission).html().contains("<script"));
    Exports.write(new Exporter(Format.WAYPOINTS).export(mission), folder.resolve("export"));
    assertEquals(2, files(folder.resolve("export")).size());
  }
}
