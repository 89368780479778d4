package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import ergorelay.Fixtures;
import ergorelay.mission.Mission;
import ergorelay.plot.Plots;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndlessCommandsTest {
  @TempDir Path folder;
  private final Terminal terminal = new Terminal();

  private Path shortMishaps() throws IOException {
    return Files.writeString(
        folder.resolve("short.toml"),
        Files.readString(Path.of("data/scenarios/mishaps.toml"))
            .replace("horizons = 8", "horizons = 1\nstep = 5.0"));
  }

  private int study(String out, Object... options) throws IOException {
    return terminal.run(
        Stream.concat(
                Stream.of(
                    "study",
                    shortMishaps(),
                    "--out",
                    folder.resolve(out),
                    "--seeds",
                    3,
                    "--vary",
                    "simulation.wind=[0.0, 0.1],0.05"),
                Stream.of(options))
            .toArray());
  }

  private long runsMade() {
    return terminal.err().lines().filter(line -> line.contains(", seed ")).count();
  }

  @Test
  void thePapersFleetLastsFourteenHorizonsAndNeedsEight() throws IOException {
    JsonNode answer =
        terminal.json(
            "fleet", Path.of("data/scenarios/cooperative.toml"), "--json", "--out", folder);
    assertEquals(
        "{\"sustainable\":false,\"horizons_possible\":14,\"minimum_agents\":8,\"agents\":4,\"exact\":true}",
        answer.toString());
    assertTrue(Files.readString(folder.resolve("timeline.svg")).contains("simulated"));
    assertTrue(
        terminal
            .json("fleet", "data/scenarios/endless.toml", "--json")
            .get("horizons_possible")
            .isNull());
  }

  @Test
  void eightAgentsFlyFiveHundredHorizonsInASmallHeap() throws IOException, InterruptedException {
    // The table of trajectories alone is a quarter of this heap, and a chart's pixels half.
    Process plan =
        Terminal.java(
                "-Xmx64m",
                Main.class,
                "plan",
                "data/scenarios/endless.toml",
                "--horizons",
                500,
                "--out",
                folder)
            .redirectOutput(folder.resolve("printed").toFile())
            .start();
    assertEquals(0, plan.waitFor());
    assertTrue(
        Fixtures.assertNoFault(folder.resolve("scenario.toml"), folder)
            .contains("\"horizons\": 500"));
  }

  @Test
  void aSimulationRepeatsFromItsOwnFolderAndItsSeed() throws Exception {
    assertEquals(
        0, terminal.run("simulate", shortMishaps(), "--out", folder.resolve("a"), "--seed", 4));
    assertEquals(
        0,
        terminal.run(
            "simulate",
            folder.resolve("a/scenario.toml"),
            "--out",
            folder.resolve("b"),
            "--seed",
            4));
    assertEquals(
        0, terminal.run("simulate", shortMishaps(), "--out", folder.resolve("c"), "--seed", 5));
    assertEquals(
        -1, Files.mismatch(folder.resolve("a/simulation.csv"), folder.resolve("b/simulation.csv")));
    assertTrue(
        Files.mismatch(folder.resolve("a/simulation.csv"), folder.resolve("c/simulation.csv")) > 0);
    assertEquals(7 * 61, Fixtures.rows(folder.resolve("a/simulation.csv")).size());
  }

  @Test
  void shardsAndResumedStudiesGiveTheSameTable() throws Exception {
    assertEquals(0, study("whole"), terminal.err());
    assertEquals(
        List.of("[0.0, 0.1]", "0.05"),
        Fixtures.rows(folder.resolve("whole/study.csv")).stream()
            .map(row -> row.get("simulation.wind"))
            .distinct()
            .toList());
    for (String shard : List.of("1/3", "0/3")) {
      assertEquals(0, study("parts", "--shard", shard));
      assertEquals(2, runsMade());
    }
    try (Stream<Path> runs = Files.list(folder.resolve("parts/runs"))) {
      Files.writeString(runs.findFirst().orElseThrow(), "{\"format\": 1, \"fau");
    }
    assertEquals(0, study("parts"));
    assertEquals(3, runsMade());
    assertEquals(
        -1, Files.mismatch(folder.resolve("whole/study.csv"), folder.resolve("parts/study.csv")));
    assertEquals(0, study("parts", "--vary", "agents.max_speed=0.4"));
    assertEquals(6, runsMade());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--vary|simulation.gusts=1|unknown key \"gusts\"",
        "--vary|weather.wind=1|unknown key \"weather\"",
        "--vary|mission.horizon.long=1|mission.horizon.long",
        "--vary|simulation.gust=calm|gust must be a number",
        "--vary|simulation.gust=0.3|can only fly at",
        "--vary|gust|KEY=A,B",
        "--shard|4/3|I at most N",
        "--seeds|0|from 1 to"
      })
  void aWrongStudyIsRefused(String option, String value, String words) throws IOException {
    terminal.refuses(words, "study", shortMishaps(), "--out", folder, option, value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind = \"agent-fails\"|kind = \"storm\"|kind must be one of",
        "time = [0.0, 1200.0]|time = [9, 1]|earlier time",
        "time = [0.0, 1200.0]|time = 1\\nagent = \"bob\"|no agent named bob",
        "wind = [0.08, 0.04]|wind = [0, 0, 1]|more than the space's 2",
        "capacity_error = 0.15|capacity_error = 15|are shares",
        "aloft = 2|forgetting = 0.5|without memory = true",
        "aloft = 2|least_energy = true|needs a speed_current"
      })
  void wrongKeysAreRefusedAtTheirLines(String right, String wrong, String words)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("wrong.toml"),
            Files.readString(shortMishaps()).replace(right, wrong.replace("\\n", "\n")));
    terminal.refuses(words, "simulate", file, "--out", folder.resolve("out"));
    assertTrue(terminal.err().matches("(?s).*wrong.toml:\\d\\d+: .*"), terminal.err());
  }

  @Test
  void anAnimationsFramesAddUpToTheLastMoment() throws IOException {
    assertEquals(
        0,
        terminal.run(
            "plan", "data/scenarios/pillar.toml", "--horizons", 1, "--animate", "--out", folder));
    Mission mission = Mission.plan(Fixtures.scenario("pillar").withHorizons(1));
    BufferedImage last =
        ImageIO.read(
            new ByteArrayInputStream(Plots.snapshot(mission, mission.duration()).png(1.4)));
    BufferedImage shown =
        new BufferedImage(last.getWidth(), last.getHeight(), BufferedImage.TYPE_INT_RGB);
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    try (var in = ImageIO.createImageInputStream(folder.resolve("mission.gif").toFile())) {
      reader.setInput(in);
      assertEquals(61, reader.getNumImages(true));
      for (int frame = 0; frame < 61; frame++) {
        shown.getGraphics().drawImage(reader.read(frame), 0, 0, null);
      }
    }
    long unlike =
        IntStream.range(0, last.getWidth() * last.getHeight())
            .filter(
                i ->
                    Math.abs(
                            (last.getRGB(i % last.getWidth(), i / last.getWidth()) >> 8 & 255)
                                - (shown.getRGB(i % last.getWidth(), i / last.getWidth()) >> 8
                                    & 255))
                        > 40)
            .count();
    assertTrue(unlike < 20, unlike + " pixels differ");
  }
}
