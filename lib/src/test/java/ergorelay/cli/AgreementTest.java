package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import ergorelay.Fixtures;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import ergorelay.io.Simulations;
import ergorelay.io.Targets;
import ergorelay.mission.Activity;
import ergorelay.mission.Agent;
import ergorelay.mission.Endurance;
import ergorelay.mission.Event;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Timeline;
import ergorelay.simulation.Figure;
import ergorelay.simulation.Simulation;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases in which one command could contradict another. */
class AgreementTest {
  @TempDir Path folder;
  private final Terminal terminal = new Terminal();

  private static Path file(String name) {
    return Fixtures.caseFile("commands/" + name + ".toml");
  }

  private static List<String> flying(Timeline timeline, double seconds) {
    return timeline.scenario().agents().stream()
        .filter(agent -> timeline.activity(agent, seconds).isAloft())
        .map(Agent::name)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "floor = 0.1", "floor = { a = 0.1, c = 0.2 }"})
  void aPlanWithOptimisedWeightsAndAChangeReadsBack(String floor) throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("s.toml"),
            Files.readString(file("weights-and-change"))
                .replace("optimise=true", "optimise=true\n" + floor));
    assertEquals(
        0, terminal.run("plan", scenario, "--out", folder.resolve("plan")), terminal.err());
    assertEquals(
        0,
        terminal.run(
            "export",
            folder.resolve("plan"),
            "--format",
            "waypoints",
            "--out",
            folder.resolve("out")),
        terminal.err());
    Scenario given = Scenarios.read(scenario).at(1);
    Scenario read = Results.read(folder.resolve("plan")).scenario().at(1);
    assertEquals(
        given.mixingWeights().orElseThrow().floors(given.target()),
        read.mixingWeights().orElseThrow().floors(read.target()));
  }

  @ParameterizedTest
  @CsvSource({"slow-first, alpha2, alpha3", "slow-second, alpha1, alpha3"})
  void anAgentTooSlowForAPlanIsPassedOverByEveryCommand(String name, String first, String second) {
    Scenario scenario = Scenarios.read(file(name));
    Simulation simulation = Simulation.of(scenario, 0);
    for (Timeline timeline : List.of(Mission.plan(scenario), simulation)) {
      assertEquals(List.of(first), flying(timeline, 60));
      assertEquals(List.of(second), flying(timeline, 180));
    }
    assertEquals(scenario.gamma(), simulation.figure(Figure.MEAN_METRIC), 0.05 * scenario.gamma());
    assertFalse(Endurance.of(scenario).isExact());
  }

  @Test
  void aFailedAgentIsNotRelievedByOneThatIsTooSlow() {
    Scenario scenario =
        Scenarios.read(file("slow-second"))
            .withHorizons(1)
            .withConditions(c -> c.withEvents(Event.agentFails(10, "alpha1")));
    assertEquals(List.of("alpha3"), flying(Simulation.of(scenario, 0), 60));
  }

  @Test
  void fleetEndsWhereALaterTargetSuitsNoTeam() throws IOException {
    JsonNode answer = terminal.json("fleet", file("fleet-and-change"), "--json");
    assertFalse(answer.get("sustainable").asBoolean());
    assertEquals(
        Mission.plan(Scenarios.read(file("fleet-and-change"))).horizons().size(),
        answer.get("horizons_possible").asInt());
  }

  /** A sortie takes 0.2, so each needs 0.2 / θ agents on chargers. */
  @ParameterizedTest
  @CsvSource({"1e-4, 2001", "1e-7, 2000001"})
  void aSlowChargerNeedsManyAgentsAndTheAnswerIsAnEstimate(String theta, int needed) {
    Endurance endurance =
        Endurance.of(Scenarios.read(file("slow-charger"), Map.of("recharge.theta", theta)));
    assertEquals(needed, endurance.minimumAgents().orElseThrow(), 1e-3 * needed);
    assertFalse(endurance.isExact());
  }

  @Test
  void leavingTheSpaceIsAFaultAndTheFolderReadsBack() {
    assertEquals(0, terminal.run("simulate", file("blown-out"), "--seed", 2, "--out", folder));
    assertTrue(terminal.out().contains("outside the space for"), terminal.out());
    Simulation read = Simulations.read(folder);
    Simulation again = Simulation.of(read.scenario(), 2);
    assertEquals(again.faults(), read.faults());
    Agent agent = read.scenario().agents().get(0);
    long outside =
        Arrays.stream(read.times())
            .filter(time -> !read.scenario().space().contains(read.position(agent, time)))
            .count();
    assertEquals(1.5 * (double) outside, read.figure(Figure.OUTSIDE_SPACE), 4.5);
    assertArrayEquals(again.position(agent, 100), read.position(agent, 100), 1e-6);
  }

  @Test
  void fallingUnderTheLeastVoltageIsAFault() {
    Scenario scenario =
        Scenarios.read(
            file("blown-out"),
            Map.of(
                "battery.min_voltage",
                "3.75",
                "simulation.gust",
                "0",
                "simulation.replan",
                "false"));
    assertEquals(List.of(), Simulation.of(scenario, 0).faults());
    Simulation weak = Simulation.of(scenario.withConditions(c -> c.withCapacityError(0.7, 0)), 0);
    assertTrue(weak.figure(Figure.LEAST_VOLTAGE) < 3.75);
    assertTrue(weak.faults().toString().contains("under min_voltage"), weak.toString());
  }

  @Test
  void aKeyIsVariedInAnyLetterCaseOrRefused() throws Exception {
    assertEquals(
        0,
        terminal.run(
            "study",
            file("blown-out"),
            "--seeds",
            1,
            "--vary",
            "Simulation.Gust=0,0.1",
            "--out",
            folder),
        terminal.err());
    List<Map<String, String>> rows = Fixtures.rows(folder.resolve("study.csv"));
    assertEquals(0, Double.parseDouble(rows.get(0).get("tracking_error")), 1e-9);
    assertTrue(Double.parseDouble(rows.get(1).get("tracking_error")) > 0.01);
    terminal.refuses(
        "given twice",
        "study",
        file("blown-out"),
        "--vary",
        "simulation.Gust=0",
        "--vary",
        "simulation.gust=1",
        "--out",
        folder);
    terminal.refuses(
        "no [[obstacles]]",
        "study",
        file("blown-out"),
        "--vary",
        "obstacles.radius=1,2",
        "--out",
        folder);
  }

  /**
   * Pillow's exif_transpose gives these corners for a dark top left corner in the stored pixels.
   */
  @ParameterizedTest
  @CsvSource({"1,0,0", "2,0,1", "3,1,1", "4,1,0", "5,0,0", "6,0,1", "7,1,1", "8,1,0"})
  void aPictureIsTurnedAsAViewerTurnsIt(int code, int bottom, int right) throws IOException {
    BufferedImage image = new BufferedImage(32, 16, BufferedImage.TYPE_INT_RGB);
    image.getGraphics().fillRect(8, 0, 24, 16);
    image.getGraphics().fillRect(0, 8, 8, 8);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ImageIO.write(image, "jpg", plain);
    ByteBuffer tagged = ByteBuffer.allocate(plain.size() + 36).put(plain.toByteArray(), 0, 20);
    tagged
        .putChar((char) 0xFFE1)
        .putChar((char) 34)
        .put("Exif\0\0II*\0".getBytes(StandardCharsets.US_ASCII));
    tagged
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(8)
        .putChar((char) 1)
        .putChar((char) 274)
        .putChar((char) 3)
        .putInt(1)
        .putInt(code)
        .putInt(0);
    tagged.put(plain.toByteArray(), 20, plain.size() - 20);
    double[][] rows = Targets.image(Files.write(folder.resolve("p.jpg"), tagged.array())).rows();
    assertEquals(code < 5 ? 16 : 32, rows.length);
    assertEquals(1, rows[bottom * (rows.length - 1)][right * (rows[0].length - 1)], 0.1);
  }

  @Test
  void anUpsideDownPhotographIsTurnedRound() throws IOException {
    Path file = Fixtures.caseFile("commands/upside-down.jpg");
    BufferedImage stored = ImageIO.read(file.toFile());
    double[][] rows = Targets.image(file).rows();
    for (int y = 0; y < stored.getHeight(); y++) {
      for (int x = 0; x < stored.getWidth(); x++) {
        assertEquals(
            1 - stored.getRaster().getSample(x, y, 0) / 255.0,
            rows[rows.length - 1 - y][rows[0].length - 1 - x],
            0.1);
      }
    }
  }

  @Test
  void everyTimelineKnowsAnAgentByItsName() {
    Scenario scenario = Scenarios.read(file("slow-first"), Map.of("agents.max_speed", "0.5"));
    Results.write(Mission.plan(scenario), folder);
    Mission read = Results.read(folder);
    for (Timeline timeline :
        List.of(read, Endurance.of(read.scenario()), Simulation.of(read.scenario(), 0))) {
      assertEquals(Activity.SEARCHING, timeline.activity(scenario.agent("alpha1"), 60));
      assertEquals(1 - 2.1 * 60 / 900, timeline.soc(scenario.agent("alpha1"), 60), 1e-9);
    }
  }
}
