package ergorelay.live;

import ergorelay.battery.Battery;
import ergorelay.battery.BatteryState;
import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Activity;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.mission.loop.AgentState;
import ergorelay.mission.loop.ChargeEstimate;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.loop.Rest;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A flight at the moment of one request, and the fleet states that follow from it.
 *
 * @param takeOff the seconds from lift-off to a first knot
 * @param sorties every one that was or will be flown, at the script's times, the earliest first
 */
record Situation(
    Scenario scenario,
    double takeOff,
    Request request,
    List<Upload> sorties,
    Map<String, Logbook> logbooks) {
  /** Seconds from touchdown to the next lift-off: to see the charger, to upload and to arm. */
  private static final double TURNAROUND = 10;

  /** A launch counts on the charge less so many deviations, as a drone in flight does. */
  private static final double DEVIATIONS = 2;

  /** The share of a full charge by which the filter trails a battery of next to no capacity. */
  private static final double MOST_LAG = 0.15;

  double time() {
    return request.time();
  }

  /** Those that have yet to touch down. A lost drone flies its own to the floor. */
  List<Upload> unfinished() {
    return sorties.stream().filter(sortie -> sortie.course().end() > time()).toList();
  }

  /** Those whose first knot is still to come. */
  List<Upload> pending() {
    return sorties.stream().filter(sortie -> sortie.route().start() > time()).toList();
  }

  /** The sortie that a drone in contact is flying, while a leg of it is left. */
  Optional<Upload> running(String agent) {
    return sorties.stream()
        .filter(sortie -> sortie.agent().equals(agent) && !isLost(agent))
        .filter(sortie -> sortie.route().start() <= time())
        .filter(sortie -> sortie.route().between(time(), sortie.route().end()).isPresent())
        .findFirst();
  }

  private boolean isLost(String agent) {
    return drone(agent).state() == Request.State.LOST;
  }

  /** The seconds at which the last sortie ends, unless its drone is lost. */
  double lastKnot() {
    return sorties.stream()
        .mapToDouble(
            sortie ->
                isLost(sortie.agent())
                    ? Math.min(sortie.route().end(), logbook(sortie.agent()).heardAt())
                    : sortie.route().end())
        .reduce(0, Math::max);
  }

  /** The fleet as it is now. */
  FleetState now(int horizon) {
    Map<String, AgentState> agents = new LinkedHashMap<>();
    Set<String> blocked = new HashSet<>();
    for (Agent agent : scenario.agents()) {
      String name = agent.name();
      Optional<Upload> running = running(name);
      Optional<Upload> other =
          last(name).filter(sortie -> running.stream().noneMatch(own -> own.id() == sortie.id()));
      Station station = drone(name).station();
      ChargeEstimate estimate = withLag(logbook(name).estimate());
      agents.put(
          name,
          new AgentState(
              name,
              running.map(this::activity).orElse(activityOnGround(name)),
              station,
              station.positionAt(time()),
              estimate,
              running.map(Upload::route),
              other.map(
                  sortie ->
                      new Rest(
                          sortie.course().end(), estimate.state(), Optional.of(traffic(sortie))))));
      if (running.isEmpty() && pending().stream().noneMatch(next -> next.agent().equals(name))) {
        blocked.add(station.name());
      }
    }
    // A station that a later sortie is to land on is no refuge.
    Set<String> taken =
        pending().stream().map(next -> next.command().station().name()).collect(Collectors.toSet());
    return new FleetState(
        new FleetState.Moment(horizon, 1, time()),
        agents,
        new FleetState.Site(taken, List.of(), 0, blocked),
        List.of());
  }

  /**
   * The fleet as it is expected to be when a horizon begins, with all that will have been flown.
   *
   * @param start of that horizon, in seconds
   * @param earliest the seconds before which nobody can lift off
   */
  FleetState expected(int horizon, double start, double earliest) {
    Map<String, AgentState> agents = new LinkedHashMap<>();
    Set<String> blocked = new HashSet<>();
    Set<String> dead = new HashSet<>();
    for (Agent agent : scenario.agents()) {
      AgentState state = resting(agent, start, earliest);
      agents.put(agent.name(), state);
      if (state.activity() != Activity.CHARGING) {
        (state.activity() == Activity.LOST ? blocked : dead).add(state.station().name());
      }
    }
    return new FleetState(
        new FleetState.Moment(horizon, 0, start),
        agents,
        new FleetState.Site(dead, List.of(), 0, blocked),
        sorties.stream()
            .flatMap(this::covered)
            .sorted(Comparator.comparingDouble(TimedPath::start))
            .toList());
  }

  private AgentState resting(Agent agent, double start, double earliest) {
    String name = agent.name();
    ChargeEstimate estimate = logbook(name).estimate();
    Battery battery = estimate.shown(agent.battery());
    Optional<Upload> last =
        last(name).filter(sortie -> sortie.course().end() + TURNAROUND > time());
    double touchdown = Math.max(time(), last.map(sortie -> sortie.course().end()).orElse(time()));
    double amperes =
        last.map(sortie -> battery.meanCurrent(sortie.route().path())).orElse(battery.current());
    // In three dimensions the plan does not count the charge for take-off and landing.
    double unplanned = scenario.height().isPresent() ? 0 : 2 * takeOff;
    double doubt =
        Math.max(DEVIATIONS * estimate.deviation(), estimate.state().soc() - drone(name).charge());
    BatteryState left =
        battery.step(
            estimate.lowered(doubt + battery.drain(unplanned)), amperes, touchdown - time());
    Rest landed =
        new Rest(
            touchdown,
            new BatteryState(left.v1(), left.v2(), Math.max(0, left.soc())),
            Optional.empty());
    Activity activity = activityOnGround(name);
    // Where the plan has no take-off, its first knot must leave time for one.
    double ready =
        Math.max(earliest, last.map(sortie -> sortie.course().end() + TURNAROUND).orElse(earliest))
            + takeOff
            - scenario.overheads().takeOff();
    DoubleFunction<BatteryState> charge =
        time ->
            activity == Activity.CHARGING
                ? landed.chargeAt(time, battery, scenario)
                : landed.charge();
    Station station = drone(name).station();
    return new AgentState(
        name,
        activity,
        station,
        station.positionAt(start),
        new ChargeEstimate(
            charge.apply(start - scenario.overheads().takeOff()),
            estimate.deviation(),
            estimate.capacityShare()),
        Optional.empty(),
        Optional.of(new Rest(ready, charge.apply(ready), last.map(this::traffic))));
  }

  /** A sortie as others must keep clear of it. Only a height makes plans allow for its ends. */
  private TimedPath traffic(Upload sortie) {
    return scenario.height().isPresent()
        ? sortie.route()
        : sortie.route().padded(takeOff, sortie.course().end() - sortie.route().end() + takeOff);
  }

  /** What was measured of a sortie, and the rest of it unless the drone is lost. */
  private Stream<TimedPath> covered(Upload sortie) {
    TimedPath route = sortie.route();
    Logbook logbook = logbook(sortie.agent());
    Optional<TimedPath> rest =
        isLost(sortie.agent()) || route.end() < time()
            ? Optional.empty()
            : route.between(logbook.heardAt(), route.end());
    return Stream.concat(logbook.flown(route.start(), route.end()).stream(), rest.stream());
  }

  /** The filter expects the model's capacity, and falls behind a battery that has far less. */
  private static ChargeEstimate withLag(ChargeEstimate estimate) {
    double lag = MOST_LAG * Math.pow(1 - estimate.capacityShare(), 2);
    return new ChargeEstimate(
        estimate.lowered(Math.min(lag, estimate.state().soc())),
        estimate.deviation(),
        estimate.capacityShare());
  }

  /** A drone holds one change at a time, so it counts as returning until that has begun. */
  private Activity activity(Upload running) {
    return running.route().start() + running.branch() > time()
        ? Activity.RETURNING
        : Activity.SEARCHING;
  }

  private Activity activityOnGround(String agent) {
    return switch (drone(agent).state()) {
      case LOST -> Activity.LOST;
      case WAITING -> Activity.WAITING;
      case CHARGING, FLYING -> Activity.CHARGING;
    };
  }

  private Optional<Upload> last(String agent) {
    return sorties.stream().filter(sortie -> sortie.agent().equals(agent)).reduce((a, b) -> b);
  }

  private Request.Drone drone(String agent) {
    return Objects.requireNonNull(request.drones().get(agent));
  }

  private Logbook logbook(String agent) {
    return Objects.requireNonNull(logbooks.get(agent));
  }
}
