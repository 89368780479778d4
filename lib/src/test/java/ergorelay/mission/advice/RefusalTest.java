package ergorelay.mission.advice;

import static ergorelay.mission.advice.Sites.assertPlans;
import static ergorelay.mission.advice.Sites.assertSays;
import static ergorelay.mission.advice.Sites.numberFor;
import static ergorelay.mission.advice.Sites.room;
import static ergorelay.mission.advice.Sites.site;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.battery.Recharge;
import ergorelay.control.Obstacle;
import ergorelay.control.Vehicle;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Landing;
import ergorelay.mission.Mission;
import ergorelay.mission.Outcome;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** Each refusal gives its cause, and its advice is followed to a plan. */
class RefusalTest {
  private static Mission refused(Outcome outcome, Scenario scenario, String... words) {
    Mission mission = Mission.plan(scenario);
    assertEquals(outcome, mission.outcome(), mission.toString());
    assertSays(mission.reason(), words);
    assertTrue(mission.reason().length() < 600, mission.reason());
    return mission;
  }

  @Test
  void aTargetInAKeepOutZoneIsImpossibleUntilTheZoneIsLeftOut() {
    String[] quick = {"solver.starts = 1", "mission.step = 12"};
    Scenario scenario = site("l-field", quick);
    Mission mission =
        refused(
            Outcome.NO_PLAN,
            scenario,
            "impossible",
            "36 % of the target",
            "target.exclude_obstacles");
    assertSays(mission.advice().get(0), "with target.exclude_obstacles = true, the mission plans");
    assertPlans(scenario.toBuilder().excludeObstacles(true).build());

    double gamma = mission.suggestedGamma().orElseThrow();
    double bound = MetricBound.of(scenario, new Access(scenario));
    assertTrue(assertPlans(scenario.withGamma(gamma)).meanMetric() >= bound);
    assertTrue(gamma < 2 * bound, "no plan is under " + bound + ", but it suggests " + gamma);
  }

  /** On a line, f₁ = cos πx is at least cos πa up to a wall at a, and a uniform φ₁ is 0. */
  @Test
  void theBoundOnTheMetricIsJustUnderOneKnownInClosedForm() {
    Scenario line =
        Scenario.builder(Space.ofSize(1), Target.uniform())
            .frequencies(1)
            .stations(List.of(new Station("s", 0.1)))
            .agents(List.of(new Agent("a", "s")))
            .obstacles(List.of(Obstacle.box(new double[] {0.3}, new double[] {0.4})))
            .build();
    double truth = line.metric().of(new Trajectory(1, new double[] {0.3}, new double[] {0.3}));
    double bound = MetricBound.of(line, new Access(line));
    assertTrue(bound <= truth && bound > 0.9 * truth, bound + " against " + truth);
  }

  @Test
  void halfARoomIsWalledOff() {
    Scenario scenario = room(0.5).obstacles(Sites.wall()).build();
    Mission mission =
        refused(Outcome.NO_PLAN, scenario, "impossible", "50 % of the target is walled off");
    assertPlans(scenario.withGamma(numberFor("ergodic.gamma", mission.advice())));
  }

  @Test
  void aDoorIsNoWallHoweverNarrow() {
    Scenario scenario =
        room(0.5)
            .obstacles(List.of(Obstacle.box(new double[] {2, 0}, new double[] {2.02, 2.999})))
            .build();
    assertEquals(0, LostTarget.of(scenario, new Access(scenario)).walledOff());
  }

  @Test
  void aTargetOutOfRangeNamesTheHorizonAndTheSpeed() {
    Scenario scenario = room(0.5).horizon(4).step(0.2).build();
    Mission mission =
        refused(
            Outcome.NO_PLAN,
            scenario,
            "impossible",
            "out of range",
            "mission.horizon",
            "max_speed");
    // The sortie reaches 1 m from a station half a metre from two walls: a sixth of the room.
    assertEquals(5.0 / 6, LostTarget.of(scenario, new Access(scenario)).outOfRange(), 0.02);
    assertTrue(
        assertPlans(scenario.withGamma(mission.suggestedGamma().orElseThrow())).meanMetric()
            >= MetricBound.of(scenario, new Access(scenario)));
  }

  @Test
  void aSwapThroughAWallOrAgainstTheWindIsImpossible() {
    Scenario swap = room(0.5, 3.5).aloft(2).landing(Landing.SWAP).build();
    Scenario walled = swap.toBuilder().obstacles(Sites.wall()).build();
    Mission mission = refused(Outcome.NO_PLAN, walled, "impossible", "wall it off");
    assertEquals(List.of("with mission.landing = \"home\", the mission plans"), mission.advice());
    assertTrue(mission.suggestedGamma().isEmpty());
    assertPlans(walled.toBuilder().landing(Landing.HOME).build());
    refused(Outcome.NO_PLAN, swap.toBuilder().wind(0.49, 0).build(), "impossible", "mission.wind");
  }

  @Test
  void aFixedWingThatCannotTurnNamesItsLeastSpeed() {
    Vehicle wing = new Vehicle().withMaxSpeed(0.5).withMinSpeed(0.45).withMaxAcceleration(0.05);
    Scenario scenario = room(0.5).build().withAgent("a1", agent -> agent.withVehicle(wing));
    Mission mission = refused(Outcome.NO_PLAN, scenario, "gave up", "agents.min_speed");
    assertFalse(mission.reason().contains("impossible"));
  }

  @Test
  void aTimeLimitIsNamedAndHoldsForTheAdviceToo() {
    Mission mission =
        refused(
            Outcome.NO_PLAN,
            site("tight-gamma", "solver.time_limit = 1e-9"),
            "gave up at solver.time_limit = 1e-9 s");
    assertEquals(List.of(), mission.advice());
  }

  @Test
  void anInterruptedSearchForAdviceIsMadeAgain() {
    Mission mission = Mission.plan(room(0.5).horizon(4).step(0.2).build());
    Thread.currentThread().interrupt();
    OptionalDouble cutOff = mission.suggestedGamma();
    assertTrue(Thread.interrupted() && cutOff.isEmpty());
    assertTrue(mission.suggestedGamma().isPresent());
  }

  @Test
  void aSuggestedGammaHoldsForASlowerAgentThatFliesLater() {
    Scenario scenario =
        room(0.5, 3.5)
            .horizon(10)
            .step(0.5)
            .horizons(2)
            .gamma(1e-6)
            .shortestSortie(10)
            .recharge(new Recharge(1, 0))
            .build()
            .withAgent("a1", agent -> agent.withSoc(0.02))
            .withAgent("a2", agent -> agent.withSoc(0.02).withMaxSpeed(0.2));
    Mission mission = refused(Outcome.NO_PLAN, scenario, "horizon 0");
    assertSays(mission.advice().get(0), "all 2 horizons plan");
    assertPlans(scenario.withGamma(mission.suggestedGamma().orElseThrow()));
  }

  @Test
  void aFleetThatHasRunDownHearsWhatWouldKeepItGoing() {
    Scenario scenario = room(0.5, 3.5).horizons(30).build();
    Mission mission =
        refused(
            Outcome.CANNOT_FLY,
            scenario,
            "impossible",
            "more agents",
            "recharge.theta",
            "mission.horizons",
            "mission.shortest_sortie");
    assertPlans(scenario.withHorizons((int) numberFor("mission.horizons", mission.advice())));
    assertPlans(
        scenario.toBuilder()
            .recharge(new Recharge(1, numberFor("recharge.theta", mission.advice())))
            .build());
  }

  @Test
  void aWeakBatteryIsToldOfAShorterSortieOrOfItsLeastVoltage() {
    Scenario weak = room(0.5).step(1).build().withAgent("a1", agent -> agent.withSoc(0.05));
    Mission mission = refused(Outcome.CANNOT_FLY, weak, "impossible", "agents.soc");
    double seconds = numberFor("mission.shortest_sortie", mission.advice());
    assertSays(
        assertPlans(weak.toBuilder().shortestSortie(seconds).build()).warnings().toString(),
        "cut short for lack of charge");
    refused(
        Outcome.CANNOT_FLY,
        weak.withAgent("a1", a -> a.withSoc(1).withBattery(a.battery().withMinVoltage(4.1))),
        "impossible",
        "battery.min_voltage");
  }

  @Test
  void closePadsInThreeDimensionsAreImpossible() {
    Scenario scenario =
        Scenario.builder(Space.ofSize(4, 3, 2), Target.uniform())
            .frequencies(3)
            .gamma(0.01)
            .step(5)
            .starts(1)
            .aloft(2)
            .separation(1)
            .stations(List.of(new Station("s1", 1, 1, 0), new Station("s2", 1.5, 1, 0)))
            .agents(List.of(new Agent("a1", "s1"), new Agent("a2", "s2")))
            .build();
    Mission mission = refused(Outcome.CANNOT_FLY, scenario, "impossible", "the parked one");
    assertPlans(
        scenario.toBuilder().separation(numberFor("mission.separation", mission.advice())).build());
    assertSays(
        assertPlans(scenario.toBuilder().aloft(1).build()).warnings().toString(),
        "the parked a2 stands 0.500 m",
        "mission.separation");
  }
}
