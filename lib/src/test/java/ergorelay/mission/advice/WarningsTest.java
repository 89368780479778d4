package ergorelay.mission.advice;

import static ergorelay.mission.advice.Sites.assertPlans;
import static ergorelay.mission.advice.Sites.assertSays;
import static ergorelay.mission.advice.Sites.numberFor;
import static ergorelay.mission.advice.Sites.room;
import static ergorelay.mission.advice.Sites.site;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Memory;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each warning is given where it should be, and goes when its advice is followed. */
class WarningsTest {
  private static String only(Scenario scenario) {
    List<String> warnings = assertPlans(scenario).warnings();
    assertEquals(1, warnings.size(), warnings.toString());
    return warnings.get(0);
  }

  private static Mission assertSilent(Scenario scenario) {
    Mission mission = assertPlans(scenario);
    assertEquals(List.of(), mission.warnings());
    return mission;
  }

  @Test
  void aPlanThatSitsStillIsToldOfAGammaThatFlies() {
    String warning = only(site("sits"));
    assertSays(warning, "warning: the plan sits still", "asks for nothing", "[sensor]");
    double gamma = numberFor("tighter ergodic.gamma", warning);
    assertTrue(assertSilent(site("sits").withGamma(gamma)).meanLength() > 100);
  }

  @Test
  void sortiesThatRepeatGetANoteWhichMemoryEnds() {
    assertSays(only(site("retrace")), "note: 4 of the 6 sorties", "mission.memory", "[sensor]");
    Mission remembering =
        assertSilent(site("retrace", "mission.memory = true", "solver.starts = 2"));
    assertTrue(remembering.missionMetric() < remembering.meanMetric() / 2);
  }

  @Test
  void aPlanThatHugsAZoneIsToldToLeaveItOut() {
    assertSays(
        only(site("l-field-hugs")),
        "hugs a keep-out zone",
        "within 1 m",
        "target.exclude_obstacles");
    assertSilent(site("l-field-hugs", "target.exclude_obstacles = true"));
  }

  @Test
  void aPathAlongAWallIsToldOfTheClearanceAndOneRoundAPillarIsNot() {
    Scenario walled = room(0.5).obstacles(Sites.wall()).build();
    double[] station = {0.5, 0.5};
    double[] foot = {1.99, 0.5};
    Trajectory along =
        new Trajectory(
            150, station, foot, new double[] {1.99, 2}, new double[] {1.99, 3}, foot, station);
    assertSays(
        new PathWarnings(walled, List.of(List.of(along))).hugging().orElseThrow(),
        "60 % of the flight",
        "mission.clearance");
    assertSilent(Fixtures.scenario("pillar").withHorizons(1));
  }

  @ParameterizedTest
  @CsvSource({
    "-122.46, 38.16, 0.01, true",
    "38.16, -122.46, 0.1, true",
    "151.2, -33.9, 0.1, true",
    "-34.6, -58.4, 0.5, true",
    "-0.15, 51.5, 0.1, true",
    "-0.2, 5.6, 0.1, true",
    "0.4, 0.3, 0.01, true",
    "0, 0, 0.1, false",
    "-0.5, -0.5, 1, false",
    "1, 2, 0.5, false",
    "5, 5, 1, false",
    "30, 40, 3, false",
    "200, 200, 1, false"
  })
  void degreesAreToldFromSmallArenas(double x, double y, double side, boolean degrees) {
    Scenario scenario =
        Scenario.builder(
                new Space(new double[] {x, y}, new double[] {x + side, y + side}), Target.uniform())
            .stations(List.of(new Station("s", x, y)))
            .agents(List.of(new Agent("a", "s")))
            .build();
    assertEquals(degrees, Warnings.before(scenario).toString().contains("degrees"));
  }

  @Test
  void aPlanForCalmAirIsWarnedOfAWindThatWouldBreakIt() {
    Scenario calm = room(0.5).build();
    assertSilent(calm.withConditions(c -> c.withWind(0.1, 0)));
    Scenario windy = calm.withConditions(c -> c.withWind(0.48, 0));
    assertSays(only(windy), "calm air", "max_speed", "mission.wind");
    assertSilent(windy.toBuilder().wind(0.48, 0).gamma(0.01).build());
    assertSays(
        only(
            calm.withConditions(c -> c.withWind(0.2, 0))
                .withAgent("a1", a -> a.withBattery(a.battery().withMotionCurrent(130, 0)))),
        "under its reserve");
  }

  @Test
  void aTakeOffBesideALandingIsToldOfTheHeight() {
    Scenario relay =
        room(0.5, 0.7).separation(0.5).horizons(2).step(1).memory(Memory.lasting()).build();
    assertSays(only(relay), "a2 takes off 0.200 m from where a1 lands", "mission.height");
    assertSilent(relay.toBuilder().height(0.5).build());
  }
}
