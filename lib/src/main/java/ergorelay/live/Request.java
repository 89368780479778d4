package ergorelay.live;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * What the flight script has measured since its last request, and what it flies.
 *
 * @param time seconds on the mission's clock
 * @param starts of every sortie that was or will be flown, by its id: the seconds at its first knot
 */
record Request(double time, Map<String, Drone> drones, Map<Integer, Double> starts) {
  enum State {
    CHARGING,
    /** On its station, and off the charger. */
    WAITING,
    FLYING,
    /** Out of contact, or unfit to fly. */
    LOST
  }

  /**
   * One drone.
   *
   * @param station the one that it stands on, or is flying to
   * @param charge the most that the script would count on for a launch
   */
  record Drone(State state, Station station, double charge, List<Sample> samples) {}

  /**
   * One reading, in seconds, metres and volts.
   *
   * @param charging the charger's amperes. A stock drone cannot measure those that it draws
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  record Sample(double time, double[] position, double volts, boolean motorsOn, double charging) {}

  private static final ObjectReader READER =
      new ObjectMapper().reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /** No time in seconds, place in metres or other number is larger. */
  private static final double LARGEST = 1e7;

  private static final String SAMPLE = "t, x, y, z, voltage, motors, charge_current";

  /** Throws {@link InvalidValueException} with what is wrong. */
  static Request parse(String line, Scenario scenario) {
    JsonNode root;
    try {
      root = READER.readTree(line);
    } catch (JsonProcessingException e) {
      throw new InvalidValueException("request", "this is not valid JSON");
    }
    Require.that(root.isObject(), "request", "a request is a JSON object");
    double time = number(root.path("time"), "time");
    Map<String, Drone> drones = new LinkedHashMap<>();
    for (Agent agent : scenario.agents()) {
      String key = "drones." + agent.name();
      drones.put(agent.name(), drone(root.path("drones").path(agent.name()), key, scenario));
    }
    Require.that(
        root.path("drones").size() == drones.size(),
        "drones",
        "drones must hold the scenario's agents and no others: %s",
        String.join(", ", drones.keySet()));
    Map<Integer, Double> starts = new LinkedHashMap<>();
    for (JsonNode sortie : list(root.path("sorties"), "sorties")) {
      Require.that(sortie.path("id").isInt(), "id", "each of the sorties needs its id");
      starts.put(sortie.path("id").asInt(), number(sortie.path("start"), "sorties.start"));
    }
    return new Request(time, drones, starts);
  }

  private static Drone drone(JsonNode node, String key, Scenario scenario) {
    Require.that(node.isObject(), key, "%s is missing", key);
    List<Sample> samples = new ArrayList<>();
    for (JsonNode row : list(node.path("samples"), key + ".samples")) {
      double[] values = new double[SAMPLE.split(",", -1).length];
      Require.that(
          row.isArray() && row.size() == values.length,
          key,
          "each of %s.samples is a list: %s",
          key,
          SAMPLE);
      Arrays.setAll(values, i -> number(row.get(i), "each value in " + key + ".samples"));
      samples.add(
          new Sample(
              values[0], Arrays.copyOfRange(values, 1, 4), values[4], values[5] != 0, values[6]));
    }
    return new Drone(
        choice(
            node.path("state"),
            key + ".state",
            List.of(State.values()),
            state -> state.name().toLowerCase(Locale.ROOT)),
        choice(node.path("station"), key + ".station", scenario.stations(), Station::name),
        node.has("charge") ? number(node.path("charge"), key + ".charge") : 1,
        samples);
  }

  private static <T> T choice(JsonNode node, String key, List<T> all, Function<T, String> name) {
    List<String> names = all.stream().map(name).toList();
    int index = names.indexOf(node.asText());
    Require.that(index >= 0, key, "%s must be one of %s", key, String.join(", ", names));
    return all.get(index);
  }

  private static JsonNode list(JsonNode node, String key) {
    Require.that(node.isArray(), key, "%s must be a list", key);
    return node;
  }

  private static double number(JsonNode node, String key) {
    Require.that(
        node.isNumber() && Math.abs(node.asDouble()) <= LARGEST,
        key,
        "%s must be a number, within ±%.0f",
        key,
        LARGEST);
    return node.asDouble();
  }
}
