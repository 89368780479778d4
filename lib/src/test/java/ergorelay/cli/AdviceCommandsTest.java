package ergorelay.cli;

import static ergorelay.mission.advice.Sites.assertSays;
import static ergorelay.mission.advice.Sites.numberFor;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ergorelay.Fixtures;
import ergorelay.io.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Advice and warnings reach the terminal and the result folder. */
class AdviceCommandsTest {
  @TempDir Path folder;
  private final Terminal terminal = new Terminal();

  private JsonNode summary(Path out) throws IOException {
    return new ObjectMapper().readTree(out.resolve("summary.json").toFile());
  }

  @Test
  void theSuggestedGammaPlansAsItIsPrinted() throws IOException {
    // A solver that fails is slow to give up, so it gets one start on fewer knots.
    Path tight =
        Files.writeString(
            folder.resolve("tight.toml"),
            "solver.starts = 1\nmission.step = 0.5\n"
                + Files.readString(Fixtures.caseFile("sites/tight-gamma.toml")));
    Path out = folder.resolve("out");
    assertEquals(4, terminal.run("plan", tight, "--out", out));
    assertSays(terminal.err(), "gave up", "ergodic.gamma = 1e-7", "agents.max_speed");
    double gamma = numberFor("advice: with ergodic.gamma", terminal.err());
    assertEquals(gamma, summary(out).get("suggested_gamma").asDouble());
    assertEquals(OptionalDouble.of(gamma), Results.read(out).suggestedGamma());
    assertEquals(1, Results.read(out).advice().size());
    assertTrue(gamma <= 1e-5, "1e-5 plans too, but it suggests " + gamma);

    Path looser =
        Files.writeString(
            folder.resolve("looser.toml"),
            Files.readString(tight).replace("1e-07", Double.toString(gamma)));
    assertEquals(0, terminal.run("plan", looser, "--out", out));
    assertFalse(summary(out).has("suggested_gamma"));
    Fixtures.assertNoFault(out.resolve("scenario.toml"), out);
  }

  @Test
  void degreesAreWarnedOfOnceAndBeforePlanning() throws IOException {
    assertEquals(0, terminal.run("plan", Fixtures.caseFile("sites/latlon.toml"), "--out", folder));
    List<String> warnings = Results.read(folder).warnings();
    assertSays(warnings.get(0), "degrees of latitude and longitude");
    assertSays(warnings.get(1), "mission.landing_tolerance");
    assertEquals(warnings, terminal.err().lines().limit(2).toList());
    assertEquals(2, terminal.err().lines().filter(warnings::contains).count());
    assertEquals(warnings.get(0), summary(folder).get("warnings").get(0).asText());
  }

  @Test
  void aSimulationThatSitsStillIsWarnedOfToo() {
    assertEquals(
        0, terminal.run("simulate", Fixtures.caseFile("sites/sits.toml"), "--out", folder));
    assertSays(terminal.err(), "warning: the plan sits still");
  }
}
