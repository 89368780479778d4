package ergorelay.io;

import ergorelay.battery.Battery;
import ergorelay.battery.Circuit;
import ergorelay.battery.Recharge;
import ergorelay.control.MixingWeights;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.Convention;
import ergorelay.ergodic.Space;
import ergorelay.mission.Agent;
import ergorelay.mission.Landing;
import ergorelay.mission.Planner;
import ergorelay.mission.ReplayedSortie;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.solver.Replay;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns a TOML file into a scenario. */
final class ScenarioReader {
  private ScenarioReader() {}

  static Scenario read(Path file) {
    TomlSection root = TomlSection.read(file);
    if (root.has("format") && root.count("format") != Scenarios.FORMAT) {
      throw root.error(
          "format",
          "format "
              + root.count("format")
              + " is not known; this release reads format "
              + Scenarios.FORMAT);
    }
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
        "replay");
    Battery battery = battery(root.section("battery"), Battery.paper());
    Space space = space(root.section("space"));
    Scenario.Builder builder =
        Scenario.builder(space, TargetTable.read(root.section("target")))
            .name(
                root.text("name", String.valueOf(file.getFileName()).replaceFirst("\\.toml$", "")))
            .recharge(recharge(root.section("recharge")))
            .stations(root.each("stations", (table, number) -> station(table, number)))
            .agents(
                root.each(
                    "agents", (table, number) -> agent(table, number, battery, space.dimension())))
            .obstacles(root.each("obstacles", (table, number) -> obstacle(table)))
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
        "landing",
        "landing_tolerance",
        "least_time",
        "memory");
    builder.leastTime(table.flag("least_time"));
    table.ifPresent("horizon", TomlSection::number, builder::horizon);
    table.ifPresent("horizons", TomlSection::count, builder::horizons);
    table.ifPresent("step", TomlSection::number, builder::step);
    table.ifPresent("aloft", TomlSection::count, builder::aloft);
    table.ifPresent("separation", TomlSection::number, builder::separation);
    table.ifPresent("landing", (t, key) -> t.choice(key, Landing.values()), builder::landing);
    table.ifPresent("landing_tolerance", TomlSection::number, builder::landingTolerance);
    if (table.flag("memory")) {
      throw table.error("memory", "memory = true is not available: each horizon is planned alone");
    }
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

  private static Battery battery(TomlSection table, Battery base) {
    table.allow("capacity", "current", "zeta", "reserve", "r0", "r1", "c1", "r2", "c2");
    Circuit circuit = base.circuit();
    return table.build(
        () ->
            base.withCapacity(table.number("capacity", base.capacity()))
                .withCurrent(table.number("current", base.current()))
                .withZeta(table.number("zeta", base.zeta()))
                .withReserve(table.number("reserve", base.reserve()))
                .withCircuit(
                    new Circuit(
                        table.number("r0", circuit.r0()),
                        table.number("r1", circuit.r1()),
                        table.number("c1", circuit.c1()),
                        table.number("r2", circuit.r2()),
                        table.number("c2", circuit.c2()))));
  }

  private static Recharge recharge(TomlSection table) {
    table.allow("eta", "theta");
    Recharge paper = Recharge.paper();
    return table.build(
        () -> new Recharge(table.number("eta", paper.eta()), table.number("theta", paper.theta())));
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
        .withBattery(battery(table.section("battery"), common));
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
