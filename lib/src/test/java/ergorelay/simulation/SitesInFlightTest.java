package ergorelay.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.mission.Event;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Sortie;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Ordinary sites in closed loop. {@code -Dwind.seeds=N} asks for more runs with gusts. */
class SitesInFlightTest {
  @Test
  void aStrongWindIsFlownWithinTheAirspeed() {
    Scenario scenario = Fixtures.site("strong-wind", "mission.horizons=1", "solver.starts=4");
    Simulation simulation = Simulation.of(scenario, 0);
    assertEquals(List.of(), simulation.faults());
    assertTrue(simulation.figure(Figure.METRIC_OVER_GAMMA) < 1.5, simulation.toString());
  }

  @Test
  void inASteadyWindTheChargeIsAsPlannedAndNobodyTurnsHome() {
    Scenario scenario =
        Fixtures.site(
            "early-recall",
            "mission.horizons=1",
            "solver.starts=2",
            "simulation.gust=0",
            "simulation.capacity_error=0",
            "simulation.margin=0",
            "mission.wind=[5, 0]");
    Simulation simulation = Simulation.of(scenario, 0);
    assertEquals(0, simulation.figure(Figure.EARLY_RETURNS) + simulation.figure(Figure.EARLY_ENDS));
    assertEquals(List.of(), simulation.missedCoverage());
    for (Sortie sortie : Mission.plan(scenario).sorties()) {
      assertEquals(sortie.socEnd(), simulation.soc(sortie.agent(), 600), 0.005);
    }
  }

  /**
   * Packs 15 % under their model cannot even hover for a horizon in this wind, and keep their
   * reserve.
   */
  @Test
  void weakPacksEndEarlyInGustsAndTheMissedCoverageIsReported() {
    Simulator simulator = new Simulator(Fixtures.site("early-recall", "solver.starts=2"));
    for (int seed = 0; seed < Integer.getInteger("wind.seeds", 2); seed++) {
      Simulation simulation = simulator.run(seed);
      assertEquals(0, simulation.figure(Figure.FLAT_BATTERIES), simulation.toString());
      assertTrue(simulation.figure(Figure.EARLY_ENDS) > simulation.figure(Figure.EARLY_RETURNS));
      assertTrue(
          simulation.toString().contains("coverage was missed: the mean metric is"),
          simulation.toString());
    }
  }

  @Test
  void atOneBaseDronesTakeTurnsThroughAFailureAndARecall() {
    Scenario scenario =
        Fixtures.site(
                "one-base",
                "mission.horizon=1000",
                "mission.step=5",
                "ergodic.gamma=0.001",
                "solver.starts=2",
                "simulation.gust=0.3",
                "simulation.voltage_noise=0.01")
            .withConditions(
                given ->
                    given.withEvents(
                        Event.agentFails(60, "alpha1"), Event.batteryFades(100, "alpha2", 0.45)));
    Simulation simulation = Simulation.of(scenario, 0);
    assertEquals(List.of(), simulation.faults());
    assertEquals(1, simulation.figure(Figure.EARLY_RETURNS));
    assertTrue(simulation.figure(Figure.SHORT_HANDED) < 0.1 * 1000, simulation.toString());
  }

  @Test
  void aFixedPlanIsFlownAtItsOwnTimesAndPaysForTakeOffAndLanding() {
    Scenario scenario =
        Fixtures.site(
            "one-base",
            "mission.horizons=2",
            "mission.height=30",
            "mission.step=8",
            "ergodic.gamma=0.01",
            "solver.starts=1",
            "simulation.replan=false");
    Simulation simulation = Simulation.of(scenario, 0);
    assertEquals(List.of(), simulation.faults());
    assertEquals(Mission.plan(scenario).leastSoc(), simulation.figure(Figure.LEAST_SOC), 1e-3);
  }
}
