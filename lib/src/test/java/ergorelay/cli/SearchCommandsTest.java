package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.io.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchCommandsTest {
  private static final String SMALL =
      """
      space.max = [3, 2]
      target.gaussians = [{ mean = [2, 1], covariance = [[0.04, 0], [0, 0.04]] }]
      sensor.radius = 0.08
      mission.horizon = 60
      stations = [{ position = [0.5, 0.5] }]
      agents = [{ station = "s1", max_speed = 0.15 }]
      """;

  @TempDir Path folder;
  private final Terminal terminal = new Terminal();

  private Path scenario(String text) throws IOException {
    return Files.writeString(folder.resolve("small.toml"), text);
  }

  @Test
  void aPlanIsComparedWithEveryBaselineHidesObjectsAndExports() throws Exception {
    Path out = folder.resolve("plan");
    assertEquals(
        0,
        terminal.run("plan", scenario(SMALL), "--out", out, "--baselines", "--hide", 500),
        terminal.err());
    String chart = Files.readString(out.resolve("found.svg"));
    for (String name :
        List.of(
            "search planner",
            "lawnmower",
            "spiral",
            "sectors",
            "greedy",
            "feedback law, NOT feasible",
            "simulated")) {
      assertTrue(
          terminal.out().contains(name) && chart.contains(name), name + " in " + terminal.out());
    }
    List<Map<String, String>> objects = Fixtures.rows(out.resolve("objects.csv"));
    assertEquals(500, objects.size());
    assertEquals(
        Results.read(out).findings().found(),
        objects.stream().filter(row -> !row.get("detected").isEmpty()).count() / 500.0,
        0.06);
    assertEquals(
        0,
        terminal.run("export", out, "--format", "crazyflie", "--out", folder.resolve("onboard")),
        terminal.err());

    byte[] paths = Files.readAllBytes(out.resolve("trajectories.csv"));
    Files.copy(out.resolve("scenario.toml"), folder.resolve("again.toml"));
    assertEquals(0, terminal.run("plan", folder.resolve("again.toml"), "--out", out));
    assertArrayEquals(paths, Files.readAllBytes(out.resolve("trajectories.csv")));
    assertFalse(Files.exists(out.resolve("objects.csv")));
  }

  @Test
  void aStudyVariesTheSensorAndThePlanner() throws Exception {
    assertEquals(
        0,
        terminal.run(
            "study",
            scenario(SMALL),
            "--seeds",
            1,
            "--vary",
            "sensor.radius=0.02,0.08",
            "--vary",
            "solver.name=structured,greedy",
            "--out",
            folder.resolve("study")),
        terminal.err());
    double[] found =
        Fixtures.rows(folder.resolve("study/study.csv")).stream()
            .mapToDouble(row -> Double.parseDouble(row.get("found")))
            .toArray();
    assertTrue(
        found[1] < found[0] && found[0] < found[3] && found[3] < found[2], Arrays.toString(found));
  }

  @Test
  void aFlightFindsAboutWhatItsPlanDoes() throws IOException {
    Path stored = Path.of("lib/src/test/resources/formats/1");
    Path plan = Files.createDirectory(folder.resolve("plan"));
    for (String name : List.of("scenario.toml", "summary.json", "trajectories.csv")) {
      Files.copy(stored.resolve("plan/" + name), plan.resolve(name));
    }
    assertFalse(terminal.json("report", plan, stored.resolve("flight"), "--json").has("found"));
    Files.writeString(
        plan.resolve("scenario.toml"),
        Files.readString(plan.resolve("scenario.toml")) + "\n[sensor]\nradius = 0.2\n");
    double planned = Results.read(plan).findings().found();
    assertTrue(planned > 0.1 && planned < 0.99, "" + planned);
    assertEquals(
        planned,
        terminal
            .json(
                "report",
                plan,
                stored.resolve("flight"),
                "--json",
                "--out",
                folder.resolve("report"))
            .get("found")
            .asDouble(),
        0.03);
    assertTrue(Files.readString(folder.resolve("report/swath.svg")).contains("simulated"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sensor.radius = 0|radius must be greater than 0",
        "sensor = { radius = 1, rate = -1 }|rate must be greater than 0",
        "sensor = { radius = 1, rate = nan }|rate must be greater than 0",
        "sensor.rate = 1|missing key \"radius\"",
        "target.lifetime = 0|lifetime must be greater than 0",
        "target.lifetime = 9|target.lifetime has no effect without a sensor.radius",
        "mission.objective = \"find\"|needs a sensor.radius",
        "solver.name = \"spiral\"|needs a sensor.radius",
        "sensor.radius = 1e-9|sensor.radius of 1.0E-9 m needs a belief grid",
        "mission.memory = true\\nsensor.radius = 1|mission.memory is for the ergodic planner"
      })
  void wrongKeysAreRefusedAtTheirLines(String keys, String words) throws IOException {
    terminal.refuses(
        words,
        "plan",
        scenario(SMALL.replace("sensor.radius = 0.08", keys.replace("\\n", "\n"))),
        "--out",
        folder.resolve("out"));
    assertTrue(terminal.err().contains("small.toml:3: "), terminal.err());
  }

  @Test
  void whatCannotBeSearchedIsRefusedBeforePlanning() throws IOException {
    Path blind = scenario(SMALL.replace("sensor.radius = 0.08", ""));
    terminal.refuses("sensor.radius", "plan", blind, "--out", folder.resolve("out"), "--hide", 5);
    terminal.refuses("sensor.radius", "plan", blind, "--out", folder.resolve("out"), "--baselines");
    terminal.refuses(
        "from 1 to", "simulate", scenario(SMALL), "--out", folder.resolve("out"), "--hide", 0);
    Path walled =
        scenario(SMALL.replace("0.04", "1e-6") + "obstacles = [{ center = [2, 1], radius = 0.5 }]");
    terminal.refuses("inside obstacles", "plan", walled, "--out", folder.resolve("out"));
  }
}
