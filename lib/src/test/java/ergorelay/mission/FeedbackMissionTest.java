package ergorelay.mission;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.Status;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FeedbackMissionTest {
  @Test
  void figureSevenHasThePublishedValues() {
    double[][] curves = InstantErgodicity.of(Mission.plan(Fixtures.scenario("published")));
    double[] mean =
        IntStream.range(0, curves[0].length)
            .mapToDouble(k -> Arrays.stream(curves).mapToDouble(c -> c[k]).average().orElseThrow())
            .toArray();
    assertEquals(484, mean.length);
    var range = Arrays.stream(mean).summaryStatistics();
    assertArrayEquals(
        new double[] {0.068, 0.034, 0.068, 0.046},
        new double[] {mean[0], range.getMin(), range.getMax(), range.getAverage()},
        5e-4);
  }

  @Test
  void theWeightSearchLandsNearThePartnersStation() {
    Mission mission =
        Mission.plan(
            Fixtures.scenario("cooperative").withHorizons(2).withPlanner(Planner.FEEDBACK));
    assertEquals(4, mission.sorties().size());
    for (Sortie sortie : mission.sorties()) {
      double sum = sortie.weights().values().stream().mapToDouble(Double::doubleValue).sum();
      assertTrue(sum > 0 && sum <= 1 + 1e-12);
      assertNotEquals(sortie.from(), sortie.to());
      assertTrue(Vectors.distance(sortie.trajectory().end(), sortie.to().position()) <= 0.15);
    }
    assertEquals(Status.STEERED, mission.horizon(0).status());
    assertFalse(mission.isFeasible());
  }

  @Test
  void competingAgentsCoverTheTargetTogetherAndComeHome() {
    Scenario scenario =
        Fixtures.scenario("competing-two").withHorizons(2).withPlanner(Planner.FEEDBACK);
    Horizon second = Mission.plan(scenario).horizon(1);
    for (Sortie sortie : second.sorties()) {
      assertArrayEquals(sortie.from().position(), sortie.trajectory().end(), 1e-9);
      assertTrue(second.metric() < scenario.metric().of(sortie.trajectory()) / 10);
    }
  }
}
