package ergorelay.simulation;

import static ergorelay.mission.advice.Sites.assertSays;
import static ergorelay.mission.advice.Sites.room;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ergorelay.control.Obstacle;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.validation.InvalidValueException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A simulation tells the user's limits from its own margins. */
class MarginsTest {
  private static String refusal(Scenario scenario) {
    return assertThrows(InvalidValueException.class, () -> Simulation.of(scenario, 0)).reason();
  }

  @Test
  void aSeparationThatFailsOnlyWithTheMarginSaysSo() {
    Scenario scenario =
        Scenario.builder(Space.ofSize(40, 30, 20), Target.uniform())
            .frequencies(3)
            .gamma(0.05)
            .step(5)
            .starts(1)
            .aloft(2)
            .separation(10)
            .stations(List.of(new Station("s1", 10, 10, 0), new Station("s2", 22, 10, 0)))
            .agents(List.of(new Agent("a1", "s1"), new Agent("a2", "s2")))
            .build();
    assertSays(
        refusal(scenario.withConditions(c -> c.withMargin(3.5))),
        "10 m of separation plus 7 m of simulation.margin",
        "With simulation.margin = 0 that horizon has a plan");
    assertEquals(
        List.of(), Simulation.of(scenario.withConditions(c -> c.withMargin(0)), 0).faults());
  }

  @Test
  void speedInHandForGustsIsNamedWithWhetherItIsToBlame() {
    Scenario gusty = room(0.5).build().withConditions(c -> c.withGust(0.245));
    assertSays(
        refusal(gusty),
        "0.49 m/s of max_speed in hand for two deviations of simulation.gust",
        "With no margins, as the plan command has it, that horizon has a plan");
    assertSays(
        refusal(gusty.toBuilder().horizon(4).step(0.2).build()),
        "With no margins no plan was found either");
  }

  @Test
  void aStationNearAnObstacleNarrowsTheUsualMarginAndRefusesOnlyOneThatWasGiven() {
    Scenario cramped =
        room(0.5)
            .clearance(0.1)
            .obstacles(List.of(Obstacle.box(new double[] {0, 0}, new double[] {0.3, 1})))
            .build();
    assertSays(
        Simulation.of(cramped.withConditions(c -> c.withPositionNoise(0.06)), 0).notes().toString(),
        "no room for 0.12 m of simulation.margin",
        "a margin of only 0.09 m");
    assertSays(
        refusal(cramped.withConditions(c -> c.withMargin(0.3))),
        "meets mission.clearance = 0.1 m",
        "there is room for 0.09 m");
    assertEquals(
        List.of(), Simulation.of(cramped.withConditions(c -> c.withMargin(0.09)), 0).faults());
  }
}
