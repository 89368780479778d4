package ergorelay.io.scenario;

import ergorelay.io.Scenarios;
import ergorelay.io.toml.TomlSection;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Recharge;
import ergorelay.control.MixingWeights;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.Convention;
import ergorelay.ergodic.Space;
import ergorelay.mission.Agent;
import ergorelay.mission.Landing;
import ergorelay.mission.Memory;
import ergorelay.mission.Planner;
import ergorelay.mission.ReplayedSortie;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.mission.TargetChange;
import ergorelay.solver.Replay;
import ergorelay.validation.Require;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns a TOML file into a scenario. */
public final class ScenarioReader {
  private ScenarioReader() {}

  public static Scenario read(Path file, Map<String, String> overrides) {
    TomlSection root = TomlSection.read(file).overriding(overrides).requireFormat(Scenarios.FORMAT);
    root.allow(
        "format",
        "name",
        "space",
        "target",
        "ergodic",
        "weights",
        "mission",
        "solver",
        "battery",
        "recharge",
        "stations",
        "agents",
        "obstacles",
        "replay",
        "changes",
        "simulation",
        "events");
    Battery battery = BatteryKeys.readChoice(root.section("battery"), Battery.paper());
    Space space = space(root.section("space"));
    Scenario.Builder builder =
        Scenario.builder(space, TargetTable.read(root.section("target")))
            .name(
                root.text("name", String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "")))
            .recharge(recharge(root))
            .stations(root.each("stations", (table, number) -> station(table, number)))
            .agents(
                root.each(
                    "agents", (table, number) -> agent(table, number, battery, space.dimension())))
            .obstacles(root.each("obstacles", (table, number) -> obstacle(table)))
            .changes(root.each("changes", (table, number) -> change(table)))
            .conditions(SimulationKeys.read(root))
            .replays(root.each("replay", (table, number) -> replay(table)));
    readErgodic(root.section("ergodic"), builder);
    readWeights(root.section("weights"), builder);
    readMission(root.section("mission"), builder);
    readSolver(root.section("solver"), builder);
    return root.build(builder::build);
  }

  private static void readErgodic(TomlSection table, Scenario.Builder builder) {
    table.allow("frequencies", "convention", "gamma", "region_gamma", "metric_weight");
    table.ifPresent(
        "convention", (t, key) -> t.choice(key, Convention.values()), builder::convention);
    table.ifPresent("metric_weight", TomlSection::number, builder::metricWeight);
    table.ifPresent("frequencies", TomlSection::count, builder::frequencies);
    table.ifPresent("gamma", TomlSection::number, builder::gamma);
    table.ifPresent("region_gamma", TomlSection::number, builder::regionGamma);
  }

  private static void readWeights(TomlSection table, Scenario.Builder builder) {
    table.allow("optimise", "reward", "floor");
    if (table.flag("optimise")) {
      builder.mixingWeights(table.build(() -> mixingWeights(table)));
    } else if (!table.has("optimise") && !table.keys().isEmpty()) {
      throw table.error(
          table.keys().get(0), table.keys().get(0) + " has no effect without optimise = true");
    }
  }

  private static MixingWeights mixingWeights(TomlSection table) {
    MixingWeights choice = MixingWeights.optimised();
    choice = choice.withReward(table.number("reward", choice.reward()));
    if (table.has("floor") && table.isNumber("floor")) {
      return choice.withFloor(table.number("floor"));
    }
    TomlSection floors = table.section("floor");
    for (String name : floors.keys()) {
      choice = choice.withFloor(name, floors.number(name));
    }
    return choice;
  }

  private static void readMission(TomlSection table, Scenario.Builder builder) {
    table.allow(
        "horizon",
        "horizons",
        "step",
        "aloft",
        "separation",
        "clearance",
        "landing",
        "landing_tolerance",
        "least_time",
        "least_energy",
        "memory",
        "memory_weight",
        "forgetting");
    builder.leastTime(table.flag("least_time")).leastEnergy(table.flag("least_energy"));
    table.ifPresent("horizon", TomlSection::number, builder::horizon);
    table.ifPresent("horizons", TomlSection::count, builder::horizons);
    table.ifPresent("step", TomlSection::number, builder::step);
    table.ifPresent("aloft", TomlSection::count, builder::aloft);
    table.ifPresent("separation", TomlSection::number, builder::separation);
    table.ifPresent("clearance", TomlSection::number, builder::clearance);
    table.ifPresent("landing", (t, key) -> t.choice(key, Landing.values()), builder::landing);
    table.ifPresent("landing_tolerance", TomlSection::number, builder::landingTolerance);
    Memory usual = Memory.lasting();
    Memory memory =
        table.build(
            () ->
                new Memory(
                    table.number("memory_weight", usual.weight()),
                    table.number("forgetting", usual.forgetting())));
    if (table.flag("memory")) {
      builder.memory(memory);
    } else if (!table.has("memory") && !memory.equals(usual)) {
      String key = table.has("forgetting") ? "forgetting" : "memory_weight";
      throw table.error(key, key + " has no effect without memory = true");
    }
  }

  private static TargetChange change(TomlSection table) {
    return new TargetChange(
        table.allow("horizon", "target").count("horizon"),
        TargetTable.read(table.section("target")));
  }

  private static void readSolver(TomlSection table, Scenario.Builder builder) {
    table.allow("name", "seed", "starts");
    table.ifPresent("name", (t, key) -> t.choice(key, Planner.values()), builder::planner);
    table.ifPresent("seed", TomlSection::wholeNumber, builder::seed);
    table.ifPresent("starts", TomlSection::count, builder::starts);
  }

  private static Space space(TomlSection table) {
    table.allow("min", "max");
    double[] max = table.vector("max");
    return table.build(
        () -> new Space(table.has("min") ? table.vector("min") : new double[max.length], max));
  }

  /** The scenario's own keys, over the rule of its battery's model, over the paper's. */
  private static Recharge recharge(TomlSection root) {
    TomlSection table = root.section("recharge").allow("eta", "theta");
    TomlSection mission = root.section("mission");
    double horizon =
        mission.build(
            () -> Require.positive("horizon", mission.number("horizon", Scenario.DEFAULT_HORIZON)));
    Recharge base =
        BatteryKeys.model(root.section("battery"))
            .flatMap(BatteryModel::recharge)
            .map(fit -> fit.over(horizon))
            .orElse(Recharge.paper());
    return table.build(
        () -> new Recharge(table.number("eta", base.eta()), table.number("theta", base.theta())));
  }

  private static Station station(TomlSection table, int number) {
    table.allow("name", "position");
    return new Station(table.text("name", "s" + number), table.vector("position"));
  }

  private static Agent agent(TomlSection table, int number, Battery common, int dimension) {
    table.allow(
        "name",
        "station",
        "soc",
        "regions",
        "battery",
        "dynamics",
        "max_speed",
        "max_acceleration",
        "control_weights",
        "control_limits",
        "take_off");
    Agent plain = new Agent(table.text("name", "alpha" + number), table.text("station"));
    return plain
        .withSoc(table.number("soc", plain.soc()))
        .withVehicle(VehicleKeys.read(table, plain.vehicle(), dimension))
        .withRegions(table.texts("regions").toArray(String[]::new))
        .withBattery(BatteryKeys.readChoice(table.section("battery"), common));
  }

  private static Obstacle obstacle(TomlSection table) {
    table.allow("center", "radius", "min", "max", "polygon");
    if (table.has("polygon")) {
      return Obstacle.polygon(table.allow("polygon").matrix("polygon"));
    }
    if (table.has("min") || table.has("max")) {
      return Obstacle.box(table.allow("min", "max").vector("min"), table.vector("max"));
    }
    return Obstacle.ball(table.vector("center"), table.number("radius"));
  }

  private static ReplayedSortie replay(TomlSection table) {
    table.allow("horizon", "agent", "knots", "weights");
    TomlSection given = table.section("weights");
    Map<String, Double> weights = new LinkedHashMap<>();
    given.keys().forEach(name -> weights.put(name, given.number(name)));
    return new ReplayedSortie(
        table.count("horizon"), table.text("agent"), new Replay(table.count("knots"), weights));
  }
}
