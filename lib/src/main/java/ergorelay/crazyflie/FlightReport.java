package ergorelay.crazyflie;

import ergorelay.battery.Log;
import ergorelay.battery.Prediction;
import ergorelay.control.Airspace;
import ergorelay.control.Audit;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Scenario;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * How a flight compares with its plan. All logs share one clock. A figure that they cannot give is
 * NaN.
 */
public final class FlightReport {
  /**
   * A horizon's ergodic metric against the scenario's target. {@code flown} is NaN unless every
   * sortie is complete.
   */
  public record Metrics(int horizon, double planned, double flown) {}

  private final Optional<Scenario> scenario;
  private final List<PlannedSortie> plan;
  private final List<FlownSortie> sorties;
  private final Audit audit;

  private FlightReport(
      Optional<Scenario> scenario, List<PlannedSortie> plan, List<FlownSortie> sorties) {
    Require.that(
        !sorties.isEmpty(), "sorties", "no sortie was started, so there is nothing to report");
    this.scenario = scenario;
    this.plan = List.copyOf(plan);
    this.sorties = List.copyOf(sorties);
    // With no scenario there are no limits, and nothing is checked.
    audit =
        scenario.map(this::audit).orElse(new Audit(new Airspace(Space.ofSize(1), List.of(), 0)));
  }

  /** The sorties that were flown, out of all that were planned for a scenario. */
  public static FlightReport of(
      Scenario scenario, List<PlannedSortie> plan, List<FlownSortie> sorties) {
    return new FlightReport(Optional.of(scenario), plan, sorties);
  }

  /** A flight with no scenario, and so with no metric and no predicted voltage. */
  public static FlightReport of(FlownSortie sortie) {
    return new FlightReport(Optional.empty(), List.of(sortie.planned()), List.of(sortie));
  }

  public Optional<Scenario> scenario() {
    return scenario;
  }

  public List<FlownSortie> sorties() {
    return sorties;
  }

  /** One log for each drone. */
  public Map<String, Log> logs() {
    Map<String, Log> logs = new LinkedHashMap<>();
    sorties.forEach(sortie -> logs.putIfAbsent(sortie.planned().agent(), sortie.log()));
    return logs;
  }

  public boolean isSimulated() {
    return sorties.stream().anyMatch(sortie -> sortie.log().isSimulated());
  }

  /** For each horizon that was begun. */
  public List<Metrics> metrics() {
    return scenario.stream()
        .flatMap(
            known ->
                sorties.stream()
                    .map(sortie -> sortie.planned().horizon())
                    .distinct()
                    .sorted()
                    .map(horizon -> metrics(known.at(horizon).metric(), horizon)))
        .toList();
  }

  private Metrics metrics(ErgodicMetric metric, int horizon) {
    List<Trajectory> planned =
        plan.stream()
            .filter(sortie -> sortie.horizon() == horizon)
            .map(PlannedSortie::path)
            .toList();
    List<Trajectory> flown =
        sorties.stream()
            .filter(sortie -> sortie.planned().horizon() == horizon && sortie.isComplete())
            .flatMap(sortie -> sortie.path().stream())
            .toList();
    return new Metrics(
        horizon,
        byTime(metric, planned),
        flown.size() == planned.size() ? byTime(metric, flown) : Double.NaN);
  }

  /** As in the plan, a longer sortie counts for more. */
  private static double byTime(ErgodicMetric metric, List<Trajectory> team) {
    return metric.ofCoefficients(metric.basis().coefficientsByTime(team));
  }

  /**
   * The voltage that the agent's battery model predicts along a sortie, from that before take-off.
   */
  public Optional<Prediction> voltage(FlownSortie sortie) {
    return scenario.flatMap(sortie::prediction);
  }

  /** The root-mean-square error of that prediction, in volts. */
  public double voltageError(FlownSortie sortie) {
    return voltage(sortie).map(Prediction::error).orElse(Double.NaN);
  }

  /** Metres between the two drones that came closest in the air, in take-off and landing too. */
  public double leastSeparation() {
    double least = audit.leastSeparation();
    return Double.isFinite(least) ? least : Double.NaN;
  }

  /**
   * A sentence for each limit of the scenario that the logs show broken: the space and obstacles
   * during a sortie, and the separation and {@code min_voltage} whenever a drone is aloft.
   */
  public List<String> faults() {
    return audit.faults();
  }

  private Audit audit(Scenario known) {
    Audit all = new Audit(known.airspace());
    List<TimedPath> aloft = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    for (FlownSortie sortie : sorties) {
      String agent = sortie.planned().agent();
      Log log = sortie.log();
      sortie.path().ifPresent(path -> all.checkPlaces(new TimedPath(agent, sortie.start(), path)));
      // A drone's sorties may share one log.
      if (!seen.add(List.of(agent, log.name(), log.origin()))) {
        continue;
      }
      for (TimedPath stretch : sortie.track().stretchesAloft(agent)) {
        aloft.add(stretch);
        for (int knot = 0; knot < stretch.path().knots() && log.has(Log.Signal.VOLTAGE); knot++) {
          double volts =
              log.at(
                  Log.Signal.VOLTAGE, stretch.start() + stretch.path().time(knot) - log.origin());
          all.checkVoltage(agent, known.agent(agent).battery(), volts, FlownSortie.STEP);
        }
      }
    }
    return all.checkSeparation(aloft);
  }

  /**
   * Seconds in which no log shows a drone aloft, from the first sortie's start to the last one's
   * end.
   */
  public double unattended() {
    return FlownSortie.STEP
        * instants(start(), end())
            .filter(
                time ->
                    sorties.stream()
                        .noneMatch(
                            sortie ->
                                (time >= sortie.start() && time <= sortie.start() + sortie.flown())
                                    || sortie.track().isAloft(time)))
            .count();
  }

  /** When the first sortie began, in seconds on the logs' clock. */
  public double start() {
    return sorties.stream().mapToDouble(FlownSortie::start).min().orElseThrow();
  }

  /** When the last one ended. */
  public double end() {
    return sorties.stream()
        .mapToDouble(sortie -> sortie.start() + sortie.flown())
        .max()
        .orElseThrow();
  }

  private static DoubleStream instants(double from, double to) {
    return DoubleStream.iterate(
        from + FlownSortie.STEP / 2, time -> time < to, time -> time + FlownSortie.STEP);
  }

  @Override
  public String toString() {
    double separation = leastSeparation();
    return String.format(
            Locale.ROOT,
            "%s: %d of %d sorties complete, %.1f s with nobody aloft",
            isSimulated() ? "Simulated flight" : "Logged flight",
            sorties.stream().filter(FlownSortie::isComplete).count(),
            plan.size(),
            unattended())
        + (Double.isNaN(separation)
            ? ""
            : String.format(Locale.ROOT, ", minimum separation %.3f m", separation))
        + faults().stream().map(fault -> "; " + fault).collect(Collectors.joining());
  }
}
