package ergorelay.mission;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Recharge;
import ergorelay.mission.rotation.Rotation;
import java.util.List;
import org.junit.jupiter.api.Test;

class RotationTest {
  private static Scenario quick(String name) {
    return Fixtures.scenario(name).toBuilder().step(1.5).starts(2).build();
  }

  private static List<String> teams(Mission mission) {
    return mission.horizons().stream()
        .map(h -> Rotation.names(h.sorties().stream().map(Sortie::agent).toList()))
        .toList();
  }

  private static void assertCannotFly(String why, Scenario scenario) {
    Mission mission = Mission.plan(scenario);
    assertEquals(Outcome.CANNOT_FLY, mission.outcome());
    assertTrue(
        mission.reason().startsWith("horizon 0") && mission.reason().contains(why),
        mission.reason());
  }

  @Test
  void aFlatAgentWaitsAndChargesUntilItIsNeeded() {
    Scenario scenario =
        quick("competing-two").toBuilder()
            .aloft(3)
            .gamma(0.1)
            .horizons(4)
            .recharge(new Recharge(1, 0.25))
            .build();
    Mission mission = Mission.plan(scenario.withAgent("alpha1", a -> a.withSoc(0)));
    assertTrue(mission.isFeasible());
    assertEquals(
        List.of(false, false, false, true),
        teams(mission).stream().map(team -> team.contains("alpha1")).toList());
    assertEquals(0.75, mission.horizon(3).sorties().get(0).socStart(), 1e-12);
  }

  @Test
  void aTeamMustOwnAllRegionsBetweenThem() {
    Scenario scenario = quick("cooperative").withHorizons(1).withAgent("alpha2", a -> a.withSoc(0));
    assertEquals(List.of("alpha1, alpha4"), teams(Mission.plan(scenario)));
    assertCannotFly("do not add up to the target", scenario.withAgent("alpha4", a -> a.withSoc(0)));
  }

  @Test
  void agentsOnNeighbouringStationsAreSentOnlyIfNoOthersCanBe() {
    Scenario scenario =
        quick("competing-two")
            .withHorizons(1)
            .withGamma(0.1)
            .withAgent("alpha2", a -> a.withSoc(0.5));
    assertEquals(
        List.of("alpha1, alpha4"),
        teams(Mission.plan(scenario.toBuilder().separation(1.3).build())));
    Mission inTurn =
        Mission.plan(
            scenario.toBuilder()
                .agents(List.of(scenario.agent("alpha1"), scenario.agent("alpha3")))
                .separation(1.3)
                .build());
    assertTrue(inTurn.isFeasible(), inTurn.toString());
    assertTrue(inTurn.sorties().get(1).start() > inTurn.sorties().get(0).start());
  }

  @Test
  void aStationOutOfReachCannotBeFlownTo() {
    assertCannotFly("cannot reach", quick("pillar").withAgent("alpha1", a -> a.withMaxSpeed(0.01)));
  }
}
