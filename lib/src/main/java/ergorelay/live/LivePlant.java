package ergorelay.live;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.PlannedSortie;
import ergorelay.io.text.Json;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.Dispatcher;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.loop.MissionLoop;
import ergorelay.mission.loop.Plant;
import ergorelay.simulation.dispatch.Diversion;
import ergorelay.simulation.dispatch.LiveDispatcher;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Real drones, behind a flight script. Each request becomes a state, and the commands for it become
 * the answer. The script says which sorties it flies, so one that it dropped is simply not counted.
 */
public final class LivePlant implements Plant {
  /** The version of the protocol. */
  private static final int FORMAT = 1;

  /** Seconds allowed for an answer that launches nobody. */
  private static final double CHECK_DEADLINE = 3;

  /** Seconds that the script takes between two requests, and for an upload. */
  private static final double PERIOD = 1;

  private static final double UPLOAD = 4;

  /** A horizon is planned so early that a relief can leave this share of it before its start. */
  private static final double OVERLAP = 0.15;

  /** Seconds before a horizon that was not launched is planned again. */
  private static final double RETRY = 5;

  private final Scenario scenario;
  private final Uploads uploads;
  private final double deadline;
  private final BufferedReader in;
  private final PrintWriter out;
  private final Map<String, Logbook> logbooks = new HashMap<>();
  private final Map<Integer, Upload> sent = new HashMap<>();

  /** Those of this answer, and of the one before, which are not repeated. */
  private final Set<String> notes = new LinkedHashSet<>();

  private Set<String> told = Set.of();
  private @Nullable Situation situation;
  private FleetState fleet;
  private int lines;

  /** Whether the next request is given the time to plan a horizon. */
  private boolean launchesNext = true;

  private double retryAt = Double.NEGATIVE_INFINITY;

  private LivePlant(
      Scenario scenario, Uploads uploads, double deadline, BufferedReader in, PrintWriter out) {
    this.scenario = scenario;
    this.uploads = uploads;
    this.deadline = deadline;
    this.in = in;
    this.out = out;
    fleet = FleetState.of(scenario);
    scenario
        .agents()
        .forEach(
            agent -> logbooks.put(agent.name(), new Logbook(agent, scenario.space().dimension())));
  }

  /**
   * Answers requests until the input ends. Throws {@link InvalidValueException} for a bad line, and
   * before the greeting for a plan whose like could not be flown.
   *
   * @param scenario that of the plan, as it is to be flown
   * @param deadline the seconds allowed for planning a horizon
   */
  public static void run(
      Scenario scenario,
      List<PlannedSortie> firstTeam,
      Exporter exporter,
      double deadline,
      BufferedReader in,
      PrintWriter out) {
    Uploads uploads = new Uploads(scenario, exporter, firstTeam);
    LivePlant plant = new LivePlant(scenario, uploads, deadline, in, out);
    Dispatcher dispatcher = new LiveDispatcher(scenario, plant::notice, plant.notes::add);
    out.println(Json.object().put("format", FORMAT).put("deadline", deadline));
    plant.listen();
    MissionLoop.run(scenario.horizons(), dispatcher, plant, fleet -> {});
  }

  @Override
  public FleetState state() {
    return fleet;
  }

  @Override
  public void advance(List<Command> commands) {
    Situation now = Objects.requireNonNull(situation);
    ObjectNode answer = Json.object();
    ArrayNode sorties = answer.putArray("sorties");
    try {
      for (Upload upload : commands.isEmpty() ? List.<Upload>of() : checked(now, commands)) {
        sent.put(upload.id(), upload);
        sorties.add(upload.toJson());
      }
    } catch (InvalidValueException refused) {
      notes.clear();
      notes.add("a route was not sent: " + refused.reason());
    }
    ArrayNode news = answer.putArray("notes");
    notes.stream().filter(note -> !told.contains(note)).forEach(news::add);
    told = Set.copyOf(notes);
    notes.clear();
    answer.put("more", hasMore(now)).put("deadline", launchesNext ? deadline : CHECK_DEADLINE);
    out.println(answer);
    listen();
  }

  private List<Upload> checked(Situation now, List<Command> commands) {
    if (fleet.knot() == 0) {
      return uploads.launch(fleet, commands, now.unfinished());
    }
    return commands.stream()
        .map(way -> uploads.change(now.running(way.agent()).orElseThrow(), way, now.unfinished()))
        .toList();
  }

  /** Waits for a request. The end of the input ends the mission. */
  private void listen() {
    String line;
    try {
      do {
        line = in.readLine();
        lines++;
      } while (line != null && line.isBlank());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (line == null) {
      fleet = fleet.at(new FleetState.Moment(scenario.horizons(), 0, fleet.time()), List.of());
      return;
    }
    Situation now;
    try {
      now = situation(Request.parse(line, scenario));
    } catch (InvalidValueException e) {
      throw new InvalidValueException(e.key(), "standard input, line " + lines + ": " + e.reason());
    }
    situation = now;
    boolean launches = launchesNext && isDue(now, 0);
    if (launches) {
      fleet = now.expected(nextHorizon(now), nextStart(now), now.time() + deadline + UPLOAD);
      retryAt = now.time() + RETRY;
    } else {
      fleet = now.now(Math.min(nextHorizon(now), scenario.horizons() - 1));
    }
    launchesNext = !launches && isDue(now, PERIOD);
  }

  private Situation situation(Request request) {
    Require.that(
        situation == null || request.time() >= situation.time(), "time", "time must not go back");
    List<Upload> sorties = new ArrayList<>();
    request
        .starts()
        .forEach(
            (id, start) -> {
              Require.that(sent.containsKey(id), "id", "no sortie has the id %d", id);
              sorties.add(Objects.requireNonNull(sent.get(id)).startingAt(start));
            });
    sorties.sort(Comparator.comparingDouble(sortie -> sortie.route().start()));
    request
        .drones()
        .forEach(
            (name, drone) ->
                drone.samples().forEach(Objects.requireNonNull(logbooks.get(name))::add));
    return new Situation(scenario, uploads.takeOff(), request, sorties, logbooks);
  }

  /** Seconds from a request to the first knot of a sortie that answers it. */
  private double lead() {
    return deadline + UPLOAD + uploads.takeOff();
  }

  private double nextStart(Situation now) {
    return Math.max(now.lastKnot(), now.time() + lead());
  }

  /** A horizon in which nobody could fly has passed, so a mission does not drag on. */
  private int nextHorizon(Situation now) {
    int flown = now.sorties().stream().mapToInt(Upload::horizon).max().orElse(-1) + 1;
    return flown + (int) (Math.max(0, now.time() - now.lastKnot()) / scenario.horizon());
  }

  private boolean hasMore(Situation now) {
    return nextHorizon(now) < scenario.horizons();
  }

  /** Whether the next horizon is to be planned within so many seconds. */
  private boolean isDue(Situation now, double seconds) {
    double time = now.time() + seconds;
    return hasMore(now)
        && now.pending().isEmpty()
        && time >= retryAt
        && time >= now.lastKnot() - lead() - OVERLAP * scenario.horizon();
  }

  private Diversion.Notice notice() {
    double soonest = CHECK_DEADLINE + UPLOAD / 2;
    return new Diversion.Notice(
        soonest, soonest + 2 * PERIOD + (launchesNext ? deadline + PERIOD : 0));
  }
}
