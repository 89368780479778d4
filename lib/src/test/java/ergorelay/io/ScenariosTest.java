package ergorelay.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.control.Dynamics;
import ergorelay.control.MixingWeights;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.Convention;
import ergorelay.io.scenario.ScenarioKeys;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenariosTest {
  /** A row's first cell names keys. Those with no dot are in the table of the one before. */
  @Test
  void theDocsNameEveryKeyAndNoOther() throws IOException {
    Set<String> documented = new TreeSet<>();
    for (String page : List.of("docs/scenarios.md", "docs/simulation.md")) {
      boolean inKeyTable = false;
      for (String line : Files.readAllLines(Path.of(page))) {
        inKeyTable = line.startsWith("| Key | Default |") || (inKeyTable && line.startsWith("|"));
        String table = "";
        for (Matcher key =
                Pattern.compile("`([a-z0-9_.]+)`")
                    .matcher(inKeyTable ? line.split("\\|", -1)[1] : "");
            key.find(); ) {
          String name = key.group(1).contains(".") ? key.group(1) : table + key.group(1);
          table = name.substring(0, name.lastIndexOf('.') + 1);
          documented.add(name);
        }
      }
    }
    assertEquals(new TreeSet<>(ScenarioKeys.names()), documented);
  }

  @TempDir Path folder;

  private static String cooperative() throws IOException {
    return Files.readString(Path.of("data/scenarios/cooperative.toml"));
  }

  private static String toml(Scenario scenario) {
    return ScenarioKeys.toToml(scenario, horizon -> "unused.csv");
  }

  private Scenario read(byte[] bytes) throws IOException {
    return Scenarios.read(Files.write(folder.resolve("s.toml"), bytes));
  }

  private Scenario read(String text) throws IOException {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      separation = 0.3      | seperation = 0.3                 | unknown key "seperation" in [mission]
      station = "s2"        | station = "s9"                   | no station named s9
      station = "s2"        | station = "s1"                   | alpha1 and alpha2 both stand on station s1
      position = [2.7, 0.9] | position = [3.7, 0.9]            | station s4, [3.7, 0.9], is outside the space
      position = [2.7, 0.9] | position = [2.7]                 | has 1 coordinates
      covariance = [[0.00909 | covariance = [[-0.00909         | covariance of mu1 is not positive definite
      gamma = 3e-5          | gamma = nan                      | gamma must be greater than 0
      gamma = 3e-5          | gamma = "small"                  | gamma must be a number
      gamma = 3e-5          | gamma = 0..1                     | not valid TOML
      frequencies = 9       | frequencies = 9000               | the limit is
      horizons = 14         | horizons = 1.5                   | whole number
      step = 0.5            | step = 1e-9                      | must divide the horizon
      aloft = 2             | aloft = 5                        | has only 4
      landing = "swap"      | landing = "roof"                 | one of [home, swap, any]
      capacity = 0.25       | capacity = -1                    | capacity must be greater than 0
      soc = 1.0             | soc = 80                         | soc must be between 0 and 1
      soc = 1.0             | battery = { r1 = 0 }             | r1 must be greater than 0
      regions = ["mu1"      | regions = ["mu9"                 | no Gaussian is named mu9
      name = "mu2"          | name = "mu1"                     | two Gaussians are named mu1
      soc = 1.0             | dynamics = "bicycle"             | one of [single-integrator, double-integrator, unicycle]
      soc = 1.0             | control_weights = [1, 2, 3]      | one for each of the 2 controls, not 3
      soc = 1.0             | max_acceleration = 0             | max_acceleration must be greater than 0
      format = 1            | weights = {optimise = true, floor = 0.3} | the floors add up to 1.2
      format = 1            | weights = {optimise = true, floor.mu9 = 0.1} | no Gaussian named mu9
      format = 1            | weights.floor = 0.1              | no effect without optimise = true
      format = 1            | obstacles = [{min = [1, 1], max = [2, 0]}] | max must be above min
      format = 1            | obstacles = [{min = [1, 1], radius = 2}] | unknown key "radius"
      format = 1            | obstacles = [{polygon = [[1, 1], [2, 2], [2, 1], [1, 2]]}] | edges cross
      format = 1            | format = 2                       | format 2 is not known
      """)
  void aFaultIsReportedWithFileLineAndCause(String good, String bad, String cause)
      throws IOException {
    String text = cooperative();
    int at = text.indexOf("\n" + good) + 1;
    String broken = text.substring(0, at) + bad + text.substring(at + good.length());
    String message = assertThrows(BadInputException.class, () -> read(broken)).getMessage();
    assertTrue(
        message.contains("s.toml:" + (text.substring(0, at).lines().count() + 1) + ": ")
            && message.contains(cause),
        message);
  }

  @Test
  void aMissingKeyIsReportedAtItsTable() throws IOException {
    String text = cooperative().replace("station = \"s2\"\n", "");
    long header = text.substring(0, text.indexOf("name = \"alpha2\"")).lines().count();
    String message = assertThrows(BadInputException.class, () -> read(text)).getMessage();
    assertTrue(
        message.endsWith("s.toml:" + header + ": missing key \"station\" in [agents]"), message);
  }

  @Test
  void endlessBracketsAreRefused() {
    String message =
        assertThrows(BadInputException.class, () -> read("a = " + "[".repeat(20_000))).getMessage();
    assertTrue(message.endsWith("nested too deeply"), message);
  }

  @Test
  void mostKeysHaveDefaults() throws IOException {
    Scenario scenario =
        read(
            "space.max = [2, 3]\ntarget.uniform = true\nstations = [{position = [1, 1]}]\nagents = [{station = 's1'}]");
    assertTrue(Mission.plan(scenario).isFeasible());
  }

  @Test
  void readsWhatWindowsEditorsSave() throws IOException {
    String text = "\uFEFF" + cooperative().replace("\n", "\r\n");
    String expected = toml(Fixtures.scenario("cooperative"));
    assertEquals(expected, toml(read(text)));
    assertEquals(expected, toml(read(text.getBytes(StandardCharsets.UTF_16LE))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "three-of-seven", "warehouse"})
  void aWrittenScenarioReadsBack(String name) throws IOException {
    Scenario scenario =
        Fixtures.scenario(name).toBuilder().name("Zoë's \"run\" \\ 2").seed(7).build();
    Scenario back = read(toml(scenario));
    assertEquals(toml(scenario), toml(back));
    assertEquals(scenario.name(), back.name());
    assertEquals(scenario.replays(), back.replays());
    assertEquals(
        scenario.agents().stream().map(a -> a.battery().capacity()).toList(),
        back.agents().stream().map(a -> a.battery().capacity()).toList());
  }

  @Test
  void everyChoiceOfTheWholeProblemReadsBack() throws IOException {
    Vehicle vehicle =
        new Vehicle()
            .withDynamics(Dynamics.unicycle())
            .withMaxAcceleration(2)
            .withControlWeights(1, 3)
            .withControlLimits(1, Double.POSITIVE_INFINITY)
            .withTakeOff(0.5);
    Scenario back =
        read(
            toml(
                Fixtures.scenario("cooperative")
                    .withAgent("alpha1", agent -> agent.withVehicle(vehicle))
                    .toBuilder()
                    .convention(Convention.ORTHONORMAL)
                    .gamma(Double.POSITIVE_INFINITY)
                    .metricWeight(7)
                    .leastTime(true)
                    .mixingWeights(MixingWeights.optimised().withReward(2).withFloor("mu2", 0.3))
                    .build()));
    assertEquals(
        List.of(Convention.ORTHONORMAL, Double.POSITIVE_INFINITY, 7.0, true, 2.0),
        List.of(
            back.convention(),
            back.gamma(),
            back.metricWeight(),
            back.isLeastTime(),
            back.mixingWeights().orElseThrow().reward()));
    assertEquals(
        Map.of("mu1", 0.125, "mu2", 0.3, "mu3", 0.125, "mu4", 0.125),
        back.mixingWeights().orElseThrow().floors(back.target()));
    Vehicle read = back.agent("alpha1").vehicle();
    assertEquals(Dynamics.unicycle(), read.dynamics(2));
    assertArrayEquals(
        new double[][] {
          {1, 3}, {1, Double.POSITIVE_INFINITY}, {0.5}, {Double.POSITIVE_INFINITY, 2}
        },
        new double[][] {
          read.controlWeights(),
          read.controlLimits(),
          read.takeOff(),
          {read.maxSpeed(), read.maxAcceleration()}
        });
  }

  @Test
  void samplesReadBackAndMustLieInTheSpace() throws IOException {
    String rest =
        "\nspace.max = [2, 3]\nstations = [{position = [1, 1]}]\nagents = [{station = 's1'}]";
    Scenario scenario = read("target.samples = [[0.1, 2], [1.5, 0.3]]" + rest);
    Scenarios.write(scenario, folder.resolve("again.toml"));
    assertArrayEquals(
        scenario.metric().targetCoefficients(),
        Scenarios.read(folder.resolve("again.toml")).metric().targetCoefficients());
    String outside =
        assertThrows(
                BadInputException.class, () -> read("target.samples = [[0.1, 2], [9, 0]]" + rest))
            .getMessage();
    assertTrue(outside.contains("s.toml:1: point 2, [9.0, 0.0], is not in the space"), outside);
    String absent =
        assertThrows(BadInputException.class, () -> read("target.image = 'none.png'" + rest))
            .getMessage();
    assertTrue(absent.contains("s.toml:1: there is no file"), absent);
  }
}
