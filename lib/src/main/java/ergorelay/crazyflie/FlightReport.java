package ergorelay.crazyflie;

import ergorelay.battery.Log;
import ergorelay.battery.Prediction;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.validation.Require;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  private FlightReport(
      Optional<Scenario> scenario, List<PlannedSortie> plan, List<FlownSortie> sorties) {
    Require.that(
        !sorties.isEmpty(), "sorties", "no sortie was started, so there is nothing to report");
    this.scenario = scenario;
    this.plan = List.copyOf(plan);
    this.sorties = List.copyOf(sorties);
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
        metric.of(planned),
        flown.size() == planned.size() ? metric.of(flown) : Double.NaN);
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
    Map<String, List<Track>> tracks =
        sorties.stream()
            .collect(
                Collectors.groupingBy(
                    sortie -> sortie.planned().agent(),
                    Collectors.mapping(FlownSortie::track, Collectors.toList())));
    double from = sorties.stream().mapToDouble(sortie -> sortie.log().origin()).min().orElseThrow();
    double to =
        sorties.stream()
            .mapToDouble(sortie -> sortie.log().origin() + sortie.log().duration())
            .max()
            .orElseThrow();
    return instants(from, to)
        .flatMap(
            time -> {
              List<double[]> places =
                  tracks.values().stream()
                      .flatMap(own -> own.stream().filter(track -> track.isAloft(time)).limit(1))
                      .map(track -> track.at(time))
                      .toList();
              return IntStream.range(0, places.size())
                  .boxed()
                  .flatMapToDouble(
                      i ->
                          places.subList(0, i).stream()
                              .mapToDouble(other -> Vectors.distance(places.get(i), other)));
            })
        .min()
        .orElse(Double.NaN);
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
            : String.format(Locale.ROOT, ", least separation %.3f m", separation));
  }
}
