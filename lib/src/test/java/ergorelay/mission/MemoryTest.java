package ergorelay.mission;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ergorelay.Fixtures;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryTest {
  private static final Scenario UNIFORM =
      Fixtures.scenario("competing-two").toBuilder().target(Target.uniform()).horizons(14).build();

  @TempDir Path folder;

  private JsonNode audited(Scenario scenario) throws IOException {
    Results.write(Mission.plan(scenario), folder);
    return new ObjectMapper()
        .readTree(Fixtures.assertNoFault(folder.resolve("scenario.toml"), folder));
  }

  @Test
  void memoryLowersTheMissionsMetricTenfoldForAQuarterMoreEffort() throws IOException {
    JsonNode without = audited(UNIFORM);
    JsonNode with = audited(UNIFORM.withMemory(Memory.lasting()));
    String both = without + " " + with;
    assertTrue(
        10 * with.get("mission_metric").asDouble() <= without.get("mission_metric").asDouble(),
        both);
    assertTrue(
        with.get("mean_effort").asDouble() <= 1.25 * without.get("mean_effort").asDouble(), both);
  }

  @Test
  void forgettingGivesUpPartOfTheGain() {
    double[] metrics =
        DoubleStream.of(0, 0.5, 1)
            .map(
                share ->
                    Mission.plan(UNIFORM.withHorizons(8).withMemory(new Memory(1, share)))
                        .missionMetric())
            .toArray();
    assertTrue(metrics[0] < metrics[1] && metrics[1] < metrics[2], Arrays.toString(metrics));
  }

  @Test
  void eachHorizonCoversTheTargetThatHoldsThen() {
    Target corner = GaussianMixture.of(Gaussian.round("late", 0.3, 2.4, 0.6));
    Scenario scenario =
        UNIFORM.toBuilder()
            .horizons(3)
            .changes(
                List.of(
                    new TargetChange(1, corner),
                    new TargetChange(2, Target.grid(new double[] {1, 2}))))
            .memory(Memory.lasting())
            .build();
    Scenarios.write(scenario, folder.resolve("changing.toml"));
    Mission mission = Mission.plan(Scenarios.read(folder.resolve("changing.toml")));
    assertTrue(mission.isFeasible(), mission::toString);
    List<Trajectory> second = mission.horizon(1).trajectories();
    assertTrue(UNIFORM.metric().withTarget(corner).of(second) <= UNIFORM.gamma());
    assertTrue(UNIFORM.metric().of(second) > 10 * UNIFORM.gamma());
    assertTrue(mission.missionMetric() <= UNIFORM.gamma());
  }
}
