package ergorelay.io;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.battery.Log;
import ergorelay.crazyflie.FlightReport;
import ergorelay.crazyflie.FlownSortie;
import ergorelay.crazyflie.PlannedSortie;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.Json;
import ergorelay.io.text.NumberTable;
import ergorelay.io.toml.TomlSection;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.search.Findings;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the logs of a flight beside what was planned. */
public final class Flights {
  /** The version of {@code flight.toml}. */
  private static final int FORMAT = 1;

  /** Logs further apart, in seconds, are on different clocks. */
  private static final double LONGEST_FLIGHT = 86_400;

  private Flights() {}

  /**
   * Throws {@link BadInputException} if the folder of {@code plan} or that of the flight cannot be
   * used.
   */
  public static FlightReport report(String plan, String flight) {
    return report(Path.of(plan), Path.of(flight), new LogOptions());
  }

  /** The same, with options for every log. */
  public static FlightReport report(Path plan, Path flight, LogOptions options) {
    Mission mission = Results.read(plan);
    List<PlannedSortie> planned = BadInputException.blaming(plan, () -> PlannedSortie.of(mission));
    TomlSection root =
        TomlSection.read(flight.resolve("flight.toml"))
            .requireFormat(FORMAT)
            .allow("format", "simulated", "sorties");
    Map<Path, Log> logs = new HashMap<>();
    Set<String> seen = new HashSet<>();
    List<FlownSortie> flown =
        root.each(
            "sorties",
            (entry, number) -> {
              entry.allow("horizon", "agent", "log", "start", "offset", "route");
              PlannedSortie sortie =
                  entry.has("route")
                      ? plannedLive(entry, mission.scenario())
                      : plannedBefore(entry, planned, plan);
              Require.that(seen.add(sortie.toString()), "agent", "%s is listed twice", sortie);
              Log log = logs.computeIfAbsent(entry.file("log"), file -> Logs.read(file, options));
              Log shifted = log.withOrigin(log.origin() + entry.number("offset", 0));
              return new FlownSortie(
                  sortie,
                  root.flag("simulated") ? shifted.asSimulated() : shifted,
                  entry.number("start"));
            });
    DoubleSummaryStatistics span =
        flown.stream()
            .map(FlownSortie::log)
            .flatMapToDouble(log -> DoubleStream.of(log.origin(), log.origin() + log.duration()))
            .summaryStatistics();
    if (span.getMax() - span.getMin() > LONGEST_FLIGHT) {
      throw root.error(
          "sorties",
          "the logs span more than a day; bring them onto one clock with offset, or cut them");
    }
    List<PlannedSortie> asFlown = flown.stream().map(FlownSortie::planned).toList();
    boolean isLive = !planned.containsAll(asFlown);
    return root.build(() -> FlightReport.of(mission.scenario(), isLive ? asFlown : planned, flown));
  }

  private static PlannedSortie plannedBefore(
      TomlSection entry, List<PlannedSortie> planned, Path plan) {
    int horizon = entry.count("horizon");
    String agent = entry.text("agent");
    return planned.stream()
        .filter(candidate -> candidate.horizon() == horizon && candidate.agent().equals(agent))
        .findFirst()
        .orElseThrow(
            () -> entry.error("agent", agent + " does not fly horizon " + horizon + " in " + plan));
  }

  /** From a file of evenly spaced knots: the seconds since the first, and a position. */
  private static PlannedSortie plannedLive(TomlSection entry, Scenario scenario) {
    String agent = entry.text("agent");
    Require.that(
        scenario.agents().stream().anyMatch(known -> known.name().equals(agent)),
        "agent",
        "the plan has no agent %s",
        agent);
    int dimension = scenario.space().dimension();
    List<CsvFile.Row> rows = NumberTable.read(entry.file("route")).body();
    double[][] knots =
        rows.stream()
            .map(row -> row.requireWidth(1 + dimension))
            .map(row -> IntStream.rangeClosed(1, dimension).mapToDouble(row::number).toArray())
            .toArray(double[][]::new);
    double seconds = rows.get(rows.size() - 1).number(0);
    Require.that(
        knots.length > 1 && seconds > 0 && seconds <= LONGEST_FLIGHT,
        "route",
        "a route needs two knots or more, and lasts up to a day");
    return new PlannedSortie(
        entry.count("horizon"), agent, new Trajectory(seconds, knots), entry.number("start"));
  }

  /**
   * The setpoints that a drone logged beside its position, as {@code ctrltarget.x}, y and z, while
   * it had any.
   */
  public static Log setpoints(Path log, LogOptions options) {
    List<String> headings = CsvFile.headings(log).stream().flatMap(List::stream).toList();
    LogOptions named = options;
    for (String axis : List.of("x", "y", "z")) {
      named =
          named.withColumn(
              axis,
              headings.stream()
                  .filter(heading -> heading.matches("(?i).*ctrltarget." + axis))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              log,
                              "there is no column ctrltarget."
                                  + axis
                                  + "; name a plan, or a file of setpoints, before the log")));
    }
    Log all = Logs.read(log, named);
    // With its motors off, the drone logs three zeros.
    DoubleSummaryStatistics given =
        Arrays.stream(all.time())
            .filter(
                time ->
                    Stream.of(Log.Signal.X, Log.Signal.Y, Log.Signal.Z)
                        .anyMatch(axis -> all.at(axis, time) != 0))
            .summaryStatistics();
    if (given.getCount() < 2) {
      throw new BadInputException(log, "its setpoints are all zero");
    }
    return all.between(given.getMin(), given.getMax());
  }

  /**
   * What the logged sorties found, on a clock that begins with the first. Refuses a flight whose
   * scenario has no sensor.
   */
  public static Findings findings(FlightReport report) {
    Require.that(
        report.scenario().isPresent(),
        "sensor",
        "a flight with no scenario has no sensor, so it finds nothing");
    Scenario scenario = report.scenario().orElseThrow();
    Map<Double, Target> targets = new HashMap<>();
    List<TimedPath> paths = new ArrayList<>();
    for (FlownSortie sortie : report.sorties()) {
      double start = sortie.start() - report.start();
      targets.put(
          start + lead(sortie.planned(), report),
          scenario.at(sortie.planned().horizon()).metric().target());
      sortie
          .path()
          .ifPresent(path -> paths.add(new TimedPath(sortie.planned().agent(), start, path)));
    }
    return scenario.findings(
        "flight", report.isSimulated(), report.end() - report.start(), targets, paths);
  }

  /**
   * The seconds by which a relief was planned to begin before its horizon and that one's target.
   */
  private static double lead(PlannedSortie sortie, FlightReport report) {
    return report.sorties().stream()
        .map(FlownSortie::planned)
        .filter(other -> other.horizon() < sortie.horizon())
        .mapToDouble(other -> other.start() + other.path().duration() - sortie.start())
        .reduce(0, Math::max);
  }

  /** A report's figures in SI units, with null for those that the logs cannot give. */
  @Internal
  public static String toJson(FlightReport report) {
    ObjectNode root = Json.object().put("simulated", report.isSimulated());
    Json.putFigure(root, "least_separation", report.leastSeparation());
    Json.putFigure(root, "unattended", report.unattended());
    if (report.scenario().flatMap(Scenario::sensor).isPresent()) {
      Json.putFigure(root, "found", findings(report).found());
    }
    report.faults().forEach(root.putArray("faults")::add);
    ArrayNode sorties = root.putArray("sorties");
    for (FlownSortie sortie : report.sorties()) {
      ObjectNode node =
          sorties
              .addObject()
              .put("horizon", sortie.planned().horizon())
              .put("agent", sortie.planned().agent())
              .put("complete", sortie.isComplete());
      Json.putFigure(node, "flown", sortie.flown());
      Json.putFigure(node, "rms_error", sortie.rmsError());
      Json.putFigure(node, "max_error", sortie.maxError());
      Json.putFigure(node, "voltage_error", report.voltageError(sortie));
    }
    ArrayNode horizons = root.putArray("horizons");
    for (FlightReport.Metrics metrics : report.metrics()) {
      ObjectNode node = horizons.addObject().put("horizon", metrics.horizon());
      Json.putFigure(node, "planned_metric", metrics.planned());
      Json.putFigure(node, "flown_metric", metrics.flown());
    }
    return Json.text(root);
  }
}
