package ergorelay;
import static org.junit.jupiter.api.Assertions.assertFalse;
import java.io.Serializable;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Recharge;
import ergorelay.cli.Main;
import ergorelay.crazyflie.FlightReport;
import ergorelay.io.BatteryModels;
import ergorelay.io.Flights;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import ergorelay.io.Studies;
import ergorelay.mission.Memory;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.simulation.Study;
import ergorelay.validation.Internal;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/**
 * What was released keeps working: the public interface, and every version of every stored format.
 */
class PromisesTest {
  private static final Path RELEASED = Path.of("lib/src/test/resources/released-api.txt");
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
  @ValueSource(strings = {"plan", "mixed"})
  void aResultOfFormatOneOpensWithItsFigures(String name) throws IOException {
    Mission mission = Results.read(FIRST.resolve(name));
    JsonNode stored = new ObjectMapper().readTree(FIRST.resolve(name + "/summary.json").toFile());
    assertTrue(mission.isFeasible());
    assertEquals(1, mission.missionMetric() / stored.get("mission_metric").asDouble(), 1e-6);
    assertEquals(1, mission.meanEffort() / stored.get("mean_effort").asDouble(), 1e-6);
    assertEquals(stored.get("least_soc").asDouble(), mission.leastSoc(), 1e-8);
  }

  @Test
  void aFlightOfFormatOneOpens() {
    FlightReport report = Flights.report(FIRST + "/plan", FIRST + "/flight");
    assertTrue(report.isSimulated() && report.sorties().get(0).isComplete());
    assertEquals(0, report.sorties().get(0).rmsError(), 0.05);
  }

  @Test
  void aStudyOfFormatOneResumesWithNoNewRun(@TempDir Path folder) throws IOException {
    List<Study.Setting> settings = Studies.grid(FIRST.resolve("plan/scenario.toml"), Map.of());
    // Only to learn the files' names, which follow the scenario's keys.
    Studies.run(2, settings, number -> true, folder, run -> {});
    try (Stream<Path> runs = Files.list(folder.resolve("runs"))) {
      for (Path run : runs.toList()) {
        Files.copy(
            FIRST.resolve("study/run" + run.toString().substring(run.toString().lastIndexOf('-'))),
            run,
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Studies.run(2, settings, number -> false, folder, run -> {});
    assertEquals(
        Files.readAllLines(FIRST.resolve("study/study.csv")),
        Files.readAllLines(folder.resolve("study.csv")));
  }
}
