package ergorelay.live;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Recharge;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.Format;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.search.Sensor;
import ergorelay.validation.InvalidValueException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivePlantTest {
  /** Four drones on the fitted battery. One is aloft, and each lasts about 300 s when full. */
  private final Scenario lab =
      Fixtures.scenario("crazyflie").toBuilder().height(0.5).separation(0.4).horizons(4).build();

  private final Scenario pillar =
      Fixtures.scenario("pillar").toBuilder().height(0.5).horizons(2).build();

  /** Samples every two sorties from lift-off to touchdown. */
  private static void assertApart(Script script, Scenario scenario) {
    for (Script.Sortie one : script.sorties) {
      for (Script.Sortie other : script.sorties.subList(0, script.sorties.indexOf(one))) {
        double from = Math.max(one.path().start(), other.path().start()) - 3;
        for (double t = from; t < Math.min(one.path().end(), other.path().end()) + 4; t += 0.1) {
          assertTrue(
              Vectors.distance(one.path().at(t), other.path().at(t)) > scenario.separation() - 1e-3,
              one + " and " + other);
        }
      }
    }
  }

  @Test
  void handOversLeaveNoGap() {
    List<Script.Sortie> sorties = new Script(lab).fly().sorties;
    assertEquals(List.of(0, 1, 2, 3), sorties.stream().map(Script.Sortie::horizon).toList());
    for (int i = 1; i < sorties.size(); i++) {
      assertTrue(sorties.get(i).path().start() <= sorties.get(i - 1).path().end() + 1e-6);
    }
  }

  @Test
  void aBatteryThatWillNotLastIsBroughtHomeAboveItsLeastVoltage() {
    Script script = new Script(lab);
    script.capacity.put("alpha1", 0.15);
    script.fly();
    Script.Sortie cut = script.of("alpha1").get(0);
    assertTrue(cut.changed() && cut.path().path().duration() < 55, script.notes.toString());
    assertArrayEquals(lab.station("s1").position(), cut.path().path().end(), 1e-3);
    assertTrue(script.leastVolts.get("alpha1") > 3.1, script.leastVolts.toString());
    assertEquals(1, script.of("alpha1").size());
    assertApart(script, lab);
  }

  @Test
  void aDroneThatDoesNotChargeFliesLess() {
    Scenario quick = lab.toBuilder().horizons(8).recharge(new Recharge(1, 0.3)).build();
    Script script = new Script(quick);
    script.unchargedFrom.put("alpha1", 0.0);
    assertEquals(8, script.fly().sorties.size());
    assertEquals(1, script.of("alpha1").size());
  }

  @Test
  void aDroneLostOnItsPadSendsItsPartnerElsewhereAndTheTeamShrinks() {
    Script script = new Script(pillar);
    script.lostAt.put("alpha2", 4.0);
    script.fly();
    assertEquals(List.of(), script.of("alpha2"));
    assertEquals(
        List.of("s1", "s1"), script.sorties.stream().map(sortie -> sortie.to().name()).toList());
    assertTrue(script.sorties.get(0).changed());
    script.sorties.forEach(
        sortie -> assertFalse(pillar.obstacles().get(0).blocks(sortie.path().path())));
  }

  @Test
  void aDroppedAnswerIsPlannedAgain() {
    Script script = new Script(pillar);
    script.dropped = 1;
    assertEquals(
        List.of(0, 0, 1, 1), script.fly().sorties.stream().map(Script.Sortie::horizon).toList());
    assertApart(script, pillar);
  }

  @Test
  void whatALostDroneDidNotSeeIsStillOwed() {
    Scenario search =
        lab.toBuilder()
            .target(
                GaussianMixture.of(
                    Gaussian.round("likely", 0.15, 1.0, 1.5).withWeight(4),
                    Gaussian.round("other", 0.15, 2.2, 1.5)))
            .gamma(Double.POSITIVE_INFINITY)
            .sensor(new Sensor(0.1))
            .horizon(20)
            .step(0.5)
            .horizons(2)
            .agents(lab.agents().stream().map(agent -> agent.withMaxSpeed(0.3)).toList())
            .build();
    Script lost = new Script(search);
    lost.lostAt.put("alpha1", 13.5);
    assertTrue(secondsNearLikely(lost) > secondsNearLikely(new Script(search)) + 3);
  }

  private static double secondsNearLikely(Script script) {
    Trajectory second = script.fly().sorties.get(1).path().path();
    return second.time(1)
        * IntStream.range(0, second.knots())
            .filter(knot -> Vectors.distance(second.point(knot), new double[] {1.0, 1.5}) < 0.35)
            .count();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"time\"|time|not valid JSON",
        "\"time\":1.0|\"time\":\"soon\"|time must be a number",
        "\"time\":1.0|\"time\":1e999|time must be a number",
        "alpha2|alpha9|drones.alpha2 is missing",
        "charging|asleep|state must be one of charging, waiting, flying, lost",
        "s2|s9|station must be one of s1, s2",
        "[[0.25,|[[|each of drones.alpha1.samples is a list",
        "\"sorties\":[]|\"sorties\":[{\"id\":7,\"start\":0}]|no sortie has the id 7"
      })
  void aBadLineIsNamed(String good, String bad, String words) throws IOException {
    String line = new Script(pillar).readLine().replace(good, bad);
    InvalidValueException refusal =
        assertThrows(
            InvalidValueException.class,
            () ->
                LivePlant.run(
                    pillar,
                    List.of(),
                    new Exporter(Format.CRAZYFLIE),
                    5,
                    new BufferedReader(new StringReader("\n" + line)),
                    new PrintWriter(new StringWriter())));
    assertTrue(
        refusal.getMessage().contains("line 2") && refusal.getMessage().contains(words),
        refusal.getMessage());
  }
}
