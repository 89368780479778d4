package ergorelay.plot;

import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Horizon;
import ergorelay.mission.Scenario;
import ergorelay.mission.Sortie;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A horizon, with the later ones in which the same agents fly its paths again, either way round.
 */
final class RepeatedHorizon {
  /** Paths are the same if never further apart than this share of the space's longest side. */
  private static final double SAME_PLACE = 0.01;

  /** Weights, and times as a share of the sortie, are the same if they differ by less. */
  private static final double SAME_SHARE = 0.01;

  private static final int SLACK_STEPS = 8;

  private final Scenario scenario;
  private final Horizon first;
  private final Target target;
  private final List<Integer> forwards = new ArrayList<>();
  private final List<Integer> backwards = new ArrayList<>();

  private RepeatedHorizon(Scenario scenario, Horizon first) {
    this.scenario = scenario;
    this.first = first;
    target = scenario.metric().masked(followed(scenario, first));
    forwards.add(first.index());
  }

  static List<RepeatedHorizon> group(Scenario scenario, List<Horizon> horizons) {
    List<RepeatedHorizon> groups = new ArrayList<>();
    for (Horizon horizon : horizons) {
      if (groups.stream().noneMatch(group -> group.takesIn(horizon))) {
        groups.add(new RepeatedHorizon(scenario, horizon));
      }
    }
    return groups;
  }

  /** A horizon's target, with the mean of the weights that its agents put on any Gaussians. */
  static Target followed(Scenario scenario, Horizon horizon) {
    Target target = scenario.at(horizon.index()).target();
    return target instanceof GaussianMixture mixture
        ? mixture.withWeights(weights(horizon))
        : target;
  }

  Horizon first() {
    return first;
  }

  Target target() {
    return target;
  }

  String caption() {
    return (forwards.size() == 1 ? "Horizon " : "Horizons ")
        + listed(forwards)
        + (backwards.isEmpty() ? "" : "\nin reverse: " + listed(backwards));
  }

  private boolean takesIn(Horizon later) {
    Map<String, Double> weights = weights(first);
    Map<String, Double> others = weights(later);
    if (later.sorties().size() != first.sorties().size()
        || !scenario.at(later.index()).target().equals(scenario.at(first.index()).target())
        || !weights.keySet().equals(others.keySet())
        || weights.entrySet().stream()
            .anyMatch(
                w -> Math.abs(w.getValue() - others.getOrDefault(w.getKey(), 0.0)) > SAME_SHARE)) {
      return false;
    }
    return (repeats(later, false) && forwards.add(later.index()))
        || (repeats(later, true) && backwards.add(later.index()));
  }

  private boolean repeats(Horizon later, boolean reversed) {
    return first.sorties().stream()
        .allMatch(sortie -> later.sorties().stream().anyMatch(s -> repeats(sortie, s, reversed)));
  }

  private boolean repeats(Sortie sortie, Sortie later, boolean reversed) {
    Trajectory path = sortie.trajectory();
    Trajectory other = later.trajectory();
    double tolerance = SAME_PLACE * scenario.space().longestSide();
    return sortie.agent().equals(later.agent())
        && Math.abs(other.duration() / path.duration() - 1) < SAME_SHARE
        && IntStream.range(0, path.knots())
            .allMatch(
                knot -> {
                  double share = path.time(knot) / path.duration();
                  double time = (reversed ? 1 - share : share) * other.duration();
                  return IntStream.rangeClosed(-SLACK_STEPS, SLACK_STEPS)
                      .mapToObj(
                          i -> other.at(time + SAME_SHARE * other.duration() * i / SLACK_STEPS))
                      .anyMatch(there -> Vectors.distance(path.point(knot), there) < tolerance);
                });
  }

  private static Map<String, Double> weights(Horizon horizon) {
    Map<String, Double> mean = new HashMap<>();
    for (Sortie sortie : horizon.sorties()) {
      sortie
          .weights()
          .forEach(
              (name, weight) -> mean.merge(name, weight / horizon.sorties().size(), Double::sum));
    }
    return mean;
  }

  /** A long list in equal steps is shortened, as in "0, 2, …, 12". */
  private static String listed(List<Integer> numbers) {
    int count = numbers.size();
    boolean regular =
        count > 4
            && IntStream.range(1, count)
                    .map(i -> numbers.get(i) - numbers.get(i - 1))
                    .distinct()
                    .count()
                == 1;
    return regular
        ? numbers.get(0) + ", " + numbers.get(1) + ", …, " + numbers.get(count - 1)
        : numbers.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
