package ergorelay.mission;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import ergorelay.Fixtures;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Vectors;
import ergorelay.io.BadInputException;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sorties that begin late or end early, checked by the independent audit and from the timeline. */
@Tag("ipopt")
class OwnTimesTest {
  @TempDir Path folder;

  private JsonNode audited(Mission mission) throws IOException {
    assertTrue(mission.isFeasible(), mission.toString());
    Results.write(mission, folder);
    Mission read = Results.read(folder);
    assertEquals(List.of(), read.faults());
    assertArrayEquals(
        mission.sorties().stream().mapToDouble(Sortie::start).toArray(),
        read.sorties().stream().mapToDouble(Sortie::start).toArray(),
        1e-8);
    assertEquals(mission.leastSoc(), read.leastSoc(), 1e-8);
    return Fixtures.searchAudit(folder);
  }

  /**
   * Between the first lift-off and the last touchdown, with climbs and descents seen from above.
   */
  private static void assertApartAndNeverUnattended(Mission mission) {
    for (double time = 0; time < mission.duration(); time += 0.25) {
      double now = time;
      List<double[]> aloft =
          mission.sorties().stream()
              .filter(sortie -> sortie.liftOff() < now && now < sortie.touchdown())
              .map(sortie -> sortie.trajectory().at(now - sortie.start()))
              .toList();
      for (int i = 0; i < aloft.size(); i++) {
        for (double[] other : aloft.subList(0, i)) {
          assertTrue(
              Vectors.distance(other, aloft.get(i)) >= 0.999 * mission.scenario().separation(),
              "at " + now + " s");
        }
      }
      assertTrue(
          mission.sorties().stream()
              .anyMatch(sortie -> sortie.start() <= now && now <= sortie.end()),
          "nobody searches at " + now + " s");
    }
  }

  @Test
  void dronesAtOneBaseLeaveAndLandInTurn() throws IOException {
    Mission mission = Mission.plan(Fixtures.site("one-base"));
    assertTrue(audited(mission).path("mean_aloft").asDouble() >= 0.95 * 2);

    // The metric is that of the time in the air alone, here by the midpoint rule.
    ErgodicMetric metric = mission.scenario().metric();
    double[] sum = new double[metric.basis().size()];
    int samples = 0;
    for (Sortie sortie : mission.sorties()) {
      for (double time = 0.25; time < sortie.trajectory().duration(); time += 0.5, samples++) {
        Vectors.addScaled(sum, 1, metric.basis().at(sortie.trajectory().at(time)));
      }
    }
    assertEquals(1e-4, metric.ofCoefficients(Vectors.times(1.0 / samples, sum)), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mission.aloft=1", "mission.aloft=2", "sensor.radius=60"})
  void theReliefIsSearchingBeforeTheOtherLands(String setting) throws IOException {
    Mission mission =
        Mission.plan(
            Fixtures.site(
                "one-base",
                setting,
                "mission.height=30",
                "mission.horizons=2",
                "mission.step=8",
                "ergodic.gamma=0.01",
                "solver.starts=2"));
    audited(mission);
    assertApartAndNeverUnattended(mission);
    // 12 s of climb and 1 s of hover, then 2 s of centring and 12 s of descent, at 10 A of 5 Ah.
    Sortie first = mission.sorties().get(0);
    assertEquals(-13, first.liftOff(), 1e-9);
    assertEquals(1 - (first.trajectory().duration() + 27) * 10 / (5 * 3600), first.socEnd(), 1e-9);
  }

  /**
   * Paths that barely leave the base would block the relief's stations, and teams that stand apart
   * would fly twice running.
   */
  @ParameterizedTest
  @ValueSource(strings = {"0.5", "0.6"})
  void onASmallSiteATeamMakesRoomForItsRelief(String separation) {
    Mission mission =
        Mission.plan(
            Scenarios.read(
                Path.of("hardware-scripts/tests/close.toml"),
                Map.of(
                    "mission.separation",
                    separation,
                    "ergodic.gamma",
                    "0.01",
                    "ergodic.frequencies",
                    "3",
                    "solver.starts",
                    "2")));
    assertTrue(mission.isFeasible(), mission.toString());
    assertApartAndNeverUnattended(mission);
  }

  @Test
  void aDroneThatHasJustLandedIsNotSentIfAnotherIsCharged() {
    Scenario scenario =
        Fixtures.site(
                "one-base",
                "mission.aloft=1",
                "mission.horizon=300",
                "mission.horizons=2",
                "mission.height=30",
                "ergodic.gamma=0.01",
                "agents.soc=0.5",
                "solver.starts=1")
            .withAgent("alpha1", agent -> agent.withSoc(1));
    assertApartAndNeverUnattended(Mission.plan(scenario));
  }

  @Test
  void aDroneWithLittleChargeFliesAShortSortie() throws IOException {
    Mission quickest = Mission.plan(Fixtures.site("short-charge", "solver.starts=2"));
    audited(quickest);
    assertTrue(quickest.duration() < 30);

    // 0.19 of 0.25 Ah lasts 142.5 s at 1.2 A, and knots are 0.5 s apart.
    Mission longest =
        Mission.plan(Fixtures.site("short-charge", "mission.least_time=false", "solver.starts=2"));
    audited(longest);
    assertEquals(142.5, longest.duration(), 0.51);
  }

  @Test
  void aWeakDroneLandsWhileItsPartnerSearchesOn() throws IOException {
    Scenario scenario =
        Fixtures.site("one-base", "agents.soc=0.2", "solver.starts=2")
            .withAgent("alpha1", agent -> agent.withSoc(1))
            .withAgent("alpha4", agent -> agent.withSoc(0.6));
    Mission mission = Mission.plan(scenario);
    audited(mission);
    assertEquals(1200, mission.sorties().get(0).end(), 1e-9);
    assertEquals(720, mission.sorties().get(1).trajectory().duration(), 4.01);
    assertEquals(Activity.CHARGING, mission.activity(scenario.agent("alpha4"), 1000));
  }

  /**
   * The paper's fleet stops after 14 horizons. Take-off and landing cost it some, and short sorties
   * win some.
   */
  @ParameterizedTest
  @CsvSource({"mission.height, 0.5, 12", "mission.shortest_sortie, 60, 15"})
  void fleetCountsWhatAPlanFlies(String key, String value, int horizons) {
    Scenario scenario =
        Scenarios.read(
            Path.of("data/scenarios/cooperative.toml"),
            Map.of(
                key,
                value,
                "mission.horizons",
                "40",
                "mission.step",
                "3",
                "ergodic.gamma",
                "0.01",
                "ergodic.region_gamma",
                "0.1",
                "solver.starts",
                "1"));
    assertEquals(horizons, Mission.plan(scenario).horizons().size());
    assertEquals(OptionalInt.of(horizons), Endurance.of(scenario).horizonsPossible());
  }

  @Test
  void inThreeDimensionsParkedDronesAreKeptClearOf() throws IOException {
    audited(Mission.plan(Fixtures.site("parked", "solver.starts=2")));
  }

  @Test
  void aFixedWingNeverReversesOrStalls() throws IOException {
    Mission mission =
        Mission.plan(Fixtures.site("reverse", "agents.min_speed=0.5", "solver.starts=4"));
    audited(mission);
    Sortie sortie = mission.sorties().get(0);
    for (int knot = 1; knot < sortie.trajectory().knots(); knot++) {
      double[] move =
          Vectors.minus(sortie.trajectory().point(knot), sortie.trajectory().point(knot - 1));
      double heading = sortie.motion().state(knot)[2];
      assertTrue(
          (move[0] * Math.cos(heading) + move[1] * Math.sin(heading)) / sortie.trajectory().time(1)
              >= 0.495,
          "knot " + knot);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "parked, mission.height=1, three dimensions",
    "one-base, mission.climb_rate=1, without mission.height",
    "one-base, mission.wind=10, could not fly back",
    "one-base, mission.shortest_sortie=2000, longer than the horizon",
    "one-base, mission.height=3000, half of the horizon",
    "one-base, agents.min_speed=10, under max_speed"
  })
  void keysThatMakeNoSenseAreRefused(String site, String setting, String cause) {
    String message =
        assertThrows(BadInputException.class, () -> Fixtures.site(site, setting)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
