package ergorelay.search.patterns;

import ergorelay.ergodic.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The variants of each pattern for one team: in several directions, and with several ways to divide
 * the ground.
 */
public final class Patterns {
  /** With time to spare, lanes are also tried at these shares of the widest spacing. */
  private static final double[] CLOSER = {0.88, 0.72};

  /** Trees grow on so many tilings, each turned further. */
  private static final int TILINGS = 8;

  private final Ground ground;
  private final List<FlightBudget> team;
  private final Share whole;
  private final boolean inStep;

  /** Metres between the points of a lane. */
  private final double step;

  /** Sweeps in step are for agents that must keep apart. */
  public Patterns(Ground ground, List<FlightBudget> team, boolean inStep) {
    this.inStep = inStep;
    this.ground = ground;
    this.team = team;
    whole = Share.ofTeam(ground, team);
    step = Math.min(ground.spacing / 4, Math.max(ground.grid.width(0), ground.grid.width(1)));
  }

  /** Each makes a path for every agent, and can run on any thread. */
  public List<Supplier<List<Trajectory>>> guesses(SearchPattern pattern, boolean reversed) {
    return variants(pattern).stream()
        .<Supplier<List<Trajectory>>>map(
            variant ->
                () ->
                    variant.get().stream()
                        .map(tour -> (reversed ? tour.reversed() : tour).knots())
                        .toList())
        .toList();
  }

  /**
   * The same, where the agents fly out to good ground and repeat a lap of so many seconds there.
   */
  public List<Supplier<List<Trajectory>>> laps(SearchPattern pattern, double seconds) {
    List<Tour> first = variants(SearchPattern.LAWNMOWER).get(0).get();
    List<FlightBudget> laps =
        IntStream.range(0, team.size())
            .mapToObj(i -> team.get(i).lap(first.get(i).bestPoint(), seconds))
            .toList();
    return new Patterns(ground, laps, false)
        .variants(pattern).stream()
            .<Supplier<List<Trajectory>>>map(
                variant ->
                    () -> {
                      List<Tour> tours = variant.get();
                      return IntStream.range(0, team.size())
                          .mapToObj(i -> tours.get(i).repeated(team.get(i)).knots())
                          .toList();
                    })
            .toList();
  }

  private List<Supplier<List<Tour>>> variants(SearchPattern pattern) {
    List<Supplier<List<Tour>>> variants = new ArrayList<>();
    double[] base = Share.centroid(team.stream().map(FlightBudget::start).toList());
    switch (pattern) {
      case LAWNMOWER -> {
        for (double spacing : spacings()) {
          for (double angle : angles()) {
            variants.add(
                () -> onLanes(whole.strips(team, angle), spacing, lanes -> lanes.parallel(angle)));
            if (inStep) {
              variants.add(
                  () ->
                      onLanes(
                          whole.strips(team, angle),
                          spacing,
                          lanes -> lanes.parallel(angle),
                          OptionalDouble.of(angle)));
            }
          }
        }
      }
      case SPIRAL -> {
        for (int turn = 0; turn < (team.size() > 1 ? 4 : 2); turn++) {
          double angle = turn * Math.PI / 4;
          int hand = turn % 2 == 0 ? 1 : -1;
          for (double spacing : spacings()) {
            variants.add(
                () -> onLanes(whole.strips(team, angle), spacing, lanes -> lanes.spirals(hand)));
          }
        }
      }
      case SECTORS -> {
        for (double[] centre : List.of(base, Share.centroid(whole.best()))) {
          for (double turn : team.size() > 1 ? new double[] {0, 0.4} : new double[] {0}) {
            variants.add(
                () ->
                    onLanes(
                        whole.sectors(team, centre, turn),
                        ground.spacing,
                        lanes -> lanes.rings(centre)));
          }
        }
      }
      case GREEDY -> variants.add(() -> new GreedyWalk(ground).tours(team));
      case TREES -> {
        for (int tiling = 0;
            tiling < TILINGS && ground.isSure() && ground.bounds.dimension() == 2;
            tiling++) {
          double angle = tiling * Math.PI / TILINGS;
          int lookAhead = tiling % 2 == 0 ? 3 : 6;
          variants.add(() -> new TreeTours(ground, angle, lookAhead).tours(team));
        }
      }
    }
    return variants;
  }

  private List<Tour> onLanes(
      List<Share> shares, double spacing, Function<Lanes, List<List<double[]>>> curves) {
    return onLanes(shares, spacing, curves, OptionalDouble.empty());
  }

  /**
   * Given a direction, all agents begin at the same side of their shares, and so stay a share
   * apart.
   */
  private List<Tour> onLanes(
      List<Share> shares,
      double spacing,
      Function<Lanes, List<List<double[]>>> curves,
      OptionalDouble direction) {
    return IntStream.range(0, team.size())
        .mapToObj(
            i -> {
              Share share = shares.get(i);
              if (share.best().isEmpty()) {
                return new Tour(ground, team.get(i));
              }
              Lanes lanes = new Lanes(share, spacing, step);
              Optional<double[]> side =
                  direction.stream()
                      .mapToObj(angle -> share.side(angle, team.get(i).start()))
                      .findFirst();
              return LaneTour.of(ground, team.get(i), lanes, curves.apply(lanes), side);
            })
        .toList();
  }

  /**
   * Along the axes, and along and across the best ground and the row of stations where those lie
   * askew.
   */
  private List<Double> angles() {
    List<Double> angles = new ArrayList<>(List.of(0.0, Math.PI / 2));
    for (List<double[]> places :
        List.of(whole.best(), team.stream().map(FlightBudget::start).toList())) {
      double angle = Share.principalAngle(places);
      if (Share.isElongated(places)
          && angles.stream().allMatch(known -> Math.abs(Math.sin(known - angle)) > 0.1)) {
        angles.addAll(List.of(angle, angle + Math.PI / 2));
      }
    }
    return angles;
  }

  private double[] spacings() {
    double area =
        whole.best().size()
            * Math.pow(whole.pitch(), 2)
            / ground.grid.count(2)
            * ground.levels.length;
    double metres = team.stream().mapToDouble(budget -> budget.speed() * budget.seconds()).sum();
    return DoubleStream.concat(
            DoubleStream.of(1),
            Arrays.stream(CLOSER).filter(share -> area / (share * ground.spacing) < metres))
        .map(share -> share * ground.spacing)
        .toArray();
  }
}
