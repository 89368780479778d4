package ergorelay.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ergorelay.Fixtures;
import ergorelay.OutsideData;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import ergorelay.io.Simulations;
import ergorelay.io.Targets;
import ergorelay.mission.Event;
import ergorelay.mission.Mission;
import ergorelay.mission.Objective;
import ergorelay.mission.Scenario;
import ergorelay.simulation.Figure;
import ergorelay.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What plans find, by the independent audit and by closed forms. */
class SearchCasesTest {
  @TempDir Path folder;

  private static Scenario read(String name) {
    return name.equals("arena")
        ? Fixtures.scenario(name)
        : Scenarios.read(Fixtures.caseFile("search/" + name + ".toml"));
  }

  /** The floors lie just under what simple paths drawn for each case find. */
  @ParameterizedTest
  @Tag("venv")
  @CsvSource({
    "arena, 0.94, 0.99",
    "square, 0, 0.98",
    "peak, 0.99, 0.99",
    "faint, 0.85, 0.85",
    "swarm, 0.99, 0.99",
    "office, 0.97, 0.97",
    "l-field, 0.98, 0.98",
    "patrol, 0, 0.56"
  })
  void aPlanPassesTheAuditAndFindsEnough(String name, double inFirstHorizon, double inAll)
      throws IOException {
    Mission mission = Mission.plan(read(name));
    assertTrue(mission.isFeasible(), mission.toString());
    Results.write(mission, folder);
    JsonNode audit = Fixtures.searchAudit(folder);
    assertTrue(
        audit.get("found_by_horizon").get(0).asDouble() >= inFirstHorizon
            && audit.get("found").asDouble() >= inAll,
        audit.toString());
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    assertEquals(audit.get("found").asDouble(), summary.get("found").asDouble(), 0.015);
    for (int horizon = 0; horizon < mission.horizons().size(); horizon++) {
      assertEquals(
          audit.get("found_by_horizon").get(horizon).asDouble(),
          summary.get("horizons").get(horizon).get("found").asDouble(),
          0.015);
    }
    Mission stored = Results.read(folder);
    assertTrue(stored.isFeasible(), stored.faults().toString());
    assertEquals(mission.findings().found(), stored.findings().found(), 1e-4);
  }

  /**
   * For one round Gaussian, no path finds more than 1 − (1 + H) exp(−H), where H² = rate · R² · T /
   * σ².
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.1, 0.4})
  void aSensorThatMayMissComesCloseToKoopmansBoundAndNeverPassesIt(double rate) {
    double effort = Math.sqrt(rate * 20 * 20 * 1200 / (60 * 60));
    double bound = 1 - (1 + effort) * Math.exp(-effort);
    double found = Mission.plan(read("faint").withSensor(new Sensor(20, rate))).findings().found();
    assertTrue(found <= bound && found > bound - 0.03, found + " against " + bound);
  }

  private static Findings hovering(Scenario scenario, double seconds) {
    double[] centre = {1000, 1000};
    return scenario.findings(
        "hover",
        true,
        seconds,
        Map.of(0.0, scenario.target()),
        List.of(new TimedPath("alpha1", 0, new Trajectory(seconds, centre, centre))));
  }

  @Test
  void aHoverFindsTheMassUnderItTimesTheChanceOfDetection() {
    double under = 1 - Math.exp(-90.0 * 90 / (2 * 60 * 60));
    Scenario scenario = read("faint").withSensor(new Sensor(90, 0.1));
    assertEquals(under * (1 - Math.exp(-0.7)), hovering(scenario, 100).found(7), 0.003);
    assertEquals(
        under * (1 - Math.exp(-0.5)),
        hovering(scenario.toBuilder().lifetime(5).build(), 100).found(),
        0.003);
    DoubleSummaryStatistics waits =
        hovering(scenario, 1000).hide(20_000, 1).stream()
            .flatMapToDouble(object -> object.detected().stream())
            .summaryStatistics();
    assertEquals(under, waits.getCount() / 20_000.0, 0.01);
    assertEquals(1 / 0.1, waits.getAverage(), 0.3);
  }

  @Test
  void aSeedHidesTheSameObjectsAndEachIsFoundAsTheSensorReachesIt() {
    Mission mission = Mission.plan(read("peak"));
    List<HiddenObject> objects = mission.findings().hide(50, 3);
    List<HiddenObject> again = hovering(read("peak"), 1).hide(50, 3);
    for (int i = 0; i < objects.size(); i++) {
      assertArrayEquals(again.get(i).position(), objects.get(i).position());
      double time = objects.get(i).detected().orElseThrow();
      double distance =
          Vectors.distance(
              mission.sorties().get(0).trajectory().at(time), objects.get(i).position());
      assertTrue(
          time == 0 ? distance <= 20 : Math.abs(distance - 20) < 1e-6, objects.get(i).toString());
    }
  }

  @Test
  @Tag("venv")
  void gammaCanBeAskedForBesideIt() throws IOException {
    Scenario scenario = read("arena").withHorizons(1).withGamma(3e-5);
    Mission mission = Mission.plan(scenario);
    Results.write(mission, folder);
    Fixtures.assertNoFault(folder.resolve("scenario.toml"), folder);
    assertTrue(
        Fixtures.searchAudit(folder).get("found").asDouble() > 0.8, mission.findings().toString());
    assertTrue(Mission.plan(scenario.withObjective(Objective.ERGODIC)).findings().found() < 0.4);
  }

  @Test
  @Tag("venv")
  void aReliefGoesOnFromWhatWasReallySeen() throws IOException {
    Scenario scenario =
        read("square")
            .withHorizons(1)
            .withConditions(
                c ->
                    c.withWind(1, 0)
                        .withGust(0.2)
                        .withMargin(1)
                        .withEvents(Event.agentFails(500, "alpha1")));
    Simulation simulation = Simulation.of(scenario, 0);
    assertEquals(List.of(), simulation.faults());
    Simulations.write(simulation, folder);
    assertEquals(
        Fixtures.searchAudit(folder).get("found").asDouble(),
        simulation.figure(Figure.FOUND),
        0.015);
    // Both fly at full speed with a swath of 80 m. Retracing the first one's path would find 0.6 of
    // that.
    assertTrue(
        simulation.figure(Figure.FOUND) > 0.85 * simulation.findings().length() * 80 / 4e6,
        simulation.findings().toString());
    assertTrue(simulation.findings().length() > 10_000);
  }

  @Test
  void aNewRegionIsSearchedWithinTheHorizon() {
    Gaussian sighting = Gaussian.round("sighting", 40, 400, 1500).withWeight(0.5);
    Simulation simulation =
        Simulation.of(
            read("peak").withConditions(c -> c.withEvents(Event.regionAppears(300, sighting))), 0);
    assertEquals(List.of(), simulation.faults());
    assertTrue(simulation.figure(Figure.FOUND) > 0.97, simulation.findings().toString());
  }

  @Test
  void aTargetOfPointsIsVisitedPointByPoint() {
    Random random = new Random(5);
    Target points =
        Target.samples(
            Stream.generate(() -> random.doubles(2, 0, 2000).toArray())
                .limit(20)
                .toArray(double[][]::new));
    assertEquals(
        1, Mission.plan(read("peak").toBuilder().target(points).build()).findings().found(), 1e-3);
  }

  @Test
  @Tag(OutsideData.TAG)
  void aSarenvMapIsSearchedBetterThanByItsBestBaseline() throws Exception {
    Scenario scenario =
        Scenarios.read(Path.of("benchmarks/sarenv.toml")).toBuilder()
            .target(Targets.grid(OutsideData.file("sarenv/map14.csv")))
            .build();
    Map<String, String> published =
        Fixtures.rows(OutsideData.file("sarenv/index.csv")).stream()
            .filter(row -> row.get("map").equals("14"))
            .findFirst()
            .orElseThrow();
    assertTrue(
        Mission.plan(scenario).findings().found()
            > Double.parseDouble(published.get("pizza_found")) + 0.1);
  }
}
