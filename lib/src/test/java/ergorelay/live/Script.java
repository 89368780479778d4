package ergorelay.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.Format;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.io.text.Json;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the flight script: its drones follow the knots that they are sent, on batteries of
 * their own. Each line read from it is a request, made a second after the last answer.
 */
final class Script extends BufferedReader {
  record Sortie(int id, int horizon, Station to, TimedPath path, boolean changed) {}

  private static final double TICK = 0.25;

  final List<Sortie> sorties = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  final Map<String, Double> leastVolts = new HashMap<>();

  /** By agent: the share of its capacity that it has, and when it is lost or its pad dies. */
  final Map<String, Double> capacity = new HashMap<>();

  final Map<String, Double> lostAt = new HashMap<>();
  final Map<String, Double> unchargedFrom = new HashMap<>();

  /** So many answers with sorties are dropped, as if they were late. */
  int dropped;

  private final Scenario scenario;
  private final StringWriter answers = new StringWriter();
  private final Map<String, BatteryState> charges = new HashMap<>();
  private double time;

  Script(Scenario scenario) {
    super(new StringReader(""));
    this.scenario = scenario;
    scenario.agents().forEach(agent -> charges.put(agent.name(), BatteryState.rested(agent.soc())));
  }

  Script fly() {
    LivePlant.run(
        scenario, List.of(), new Exporter(Format.CRAZYFLIE), 5, this, new PrintWriter(answers));
    return this;
  }

  List<Sortie> of(String agent) {
    return sorties.stream().filter(sortie -> sortie.path().agent().equals(agent)).toList();
  }

  @Override
  public @Nullable String readLine() throws IOException {
    JsonNode answer = new ObjectMapper().readTree(answers.toString());
    answers.getBuffer().setLength(0);
    answer.path("notes").forEach(note -> notes.add(note.asText()));
    if (answer.path("sorties").isEmpty() || dropped-- <= 0) {
      answer.path("sorties").forEach(this::accept);
    }
    if (!answer.path("more").asBoolean(true)
        && sorties.stream().allMatch(sortie -> sortie.path().end() + 10 < time)) {
      return null;
    }
    ObjectNode request = Json.object().put("time", time + 1);
    ObjectNode drones = request.putObject("drones");
    scenario.agents().forEach(agent -> report(agent, drones.putObject(agent.name())));
    time++;
    sorties.removeIf(
        sortie ->
            isLost(sortie.path().agent())
                && liftOff(sortie) > lostAt.getOrDefault(sortie.path().agent(), 0.0));
    ArrayNode list = request.putArray("sorties");
    sorties.forEach(
        sortie -> list.addObject().put("id", sortie.id()).put("start", sortie.path().start()));
    return request.toString();
  }

  private void accept(JsonNode node) {
    double[][] knots = new ObjectMapper().convertValue(node.path("knots"), double[][].class);
    sorties.removeIf(old -> old.id() == node.path("replaces").asInt(-1));
    sorties.add(
        new Sortie(
            node.path("id").asInt(),
            node.path("horizon").asInt(),
            scenario.station(node.path("to").asText()),
            new TimedPath(
                node.path("agent").asText(),
                node.path("start").asDouble(),
                new Trajectory(node.path("duration").asDouble(), knots)),
            node.has("replaces")));
  }

  private boolean isLost(String agent) {
    return time >= lostAt.getOrDefault(agent, Double.POSITIVE_INFINITY);
  }

  private double liftOff(Sortie sortie) {
    return sortie.path().start() - scenario.overheads().takeOff();
  }

  private void report(Agent agent, ObjectNode drone) {
    String name = agent.name();
    Battery battery =
        agent.battery().withCapacity(capacity.getOrDefault(name, 1.0) * agent.battery().capacity());
    Optional<Sortie> last =
        of(name).stream()
            .filter(sortie -> liftOff(sortie) <= time)
            .max(Comparator.comparingDouble(this::liftOff));
    boolean flies =
        last.filter(sortie -> time < sortie.path().end() + scenario.overheads().landing())
            .isPresent();
    boolean charges = !flies && time < unchargedFrom.getOrDefault(name, Double.POSITIVE_INFINITY);
    Station station = last.map(Sortie::to).orElse(scenario.station(agent.station()));
    drone.put("station", station.name());
    drone.put("state", isLost(name) ? "lost" : flies ? "flying" : charges ? "charging" : "waiting");
    ArrayNode samples = drone.putArray("samples");
    for (int tick = 1; tick * TICK <= 1 && !isLost(name); tick++) {
      double now = time + tick * TICK;
      BatteryState before = Objects.requireNonNull(this.charges.get(name));
      double later = scenario.recharge().after(before.soc(), TICK / scenario.horizon());
      double charging = charges ? (battery.usable(later) - battery.usable(before.soc())) / TICK : 0;
      double amperes = flies ? battery.current() : -charging;
      BatteryState after = battery.step(before, amperes, TICK);
      this.charges.put(name, after);
      double volts = battery.terminalVoltage(after, amperes);
      leastVolts.merge(name, volts, Math::min);
      double[] place =
          Arrays.copyOf(flies ? last.orElseThrow().path().at(now) : station.position(), 3);
      ArrayNode row = samples.addArray().add(now);
      Arrays.stream(place).forEach(row::add);
      row.add(volts).add(flies ? 1 : 0).add(charging);
    }
  }
}
