package ergorelay.io.scenario;

import ergorelay.io.Scenarios;
import ergorelay.io.toml.TomlText;
import ergorelay.control.Ball;
import ergorelay.control.Box;
import ergorelay.control.Obstacle;
import ergorelay.control.Polygon;
import ergorelay.ergodic.Space;
import ergorelay.mission.Agent;
import ergorelay.mission.ReplayedSortie;
import ergorelay.mission.Scenario;
import ergorelay.mission.TargetChange;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Turns a scenario into TOML, with no key left to its default. */
public final class ScenarioWriter {
  private ScenarioWriter() {}

  /**
   * A target of cells or points is named as a file, by its first horizon. The caller must write
   * those.
   */
  public static String toToml(Scenario scenario, IntFunction<String> targetFile) {
    TomlText toml = new TomlText().put("format", Scenarios.FORMAT).put("name", scenario.name());
    Space space = scenario.space();
    toml.table("space")
        .put("min", IntStream.range(0, space.dimension()).mapToDouble(space::min).toArray())
        .put("max", IntStream.range(0, space.dimension()).mapToDouble(space::max).toArray());
    toml.table("ergodic")
        .put("frequencies", scenario.frequencies())
        .put("convention", scenario.convention())
        .put("gamma", scenario.gamma())
        .put("region_gamma", scenario.regionGamma())
        .put("metric_weight", scenario.metricWeight());
    scenario
        .mixingWeights()
        .ifPresent(
            choice ->
                toml.table("weights")
                    .put("optimise", true)
                    .put("reward", choice.reward())
                    .put("floor", choice.floors(scenario.target())));
    toml.table("mission")
        .put("horizon", scenario.horizon())
        .put("horizons", scenario.horizons())
        .put("step", scenario.step())
        .put("aloft", scenario.aloft())
        .put("separation", scenario.separation())
        .put("clearance", scenario.clearance())
        .put("landing", scenario.landing())
        .put("landing_tolerance", scenario.landingTolerance())
        .put("least_time", scenario.isLeastTime())
        .put("least_energy", scenario.isLeastEnergy())
        .put("memory", scenario.memory().isPresent());
    scenario
        .memory()
        .ifPresent(
            memory ->
                toml.put("memory_weight", memory.weight()).put("forgetting", memory.forgetting()));
    toml.table("solver")
        .put("name", scenario.planner())
        .put("seed", scenario.seed())
        .put("starts", scenario.starts());
    Map<String, Object> common = BatteryKeys.of(scenario.agents().get(0).battery());
    common.forEach(toml.table("battery")::put);
    toml.table("recharge")
        .put("eta", scenario.recharge().eta())
        .put("theta", scenario.recharge().theta());
    TargetTable.write(scenario.target(), "target", targetFile.apply(0), toml);
    for (TargetChange change : scenario.changes()) {
      TargetTable.write(
          change.target(),
          "changes.target",
          targetFile.apply(change.horizon()),
          toml.item("changes").put("horizon", change.horizon()));
    }
    SimulationKeys.write(scenario.conditions(), toml);
    scenario.obstacles().forEach(obstacle -> writeObstacle(obstacle, toml.item("obstacles")));
    scenario
        .stations()
        .forEach(s -> toml.item("stations").put("name", s.name()).put("position", s.position()));
    scenario.agents().forEach(agent -> writeAgent(agent, common, space.dimension(), toml));
    for (ReplayedSortie sortie : scenario.replays()) {
      toml.item("replay")
          .put("horizon", sortie.horizon())
          .put("agent", sortie.agent())
          .put("knots", sortie.replay().knots())
          .put("weights", sortie.replay().weights());
    }
    return toml.toString();
  }

  private static void writeObstacle(Obstacle obstacle, TomlText toml) {
    if (obstacle instanceof Ball ball) {
      toml.put("center", ball.center()).put("radius", ball.radius());
    } else if (obstacle instanceof Box box) {
      toml.put("min", box.min()).put("max", box.max());
    } else {
      toml.put("polygon", ((Polygon) obstacle).corners());
    }
  }

  private static void writeAgent(
      Agent agent, Map<String, Object> common, int dimension, TomlText toml) {
    toml.item("agents")
        .put("name", agent.name())
        .put("station", agent.station())
        .put("soc", agent.soc());
    VehicleKeys.write(agent.vehicle(), dimension, toml);
    if (!agent.regions().isEmpty()) {
      toml.put("regions", agent.regions());
    }
    Map<String, Object> own = BatteryKeys.of(agent.battery());
    own.entrySet().removeAll(common.entrySet());
    if (!own.isEmpty()) {
      own.forEach(toml.table("agents.battery")::put);
    }
  }
}
