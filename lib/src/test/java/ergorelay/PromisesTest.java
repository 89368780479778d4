package ergorelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Recharge;
import ergorelay.crazyflie.FlightReport;
import ergorelay.io.BatteryModels;
import ergorelay.io.Flights;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import ergorelay.io.Simulations;
import ergorelay.io.Studies;
import ergorelay.mission.Memory;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.simulation.Figure;
import ergorelay.simulation.Simulation;
import ergorelay.simulation.Study;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What was released keeps working: the public interface, and every version of every stored format.
 */
class PromisesTest {
  private static final Path RELEASED = Path.of("lib/src/test/resources/released-api.txt");

  /** The name that the released jar gives the runs of the sample plan's scenario. */
  private static final String RELEASED_HASH = "5338bc98-3994-3e55-803a-3d87309b9d87";

  private static final Path FIRST = Path.of("lib/src/test/resources/formats/1");

  public interface Released extends Serializable {
    List<String> names();
  }

  public interface OtherTypeArgument extends Serializable {
    List<Integer> names();
  }

  public interface DroppedSupertype {
    List<String> names();
  }

  public interface NewAbstractMethod extends Serializable {
    List<String> names();

    int count();
  }

  public interface NewDefaultMethod extends Serializable {
    List<String> names();

    default int count() {
      return names().size();
    }
  }

  private static boolean keepsThePromise(Class<?> later) {
    return PublicInterface.facts(later)
        .map(line -> line.replace(later.getSimpleName(), "Released"))
        .toList()
        .containsAll(PublicInterface.facts(Released.class).toList());
  }

  @Test
  void theListOfTheInterfaceTellsABreakFromAnAddition() {
    assertFalse(keepsThePromise(OtherTypeArgument.class));
    assertFalse(keepsThePromise(DroppedSupertype.class));
    assertFalse(keepsThePromise(NewAbstractMethod.class));
    assertTrue(keepsThePromise(NewDefaultMethod.class));
  }

  @Test
  void nothingThatWasReleasedHasGone() throws IOException {
    Set<String> now =
        PublicInterface.of(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("ergorelay"));
    assertEquals(
        List.of(),
        Files.readAllLines(RELEASED).stream().filter(line -> !now.contains(line)).toList());
  }

  @Test
  void aScenarioOfFormatOneOpensWithEveryKey() {
    Scenario scenario = Scenarios.read(FIRST.resolve("scenario.toml"));
    assertEquals(
        List.of(3, 3, 4, 2, 1),
        List.of(
            scenario.agents().size(),
            scenario.obstacles().size(),
            scenario.conditions().events().size(),
            scenario.changes().size(),
            scenario.replays().size()));
    assertEquals(new Memory(2, 0.1), scenario.memory().orElseThrow());
    assertEquals(0.3, scenario.agent("rover").battery().capacity());
    assertEquals(0.5, scenario.agent("rover").vehicle().controlLimits()[1]);
    assertEquals(0.1, scenario.agent("heavy").battery().speedCurrent());
    assertEquals(0.03, scenario.agent("heavy").battery().circuit().r0());
  }

  @Test
  void aModelOfFormatOneOpens() {
    BatteryModel model = BatteryModels.read(FIRST.resolve("model.toml"));
    assertEquals(0.029, model.estimate("r0").low());
    assertEquals(new Recharge(0.95, 0.1), model.recharge().orElseThrow().rule());
    assertEquals(3.75, model.battery().openCircuitVoltage(0.5));
    assertTrue(model.simulated());
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "mixed", "floors"})
  void aResultOfFormatOneOpensWithItsFigures(String name) throws IOException {
    Mission mission = Results.read(FIRST.resolve(name));
    JsonNode stored = new ObjectMapper().readTree(FIRST.resolve(name + "/summary.json").toFile());
    assertTrue(mission.isFeasible());
    assertEquals(1, mission.missionMetric() / stored.get("mission_metric").asDouble(), 1e-6);
    assertEquals(1, mission.meanEffort() / stored.get("mean_effort").asDouble(), 1e-6);
    assertEquals(stored.get("least_soc").asDouble(), mission.leastSoc(), 1e-8);
  }

  @Test
  void aSimulationOfFormatOneOpensWholeAndIsAuditedForWhatItLacks(@TempDir Path folder)
      throws IOException {
    Simulation simulation = Simulations.read(FIRST.resolve("simulation"));
    Simulations.write(simulation, folder);
    for (String name : List.of("simulation.csv", "scenario.toml")) {
      assertEquals(-1, Files.mismatch(FIRST.resolve("simulation/" + name), folder.resolve(name)));
    }
    JsonNode stored =
        new ObjectMapper().readTree(FIRST.resolve("simulation/simulation.json").toFile());
    assertEquals(stored.get("tracking_error").asDouble(), simulation.figure(Figure.TRACKING_ERROR));
    assertEquals(40, simulation.figure(Figure.OUTSIDE_SPACE), 6);
  }

  @Test
  void aFlightOfFormatOneOpens() {
    FlightReport report = Flights.report(FIRST + "/plan", FIRST + "/flight");
    assertTrue(report.isSimulated() && report.sorties().get(0).isComplete());
    assertEquals(0, report.sorties().get(0).rmsError(), 0.05);
  }

  @Test
  void aStudyOfFormatOneResumesWithNoNewRun(@TempDir Path folder) throws Exception {
    List<Study.Setting> settings = Studies.grid(FIRST.resolve("plan/scenario.toml"), Map.of());
    Path runs = Files.createDirectory(folder.resolve("runs"));
    for (int seed = 0; seed < 2; seed++) {
      Files.copy(
          FIRST.resolve("study/run-" + seed + ".json"),
          runs.resolve(RELEASED_HASH + "-" + seed + ".json"));
    }
    Studies.run(2, settings, number -> false, folder, run -> {});
    List<Map<String, String>> stored = Fixtures.rows(FIRST.resolve("study/study.csv"));
    List<Map<String, String>> now = Fixtures.rows(folder.resolve("study.csv"));
    now.forEach(row -> row.keySet().retainAll(stored.get(0).keySet()));
    assertEquals(stored, now);
  }
}
