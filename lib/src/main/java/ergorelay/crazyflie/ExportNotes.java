package ergorelay.crazyflie;

import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.validation.Internal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What whoever flies an export should know about it. */
@Internal
public final class ExportNotes {
  /** So large a share of the target under the least height gets a warning. */
  private static final double MUCH = 0.2;

  /** The target is summed over so many cells along each axis. */
  private static final int CELLS = 40;

  private final Scenario scenario;
  private final List<ExportedSortie> sorties;

  /** The least z, in metres. */
  private final double height;

  private final double tolerance;

  /** For the sorties that an exporter made of a scenario's plan. */
  public ExportNotes(Exporter exporter, Scenario scenario, List<ExportedSortie> sorties) {
    this.scenario = scenario;
    this.sorties = sorties;
    height = exporter.leastZ(scenario);
    tolerance = exporter.tolerance();
  }

  public List<String> warnings() {
    return Stream.concat(edge().stream(), lowTarget().stream()).toList();
  }

  /** Where the curves depart from the plan on purpose. */
  public List<String> remarks() {
    return Stream.concat(lift().stream(), easing().stream()).toList();
  }

  private Optional<String> easing() {
    double metres = sorties.stream().mapToDouble(this::furthestAtEnds).max().orElseThrow();
    return metres <= tolerance
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "To start and stop at rest, the curves are up to %.0f mm behind or ahead of the plan in their first and last %.0f s.",
                Math.ceil(1e3 * metres),
                Easing.LONGEST));
  }

  private double furthestAtEnds(ExportedSortie sortie) {
    LiftedPath path = new LiftedPath(sortie.planned().path(), height);
    double span = Math.min(Easing.LONGEST, path.duration());
    return DoubleStream.iterate(0, time -> time < span, time -> time + Curve.CHECK_STEP / 4)
        .flatMap(time -> DoubleStream.of(time, path.duration() - time))
        .map(time -> Vectors.distance(sortie.curve().at(time), path.at(time)))
        .max()
        .orElseThrow();
  }

  private Optional<String> lift() {
    double lifted = paths().mapToDouble(LiftedPath::secondsLifted).sum();
    double all = paths().mapToDouble(LiftedPath::duration).sum();
    return lifted == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "%.1f s of the %.0f s of flight (%.1f %%) were lifted to the least height, z = %.3g m.",
                lifted,
                all,
                100 * lifted / all,
                height));
  }

  /**
   * The edge of the space is not taken to be a wall, so the room that a drone needs may pass it.
   */
  private Optional<String> edge() {
    double beyond = Room.METRES - sorties.stream().mapToDouble(this::toEdge).min().orElseThrow();
    return beyond <= 1e-9
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the flight runs near the edge of the space; keep %.2f m beyond the edge free of walls and nets, for the drone's body and its position error",
                Math.ceil(100 * beyond - 1e-6) / 100));
  }

  /** The least metres inside the sides and the top of the space. */
  private double toEdge(ExportedSortie sortie) {
    Space space = scenario.space();
    Trajectory flown = sortie.curve().sampled(Curve.CHECK_STEP);
    double least = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < space.dimension(); axis++) {
      DoubleSummaryStatistics span = Arrays.stream(flown.coordinates(axis)).summaryStatistics();
      least = Math.min(least, space.max(axis) - span.getMax());
      least = axis == 2 ? least : Math.min(least, span.getMin() - space.min(axis));
    }
    return least;
  }

  private Optional<String> lowTarget() {
    Space space = scenario.space();
    if (space.dimension() < 3 || paths().allMatch(path -> path.secondsLifted() == 0)) {
      return Optional.empty();
    }
    double share =
        scenario.targets().stream()
            .mapToDouble(
                target -> {
                  double under = mass(target, space.min(2), height);
                  return under / (under + mass(target, height, space.max(2)));
                })
            .max()
            .orElseThrow();
    return share >= MUCH
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "%.0f %% of the target lies under the least height, z = %.3g m, and is not visited; lower --height if your drones can fly lower",
                100 * share,
                height))
        : Optional.empty();
  }

  /** In proportion to the target's integral between two heights, by the midpoint rule. */
  private double mass(Target target, double from, double to) {
    Space space = scenario.space();
    return (to - from)
        * IntStream.range(0, CELLS * CELLS * CELLS)
            .mapToDouble(
                cell ->
                    target.density(
                        space,
                        space.min(0) + space.size(0) * middle(cell),
                        space.min(1) + space.size(1) * middle(cell / CELLS),
                        from + (to - from) * middle(cell / CELLS / CELLS)))
            .sum();
  }

  private static double middle(int cell) {
    return (cell % CELLS + 0.5) / CELLS;
  }

  private Stream<LiftedPath> paths() {
    return sorties.stream().map(sortie -> new LiftedPath(sortie.planned().path(), height));
  }
}
