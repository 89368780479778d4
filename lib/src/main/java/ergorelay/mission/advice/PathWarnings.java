package ergorelay.mission.advice;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Paths that are allowed, but that nobody would want flown.
 *
 * @param horizons the team's paths in each
 */
record PathWarnings(Scenario scenario, List<List<Trajectory>> horizons) {
  /** Two places are the same within this share of the space's longest side. */
  private static final double SAME = 0.01;

  /** A sortie is a repeat if this share of it is on an earlier one. */
  private static final double REPEATED = 0.9;

  /** The share of the sorties that must be repeats before it is worth a note. */
  private static final double REPEATS = 0.3;

  /** A path hugs a zone within this share of the longest side, beyond the clearance. */
  private static final double HUGGING = 0.005;

  /**
   * The share of the flight that may hug zones if so much of the target draws it there, and the
   * share otherwise. Doors and pillars take less.
   */
  private static final double DRAWN = 0.15;

  private static final double TARGET_IN_ZONES = 0.1;
  private static final double UNDRAWN = 0.5;

  /** A long mission is judged by its first sorties, and a sortie by so many places. */
  private static final int MOST_SORTIES = 100;

  private static final int PLACES = 100;

  /** The remedy is asked for a γ that makes the team of a horizon fly. */
  Optional<String> sitting(IntFunction<Optional<String>> remedy) {
    int[] still =
        IntStream.range(0, horizons.size()).filter(i -> sits(scenario, horizons.get(i))).toArray();
    if (still.length == 0 || !isErgodic()) {
      return Optional.empty();
    }
    boolean moves =
        horizons.get(still[0]).stream()
            .anyMatch(path -> Vectors.distance(path.start(), path.end()) > 2 * same(scenario));
    return Optional.of(
        Words.format(
            "the plan %s in %d of %d horizons, because %s asks for nothing more. %s; or give a [sensor] and mission.objective = \"find\", to plan for what is seen",
            moves ? "only flies from station to station" : "sits still",
            still.length,
            horizons.size(),
            Double.isFinite(scenario.gamma())
                ? "ergodic.gamma = " + Words.number(scenario.gamma())
                : "ergodic.metric_weight, with no gamma,",
            remedy
                .apply(still[0])
                .map(words -> "A tighter " + words)
                .orElse("Tighten ergodic.gamma")));
  }

  /** Whether no path leaves the straight line between its ends. */
  static boolean sits(Scenario scenario, List<Trajectory> team) {
    return !team.isEmpty() && team.stream().allMatch(path -> isDirect(scenario, path));
  }

  private static boolean isDirect(Scenario scenario, Trajectory path) {
    // In one dimension, a path may sweep to and fro between its ends.
    return scenario.space().dimension() == 1
        ? path.length() < Vectors.distance(path.start(), path.end()) + same(scenario)
        : places(path)
            .allMatch(
                place ->
                    Vectors.distance(
                            Vectors.nearestOnSegment(path.start(), path.end(), place), place)
                        < same(scenario));
  }

  Optional<String> retracing() {
    if (!isErgodic() || scenario.memory().isPresent() || scenario.space().dimension() < 2) {
      return Optional.empty();
    }
    List<Trajectory> earlier = new ArrayList<>();
    int repeats = 0;
    for (List<Trajectory> team : flying().toList()) {
      repeats +=
          (int)
              team.stream()
                  .filter(path -> earlier.stream().anyMatch(other -> follows(path, other)))
                  .count();
      earlier.addAll(team);
    }
    return repeats == 0 || repeats < REPEATS * earlier.size()
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "%d of %s %d sorties %s, since each horizon is planned on its own, as in the paper. That suits a patrol. To cover new ground, set mission.memory = true, or give a [sensor] and mission.objective = \"find\"",
                repeats,
                horizons.size() > mostHorizons() ? "the first" : "the",
                earlier.size(),
                repeats == 1 ? "retraces an earlier one" : "retrace earlier ones"));
  }

  Optional<String> hugging() {
    double near = HUGGING * scenario.space().longestSide();
    double reach = scenario.clearance() + near;
    double share =
        flying()
            .flatMap(List::stream)
            .flatMap(PathWarnings::places)
            .mapToDouble(
                place ->
                    scenario.obstacles().stream().anyMatch(zone -> zone.blocks(place, place, reach))
                        ? 1
                        : 0)
            .average()
            .orElse(0);
    if (share < DRAWN) {
      return Optional.empty();
    }
    String hugs =
        Words.format(
            "the plan hugs a keep-out zone: %s of the flight is within %s m of one",
            Words.percent(share), Words.number(reach));
    double inside = scenario.isSearch() ? 0 : LostTarget.inObstacles(scenario);
    if (inside >= TARGET_IN_ZONES) {
      return Optional.of(hugs + ", because " + LostTarget.inKeepOutZones(inside));
    }
    return share >= UNDRAWN && scenario.clearance() < near
        ? Optional.of(hugs + "; mission.clearance sets the metres to keep from them")
        : Optional.empty();
  }

  /** A search has a memory of its own, and the feedback law takes neither that nor γ. */
  private boolean isErgodic() {
    return !scenario.isSearch() && scenario.planner() != Planner.FEEDBACK;
  }

  private Stream<List<Trajectory>> flying() {
    return horizons.stream().limit(mostHorizons()).filter(team -> !sits(scenario, team));
  }

  private int mostHorizons() {
    return Math.max(2, MOST_SORTIES / scenario.aloft());
  }

  private boolean follows(Trajectory path, Trajectory other) {
    long allowed = Math.round((1 - REPEATED) * PLACES);
    return places(path)
            .filter(place -> other.closestApproach(place) > same(scenario))
            .limit(allowed + 1)
            .count()
        <= allowed;
  }

  /** At even times. */
  private static Stream<double[]> places(Trajectory path) {
    return IntStream.range(0, PLACES).mapToObj(i -> path.at(path.duration() * (i + 0.5) / PLACES));
  }

  /** In metres. */
  private static double same(Scenario scenario) {
    return SAME * scenario.space().longestSide();
  }
}
