package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ergorelay.Fixtures;
import ergorelay.OutsideData;
import ergorelay.io.Scenarios;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private static Path scenario(String name) {
    return Path.of("data/scenarios/" + name + ".toml");
  }

  private int run(Object... arguments) {
    return Main.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.of(arguments).map(Object::toString).toArray(String[]::new));
  }

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
  }

  @ParameterizedTest
  @CsvSource({
    "cooperative, 0.64",
    "competing-one, 0.35",
    "competing-two, 0.31",
    "field,",
    "warehouse,",
    "three-of-seven,",
    "pillar,",
    "one-agent,",
    "relay,"
  })
  void plansPassTheIndependentAudit(String name, Double mostEffort) throws IOException {
    assertEquals(0, run("plan", scenario(name), "--out", folder), err.toString());
    assertTrue(summary().get("feasible").asBoolean());
    JsonNode audit = new ObjectMapper().readTree(Fixtures.assertNoFault(scenario(name), folder));
    assertTrue(
        mostEffort == null || audit.get("mean_effort").asDouble() <= mostEffort, audit.toString());
    for (String figure :
        List.of(
            "mean_effort",
            "mean_metric",
            "mission_metric",
            "mean_length",
            "least_separation",
            "least_soc")) {
      assertEquals(
          audit.get(figure).asDouble(),
          summary().get(figure).asDouble(),
          1e-3 * audit.get(figure).asDouble(),
          figure);
    }
  }

  @Test
  @Tag(OutsideData.TAG)
  void replaysThePublishedSortiesWithinAMicrometre() throws Exception {
    assertEquals(0, run("plan", scenario("published"), "--out", folder));
    assertTrue(summary().get("feasible").asBoolean());
    var published = Fixtures.rows(OutsideData.file("published/trajectories.csv"));
    var replayed = Fixtures.rows(folder.resolve("trajectories.csv"));
    assertEquals(published.size(), replayed.size());
    for (int i = 0; i < published.size(); i++) {
      assertEquals(published.get(i).get("agent"), replayed.get(i).get("agent"));
      for (String column : List.of("horizon", "t", "x", "y")) {
        assertEquals(
            Double.parseDouble(published.get(i).get(column)),
            Double.parseDouble(replayed.get(i).get(column)),
            column.equals("t") ? 1e-4 : 1e-6);
      }
    }
  }

  @Test
  void theFifteenthHorizonCannotBeFlownAndFourteenAreKept() throws IOException {
    assertEquals(3, run("plan", scenario("cooperative"), "--out", folder, "--horizons", 15));
    assertTrue(
        err.toString().contains("horizon 14 cannot be flown")
            && err.toString().contains("alpha1 has 0.090"),
        err.toString());
    assertFalse(summary().get("feasible").asBoolean());
    assertEquals(15, Scenarios.read(folder.resolve("scenario.toml")).horizons());
    Fixtures.assertNoFault(scenario("cooperative"), folder);
  }

  @Test
  void noFeasiblePlanExitsFour() throws IOException {
    Path file = folder.resolve("slow.toml");
    Scenarios.write(
        Fixtures.scenario("one-agent").withAgent("alpha1", a -> a.withMaxSpeed(0.005)).toBuilder()
            .step(3)
            .starts(2)
            .build(),
        file);
    assertEquals(4, run("plan", file, "--out", folder));
    assertTrue(
        err.toString().contains("horizon 0: the solver found no feasible plan"), err.toString());
    assertEquals("no-plan", summary().get("outcome").asText());
  }

  @Test
  void aFeedbackPlanThatCollidesIsNotCalledFeasible() throws IOException {
    assertEquals(
        0, run("plan", scenario("competing-one"), "--out", folder, "--solver", "feedback"));
    assertTrue(out.toString().contains("NOT feasible") && err.toString().contains("come within"));
    assertFalse(summary().get("feasible").asBoolean());
    assertTrue(Fixtures.audit(scenario("competing-one"), folder).contains("come within"));
  }

  @Test
  void badInputExitsTwoAndLosesNothing() throws IOException {
    Path own = Files.copy(scenario("pillar"), folder.resolve("scenario.toml"));
    assertEquals(2, run("plan", own, "--out", folder));
    assertEquals(2, run("plan", "absent.toml", "--out", folder));
    assertEquals(2, run("plan", scenario("pillar"), "--out", folder, "--horizons", 0));
    assertEquals(2, run("plan", scenario("pillar"), "--out", folder, "--solver", "magic"));
    assertEquals(2, run());
    assertEquals(1, run("plan", scenario("pillar"), "--out", own));
    assertEquals(-1, Files.mismatch(own, scenario("pillar")));
    assertTrue(err.toString().contains("absent.toml: no such file"));
    assertFalse(err.toString().contains("Exception"), err.toString());
  }

  @Test
  void anotherProcessOnOneCoreInAnotherLocaleWritesTheSameBytes(@TempDir Path other)
      throws Exception {
    assertEquals(0, run("plan", scenario("pillar"), "--out", folder));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ActiveProcessorCount=1",
                "-Duser.language=de",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "plan",
                scenario("pillar").toString(),
                "--out",
                other.toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertEquals(0, process.waitFor());
    for (String name :
        List.of(
            "trajectories.csv",
            "summary.json",
            "scenario.toml",
            "horizons.svg",
            "horizons.png",
            "charge.svg")) {
      assertEquals(-1, Files.mismatch(folder.resolve(name), other.resolve(name)), name);
    }
  }
}
