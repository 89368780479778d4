package ergorelay.io.scenario;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.Recharge;
import ergorelay.control.Ball;
import ergorelay.control.Box;
import ergorelay.control.MixingWeights;
import ergorelay.control.Obstacle;
import ergorelay.control.Polygon;
import ergorelay.ergodic.Convention;
import ergorelay.ergodic.Space;
import ergorelay.io.toml.Key;
import ergorelay.io.toml.KeyTable;
import ergorelay.io.toml.TomlSection;
import ergorelay.io.toml.TomlText;
import ergorelay.mission.Conditions;
import ergorelay.mission.Landing;
import ergorelay.mission.Memory;
import ergorelay.mission.Objective;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.mission.TargetChange;
import ergorelay.search.Sensor;
import ergorelay.validation.Require;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The table of a scenario file's keys. Reading, writing and overriding all go by it, and a test
 * holds the docs to it.
 *
 * <p>A study's runs are stored under a hash of the written file. So the order stays, and a key that
 * is added is written only where it differs from its default.
 */
public final class ScenarioKeys {
  /** The version of the file format. */
  private static final int FORMAT = 1;

  private static final KeyTable<Space, Space> SPACE =
      KeyTable.of(
          Key.part(
              "min",
              space -> IntStream.range(0, space.dimension()).mapToDouble(space::min).toArray()),
          Key.part(
              "max",
              space -> IntStream.range(0, space.dimension()).mapToDouble(space::max).toArray()));

  private static final KeyTable<Scenario.Builder, Scenario> ERGODIC =
      KeyTable.of(
          Key.count("frequencies", Scenario::frequencies, Scenario.Builder::frequencies),
          Key.choice(
              "convention",
              Convention.values(),
              Scenario::convention,
              Scenario.Builder::convention),
          Key.number("gamma", Scenario::gamma, Scenario.Builder::gamma),
          Key.number("region_gamma", Scenario::regionGamma, Scenario.Builder::regionGamma),
          Key.number("metric_weight", Scenario::metricWeight, Scenario.Builder::metricWeight));

  private static final KeyTable<Scenario.Builder, Scenario> WEIGHTS =
      KeyTable.of(
          Key.<Scenario.Builder, Scenario>part(
                  "optimise", scenario -> scenario.mixingWeights().map(choice -> true))
              .readBy(ScenarioKeys::weights),
          Key.part("reward", scenario -> scenario.mixingWeights().map(MixingWeights::reward)),
          Key.part(
              "floor",
              scenario ->
                  scenario
                      .mixingWeights()
                      .flatMap(choice -> choice.givenFloors(scenario.targets()))));

  private static final KeyTable<Scenario.Builder, Scenario> MISSION =
      KeyTable.of(
          Key.number("horizon", Scenario::horizon, Scenario.Builder::horizon),
          Key.count("horizons", Scenario::horizons, Scenario.Builder::horizons),
          Key.number("step", Scenario::step, Scenario.Builder::step),
          Key.count("aloft", Scenario::aloft, Scenario.Builder::aloft),
          Key.number("separation", Scenario::separation, Scenario.Builder::separation),
          Key.number("clearance", Scenario::clearance, Scenario.Builder::clearance),
          Key.choice("landing", Landing.values(), Scenario::landing, Scenario.Builder::landing),
          Key.number(
              "landing_tolerance", Scenario::landingTolerance, Scenario.Builder::landingTolerance),
          Key.number("height", scenario -> given(scenario.height()), Scenario.Builder::height),
          Key.number(
              "climb_rate",
              scenario -> given(scenario.givenClimbRate()),
              Scenario.Builder::climbRate),
          Key.number(
              "shortest_sortie",
              scenario -> given(scenario.givenShortestSortie()),
              Scenario.Builder::shortestSortie),
          Key.<Scenario.Builder, Scenario, double[]>of(
                  "wind", TomlSection::oneOrMore, Scenario::wind, Scenario.Builder::wind)
              .when(scenario -> scenario.wind().length > 0),
          Key.choice(
                  "objective", Objective.values(), Scenario::objective, Scenario.Builder::objective)
              .when(scenario -> scenario.sensor().isPresent()),
          Key.flag("least_time", Scenario::isLeastTime, Scenario.Builder::leastTime),
          Key.flag("least_energy", Scenario::isLeastEnergy, Scenario.Builder::leastEnergy),
          Key.<Scenario.Builder, Scenario>part("memory", scenario -> scenario.memory().isPresent())
              .readBy(ScenarioKeys::memory),
          Key.part("memory_weight", scenario -> scenario.memory().map(Memory::weight)),
          Key.part("forgetting", scenario -> scenario.memory().map(Memory::forgetting)));

  private static final KeyTable<Scenario.Builder, Scenario> SOLVER =
      KeyTable.of(
          Key.choice("name", Planner.values(), Scenario::planner, Scenario.Builder::planner),
          Key.of("seed", TomlSection::wholeNumber, Scenario::seed, Scenario.Builder::seed),
          Key.count("starts", Scenario::starts, Scenario.Builder::starts),
          Key.number("time_limit", Scenario::timeLimit, Scenario.Builder::timeLimit)
              .when(scenario -> Double.isFinite(scenario.timeLimit())));

  private static final KeyTable<Scenario.Builder, Scenario> SENSOR =
      KeyTable.of(
          Key.<Scenario.Builder, Scenario>part(
                  "radius", scenario -> scenario.sensor().map(Sensor::radius))
              .readBy(ScenarioKeys::sensor),
          Key.part("rate", scenario -> scenario.sensor().map(Sensor::rate)));

  private static final KeyTable<Recharge, Recharge> RECHARGE =
      KeyTable.of(
          Key.number("eta", Recharge::eta, (rule, eta) -> new Recharge(eta, rule.theta())),
          Key.number("theta", Recharge::theta, (rule, theta) -> new Recharge(rule.eta(), theta)));

  private static final KeyTable<Obstacle, Obstacle> OBSTACLE =
      KeyTable.of(
          shape("center", Ball.class, Ball::center),
          shape("radius", Ball.class, Ball::radius),
          shape("min", Box.class, Box::min),
          shape("max", Box.class, Box::max),
          shape("polygon", Polygon.class, Polygon::corners));

  private ScenarioKeys() {}

  /**
   * The whole table.
   *
   * @param common the battery that agents have unless they say otherwise
   * @param usual the recharge rule unless the file gives one
   * @param targetFile names the file of a target's cells or points, by its first horizon
   */
  private static KeyTable<Scenario.Builder, Scenario> all(
      int dimension, Battery common, Recharge usual, IntFunction<String> targetFile) {
    KeyTable<TargetChange, TargetChange> laterTarget =
        TargetKeys.of(TargetChange::target, change -> targetFile.apply(change.horizon()));
    KeyTable<TargetChange, TargetChange> change =
        KeyTable.of(
            Key.part("horizon", TargetChange::horizon),
            Key.table("target", laterTarget).unlisted());
    return KeyTable.of(
        Key.part("format", scenario -> FORMAT),
        Key.of("name", TomlSection::text, Scenario::name, Scenario.Builder::name),
        Key.table("space", SPACE, Scenario::space, (builder, table) -> builder),
        Key.table("ergodic", ERGODIC),
        Key.table("weights", WEIGHTS),
        Key.table("mission", MISSION),
        Key.table("solver", SOLVER),
        Key.table("sensor", SENSOR),
        Key.table("battery", BatteryKeys.all(), scenario -> common, (builder, table) -> builder),
        Key.table(
            "recharge",
            RECHARGE,
            Scenario::recharge,
            (builder, table) -> builder.recharge(RECHARGE.read(table, () -> usual))),
        Key.table("target", target(targetFile)),
        Key.list(
            "changes",
            change,
            (table, number) ->
                new TargetChange(
                    table.count("horizon"),
                    TargetKeys.read(laterTarget.checked(table.section("target")))),
            Scenario::changes,
            Scenario.Builder::changes),
        Key.table(
            "simulation",
            SimulationKeys.CONDITIONS,
            Scenario::conditions,
            (builder, table) ->
                builder.conditions(SimulationKeys.CONDITIONS.read(table, Conditions::new))),
        Key.list(
            "events",
            SimulationKeys.EVENT,
            SimulationKeys::event,
            scenario -> scenario.conditions().events(),
            Scenario.Builder::events),
        Key.list(
            "obstacles",
            OBSTACLE,
            (table, number) -> obstacle(table),
            Scenario::obstacles,
            Scenario.Builder::obstacles),
        Key.list(
            "stations",
            FleetKeys.STATION,
            FleetKeys::station,
            Scenario::stations,
            Scenario.Builder::stations),
        Key.list(
            "agents",
            FleetKeys.agentKeys(common, dimension),
            FleetKeys::agent,
            Scenario::agents,
            Scenario.Builder::agents),
        Key.list(
            "replay",
            FleetKeys.REPLAY,
            (table, number) -> FleetKeys.replay(table),
            Scenario::replays,
            Scenario.Builder::replays));
  }

  private static KeyTable<Scenario.Builder, Scenario> target(IntFunction<String> targetFile) {
    return TargetKeys.<Scenario.Builder, Scenario>of(
            Scenario::target, scenario -> targetFile.apply(0))
        .and(
            Key.number("lifetime", Scenario::lifetime, Scenario.Builder::lifetime)
                .when(scenario -> Double.isFinite(scenario.lifetime())))
        .and(
            Key.flag(
                    "exclude_obstacles",
                    Scenario::excludesObstacles,
                    Scenario.Builder::excludeObstacles)
                .when(Scenario::excludesObstacles));
  }

  /** Every key's dotted name. */
  public static List<String> names() {
    return forNames().names();
  }

  private static KeyTable<Scenario.Builder, Scenario> forNames() {
    return all(2, Battery.paper(), Recharge.paper(), horizon -> "");
  }

  public static Scenario read(Path file, Map<String, String> overrides) {
    TomlSection root =
        forNames().checked(TomlSection.read(file).overriding(overrides).requireFormat(FORMAT));
    Optional<BatteryModel> model = BatteryKeys.model(root.section("battery"));
    Battery common = BatteryKeys.read(root.section("battery"), Battery.paper(), model);
    TomlSection box = root.section("space");
    Space space =
        SPACE.read(
            box,
            () ->
                new Space(
                    box.has("min") ? box.vector("min") : new double[box.vector("max").length],
                    box.vector("max")));
    TomlSection mission = root.section("mission");
    double horizon =
        mission.build(
            () -> Require.positive("horizon", mission.number("horizon", Scenario.DEFAULT_HORIZON)));
    Recharge usual =
        model
            .flatMap(BatteryModel::recharge)
            .map(fit -> fit.over(horizon))
            .orElse(Recharge.paper());
    Scenario.Builder builder =
        Scenario.builder(
                space, TargetKeys.read(target(first -> "").checked(root.section("target"))))
            .name(String.valueOf(file.getFileName()).replaceFirst("\\.toml$", ""));
    return root.build(
        all(space.dimension(), common, usual, first -> "").apply(root, builder)::build);
  }

  /** The caller must write the files of cells and points that it names. */
  public static String toToml(Scenario scenario, IntFunction<String> targetFile) {
    Battery common = scenario.agents().get(0).battery();
    return TomlText.of(
        all(scenario.space().dimension(), common, scenario.recharge(), targetFile).write(scenario));
  }

  private static Optional<Double> given(OptionalDouble value) {
    return value.stream().boxed().findFirst();
  }

  private static Scenario.Builder weights(Scenario.Builder builder, TomlSection table) {
    if (!table.has("optimise") && !table.keys().isEmpty()) {
      throw table.error(
          table.keys().get(0), table.keys().get(0) + " has no effect without optimise = true");
    }
    return table.flag("optimise")
        ? builder.mixingWeights(table.build(() -> mixingWeights(table)))
        : builder;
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

  private static Scenario.Builder sensor(Scenario.Builder builder, TomlSection table) {
    return table.keys().isEmpty()
        ? builder
        : builder.sensor(
            table.build(
                () ->
                    new Sensor(
                        table.number("radius"), table.number("rate", Double.POSITIVE_INFINITY))));
  }

  private static Scenario.Builder memory(Scenario.Builder builder, TomlSection table) {
    Memory usual = Memory.lasting();
    Memory memory =
        table.build(
            () ->
                new Memory(
                    table.number("memory_weight", usual.weight()),
                    table.number("forgetting", usual.forgetting())));
    if (!table.has("memory") && !memory.equals(usual)) {
      String key = table.has("forgetting") ? "forgetting" : "memory_weight";
      throw table.error(key, key + " has no effect without memory = true");
    }
    return table.flag("memory") ? builder.memory(memory) : builder;
  }

  private static Obstacle obstacle(TomlSection table) {
    if (table.has("polygon")) {
      return Obstacle.polygon(table.allow("polygon").matrix("polygon"));
    }
    if (table.has("min") || table.has("max")) {
      return Obstacle.box(table.allow("min", "max").vector("min"), table.vector("max"));
    }
    return Obstacle.ball(table.vector("center"), table.number("radius"));
  }

  private static <S extends Obstacle> Key<Obstacle, Obstacle> shape(
      String name, Class<S> kind, Function<S, Object> getter) {
    return Key.part(
        name,
        obstacle -> Optional.of(obstacle).filter(kind::isInstance).map(kind::cast).map(getter));
  }
}
