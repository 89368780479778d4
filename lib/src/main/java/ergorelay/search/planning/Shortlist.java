package ergorelay.search.planning;

import ergorelay.control.KnotSpan;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.search.belief.Demand;
import ergorelay.search.patterns.FlightBudget;
import ergorelay.search.patterns.Ground;
import ergorelay.search.patterns.Patterns;
import ergorelay.search.patterns.SearchPattern;
import ergorelay.solver.Parallel;
import ergorelay.solver.guesses.Roadmap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes first guesses of many kinds, and ranks them by what they gain. */
final class Shortlist {
  /**
   * So many guesses are kept for being the best, and then the best of other patterns, up to a
   * total.
   */
  private static final int BEST = 2;

  private static final int TOTAL = 4;

  /** Those others must have this share of the best merit, since polish seldom makes up more. */
  private static final double WITHIN_REACH = 0.97;

  /** In a ranking, each radian of turn costs what so many radii of path gain. */
  private static final double TURN_COST = 0.015;

  /** Laps are tried if objects last less than this share of a sortie. */
  private static final double LAPS_BELOW = 0.7;

  /**
   * A path for each agent.
   *
   * @param merit their gain, less the cost of their turns
   * @param share see {@link Demand.Score}
   */
  record Ranked<T>(T source, List<Trajectory> paths, double merit, double share) {
    /** Shares count as equal within this, and then the merit decides. */
    private static final double SAME_SHARE = 0.002;

    static final Comparator<Ranked<?>> BY_SHARE =
        Comparator.<Ranked<?>>comparingLong(ranked -> Math.round(ranked.share() / SAME_SHARE))
            .thenComparingDouble(Ranked::merit);

    /** Such paths keep their clean lines, and are not polished. */
    boolean isComplete() {
      return share >= 0.995;
    }
  }

  private final SearchProblem search;
  private final Demand demand;
  private final List<FlightBudget> team;

  Shortlist(SearchProblem search) {
    this.search = search;
    demand = search.demand();
    team = search.team();
  }

  /**
   * The most promising guesses, the best first, and also the one that finds most if that leaves
   * next to nothing.
   */
  List<Ranked<SearchPattern>> of(List<SearchPattern> kinds) {
    Roadmap roadmap = search.roadmap();
    double lifetime = demand.task().lifetime();
    List<Supplier<Ranked<SearchPattern>>> makers = new ArrayList<>();
    // Where ground is renewed, the best plan often repeats the last one, whatever was seen just
    // now.
    for (float[] values :
        demand.renews() ? List.of(demand.values(), demand.prior()) : List.of(demand.values())) {
      Patterns patterns =
          new Patterns(
              new Ground(demand, values, roadmap, search.topSpeed()),
              team,
              team.size() > 1 && search.problem().separation() > 0);
      for (SearchPattern kind : kinds) {
        List<Supplier<List<Trajectory>>> variants = new ArrayList<>(patterns.guesses(kind, false));
        if (demand.renews()) {
          variants.addAll(
              lifetime < LAPS_BELOW * team.get(0).seconds()
                  ? patterns.laps(kind, lifetime)
                  : patterns.guesses(kind, true));
        }
        variants.forEach(variant -> makers.add(() -> ranked(kind, variant.get())));
      }
    }
    Set<SearchPattern> taken = new HashSet<>();
    List<Ranked<SearchPattern>> all = bestFirst(makers, Supplier::get);
    List<Ranked<SearchPattern>> guesses = new ArrayList<>();
    for (Ranked<SearchPattern> guess : all) {
      if ((taken.add(guess.source()) || guesses.size() < BEST)
          && guesses.size() < TOTAL
          && (guesses.size() < BEST || guess.merit() >= WITHIN_REACH * all.get(0).merit())) {
        guesses.add(guess);
      }
    }
    all.stream()
        .filter(Ranked::isComplete)
        .max(Ranked.BY_SHARE)
        .filter(guess -> !guesses.contains(guess))
        .ifPresent(guesses::add);
    return guesses;
  }

  <T> Ranked<T> ranked(T source, List<Trajectory> paths) {
    double metres = team.stream().mapToDouble(budget -> budget.speed() * budget.seconds()).sum();
    double turning =
        TURN_COST
            * search.turnWeight()
            * demand.task().sensor().radius()
            * paths.stream().mapToDouble(Shortlist::radiansTurned).sum()
            / metres;
    Demand.Score score = demand.score(search.problem().timed(paths, 0));
    double cost = turning + crowding(paths);
    return new Ranked<>(
        source, paths, score.gain() - Math.abs(score.gain()) * cost / (1 + cost), score.share());
  }

  /** The share of knots at which an agent is too near another, and will have to leave its lane. */
  private double crowding(List<Trajectory> paths) {
    double separation = search.problem().separation();
    int crowded = 0;
    List<KnotSpan> spans = search.problem().flights().stream().map(search.problem()::span).toList();
    for (int agent = 0; agent < paths.size() && separation > 0; agent++) {
      KnotSpan own = spans.get(agent);
      for (int other = 0; other < agent; other++) {
        KnotSpan others = spans.get(other);
        for (int knot = Math.max(own.first(), others.first());
            knot <= Math.min(own.last(), others.last());
            knot++) {
          double gap =
              Vectors.distance(
                  paths.get(agent).point(knot - own.first()),
                  paths.get(other).point(knot - others.first()));
          crowded += gap < separation ? 1 : 0;
        }
      }
    }
    return (double) crowded / paths.stream().mapToInt(Trajectory::knots).sum();
  }

  /** Runs the jobs on all cores. There are none if the thread is interrupted. */
  static <A, T> List<Ranked<T>> bestFirst(List<A> inputs, Function<A, Ranked<T>> job) {
    return Parallel.map(inputs, job).orElse(List.of()).stream()
        .sorted(Comparator.comparingDouble(ranked -> -ranked.merit()))
        .toList();
  }

  private static double radiansTurned(Trajectory path) {
    double radians = 0;
    for (int knot = 2; knot < path.knots(); knot++) {
      double[] before = Vectors.minus(path.point(knot - 1), path.point(knot - 2));
      double[] after = Vectors.minus(path.point(knot), path.point(knot - 1));
      double lengths = Vectors.norm(before) * Vectors.norm(after);
      radians +=
          lengths > 0
              ? Math.acos(Math.max(-1, Math.min(1, Vectors.dot(before, after) / lengths)))
              : 0;
    }
    return radians;
  }
}
