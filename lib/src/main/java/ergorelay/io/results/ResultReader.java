package ergorelay.io.results;

import com.fasterxml.jackson.databind.JsonNode;
import ergorelay.control.Dynamics;
import ergorelay.control.MixingWeights;
import ergorelay.ergodic.Trajectory;
import ergorelay.io.BadInputException;
import ergorelay.io.Scenarios;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.Json;
import ergorelay.mission.Agent;
import ergorelay.mission.Mission;
import ergorelay.mission.Outcome;
import ergorelay.mission.Restoration;
import ergorelay.mission.Scenario;
import ergorelay.mission.advice.Advice;
import ergorelay.solver.Status;
import ergorelay.validation.Require;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** Turns a result folder back into a mission. */
public final class ResultReader {

  /** Seconds by which a row's time may be off its knot. */
  private static final double ROUNDING = 1e-3;

  private final Path summary;
  private final Scenario scenario;
  private final Rows paths;
  private final Optional<Rows> states;

  private ResultReader(Path summary, Scenario scenario, Rows paths, Optional<Rows> states) {
    this.summary = summary;
    this.scenario = scenario;
    this.paths = paths;
    this.states = states;
  }

  public static Mission read(Path folder) {
    Path summary = folder.resolve("summary.json");
    JsonNode root = summary(summary);
    Scenario written = Scenarios.read(folder.resolve("scenario.toml"));
    Mission mission = read(folder, root, written);
    if (mission.faults().isEmpty()
        || written.changes().isEmpty()
        || written.mixingWeights().isEmpty()) {
      return mission;
    }
    return earlierFloors(written).stream()
        .map(
            floors ->
                BadInputException.blaming(
                    summary, () -> written.toBuilder().mixingWeights(floors).build()))
        .map(scenario -> read(folder, root, scenario))
        .filter(other -> other.faults().isEmpty())
        .findFirst()
        .orElse(mission);
  }

  /**
   * Release 0.1.0 wrote the floors that held for the first target as if they had been given. They
   * may have come from the default or from one number, which set other floors for a later target.
   */
  private static List<MixingWeights> earlierFloors(Scenario written) {
    MixingWeights given = written.mixingWeights().orElseThrow();
    Map<String, Double> floors = given.floors(written.target());
    MixingWeights plain = MixingWeights.optimised().withReward(given.reward());
    Map<String, Double> defaults = plain.floors(written.target());
    MixingWeights named = plain;
    for (Map.Entry<String, Double> floor : floors.entrySet()) {
      named =
          defaults.entrySet().contains(floor)
              ? named
              : named.withFloor(floor.getKey(), floor.getValue());
    }
    return Set.copyOf(floors.values()).size() == 1
        ? List.of(named, plain.withFloor(floors.values().iterator().next()))
        : List.of(named);
  }

  private static Mission read(Path folder, JsonNode root, Scenario scenario) {
    Path summary = folder.resolve("summary.json");
    boolean plain =
        StreamSupport.stream(root.path("horizons").spliterator(), false)
            .flatMap(horizon -> horizon.path("sorties").findValuesAsText("agent").stream())
            .allMatch(
                name ->
                    BadInputException.blaming(summary, () -> scenario.agent(name))
                        .vehicle()
                        .isPlain());
    try (Rows paths = new Rows(folder.resolve("trajectories.csv"));
        Rows states = plain ? null : new Rows(folder.resolve("states.csv"))) {
      ResultReader reader = new ResultReader(summary, scenario, paths, Optional.ofNullable(states));
      return BadInputException.blaming(summary, () -> reader.mission(root));
    }
  }

  public static boolean isComplete(Path folder) {
    try {
      return summary(folder.resolve("summary.json"))
          .path("outcome")
          .asText()
          .equals(Outcome.COMPLETE.toString());
    } catch (BadInputException noResult) {
      return false;
    }
  }

  private static JsonNode summary(Path file) {
    return Json.read(file, Summary.FORMAT);
  }

  private Mission mission(JsonNode root) {
    Restoration restoration = new Restoration(scenario);
    int index = 0;
    for (JsonNode horizon : root.path("horizons")) {
      List<Restoration.Stored> sorties = new ArrayList<>();
      for (JsonNode sortie : horizon.path("sorties")) {
        sorties.add(sortie(index, sortie));
      }
      restoration.add(named(Status.values(), horizon, "status"), sorties);
      index++;
    }
    paths.requireEnd();
    List<String> sentences = new ArrayList<>();
    root.path("advice").forEach(sentence -> sentences.add(sentence.asText()));
    JsonNode gamma = root.path("suggested_gamma");
    return restoration.finish(
        named(Outcome.values(), root, "outcome"),
        root.path("reason").asText(),
        new Advice(
            List.copyOf(sentences),
            gamma.isNumber() ? OptionalDouble.of(gamma.asDouble()) : OptionalDouble.empty()));
  }

  private Restoration.Stored sortie(int horizon, JsonNode node) {
    Agent agent = scenario.agent(node.path("agent").asText());
    int knots = node.path("knots").asInt();
    Require.that(
        knots >= 3 && knots <= Math.max(1000, scenario.intervals() + 1) * 100,
        "knots",
        "horizon %d has a sortie of %d knots",
        horizon,
        knots);
    int dimension = scenario.space().dimension();
    List<CsvFile.Row> rows = rowsOf(paths, horizon, agent, knots);
    double start = rows.get(0).number(2);
    double duration = rows.get(knots - 1).number(2) - start;
    for (int knot = 0; knot < knots; knot++) {
      if (!(duration > 0
          && Math.abs(rows.get(knot).number(2) - start - duration * knot / (knots - 1))
              < ROUNDING)) {
        throw rows.get(knot).error("a sortie's rows must be evenly spaced in time");
      }
    }
    double[][] points = paths.columns(rows, List.of("x", "y", "z").subList(0, dimension));
    List<CsvFile.Row> full =
        states.map(table -> rowsOf(table, horizon, agent, knots)).orElse(List.of());
    Map<String, Double> weights = new LinkedHashMap<>();
    node.path("weights")
        .properties()
        .forEach(entry -> weights.put(entry.getKey(), entry.getValue().asDouble()));
    Dynamics dynamics = agent.vehicle().dynamics(dimension);
    BiFunction<String, Integer, double[][]> block =
        (letter, count) ->
            agent.vehicle().isPlain()
                ? new double[0][]
                : states
                    .orElseThrow()
                    .columns(
                        full, IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList());
    return new Restoration.Stored(
        agent,
        scenario.station(node.path("to").asText()),
        node.has("start") ? OptionalDouble.of(start) : OptionalDouble.empty(),
        new Trajectory(duration, points),
        block.apply("q", dynamics.states()),
        block.apply("u", dynamics.controls()),
        weights);
  }

  private static List<CsvFile.Row> rowsOf(Rows table, int horizon, Agent agent, int knots) {
    return table.take(
        knots,
        "horizon " + horizon + " of " + agent.name(),
        Integer.toString(horizon),
        agent.name());
  }

  private <E> E named(E[] choices, JsonNode node, String key) {
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equals(node.path(key).asText()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    summary, key + " must be one of " + Arrays.toString(choices)));
  }
}
