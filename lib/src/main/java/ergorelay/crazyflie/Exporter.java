package ergorelay.crazyflie;

import ergorelay.control.Audit;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.validation.Internal;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns planned sorties into curves, and checks those again. Time 0 is a sortie's first knot, at
 * flight height. After its last, the drone centres itself over the station and descends.
 */
public final class Exporter {
  private static final double CENTRING_SECONDS = 2;

  /** Where the plan has no height: metres, and the mean m/s of the descent. */
  private static final double USUAL_HEIGHT = 0.5;

  private static final double SINK_RATE = 0.25;

  /** The most seconds that one piece of the onboard format is given. */
  private static final double LONGEST_PIECE = 60;

  private static final int LANDING_PIECES = 2;

  /** So many pieces of degree 7 fill the drone's memory. */
  private static final int MOST_POLYNOMIALS = 31;

  /** Seconds between the points at which curves are checked. */
  private static final double CHECK_STEP = 0.02;

  /** While they come too close, they are fitted again to these shares of the tolerance. */
  private static final double[] ATTEMPTS = {0.8, 0.4, 0.2};

  private final Format format;
  private final OptionalDouble height;
  private final double tolerance;
  private final double maxSpeed;

  /**
   * At the scenario's height or else 0.5 m, within 5 mm, and up to the 1 m/s of the drone's default
   * controller.
   */
  public Exporter(Format format) {
    this(format, OptionalDouble.empty(), 0.005, 1);
  }

  private Exporter(Format format, OptionalDouble height, double tolerance, double maxSpeed) {
    this.format = format;
    this.height = height;
    this.tolerance = Require.positive("tolerance", tolerance);
    this.maxSpeed = Require.positive("max-speed", maxSpeed);
  }

  /** Metres above the floor, for a plan that has no z. A scenario's own height must agree. */
  public Exporter withHeight(double metres) {
    return new Exporter(
        format, OptionalDouble.of(Require.positive("height", metres)), tolerance, maxSpeed);
  }

  /** The metres by which a curve may stray from its plan. */
  public Exporter withTolerance(double metres) {
    return new Exporter(format, height, metres, maxSpeed);
  }

  /** In m/s along any one axis. */
  public Exporter withMaxSpeed(double limit) {
    return new Exporter(format, height, tolerance, limit);
  }

  public List<ExportedSortie> export(Mission mission) {
    return export(mission.scenario(), PlannedSortie.of(mission));
  }

  /**
   * Throws {@link InvalidValueException}, with the sortie and the cause, unless all can be flown.
   */
  public List<ExportedSortie> export(Scenario scenario, List<PlannedSortie> sorties) {
    double metres = scenario.height().orElse(height.orElse(USUAL_HEIGHT));
    Require.that(
        height.orElse(metres) == metres,
        "height",
        "the plan's times and charge are for its mission.height of %s m, not %s m; leave out --height, or plan again at that height",
        metres,
        height.orElse(metres));
    // Only with a height are the hand-overs planned. Otherwise whoever flies them times them.
    return sorties.stream()
        .sorted(Comparator.comparingInt(PlannedSortie::horizon))
        .collect(
            Collectors.groupingBy(
                sortie -> scenario.height().isPresent() ? 0 : sortie.horizon(),
                TreeMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .flatMap(group -> together(scenario, group, metres).stream())
        .toList();
  }

  /** Sorties that were planned to keep clear of each other. */
  private List<ExportedSortie> together(
      Scenario scenario, List<PlannedSortie> group, double metres) {
    Optional<String> fault = Optional.empty();
    for (double share : ATTEMPTS) {
      List<Curve> curves =
          group.stream().map(sortie -> curve(scenario, sortie, metres, share * tolerance)).toList();
      Encounters encounters = new Encounters(scenario, group, curves, CHECK_STEP);
      List<ExportedSortie> exported =
          IntStream.range(0, group.size())
              .mapToObj(i -> checked(group.get(i), curves.get(i), metres, encounters.separation(i)))
              .toList();
      fault =
          exported.stream()
              .flatMap(sortie -> trespasses(scenario, sortie, tolerance))
              .map(sentence -> sentence + ", as exported; plan with more room")
              .findFirst()
              .or(encounters::fault);
      if (fault.isEmpty()) {
        return exported;
      }
    }
    throw new InvalidValueException("plan", fault.orElseThrow());
  }

  /** A sentence for each curve that touches a wall or an obstacle, if only within the tolerance. */
  @Internal
  public static List<String> grazes(Scenario scenario, List<ExportedSortie> sorties) {
    return sorties.stream().flatMap(sortie -> trespasses(scenario, sortie, 0)).toList();
  }

  /** A sentence for each wall or obstacle that a curve passes by more than so many metres. */
  private static Stream<String> trespasses(
      Scenario scenario, ExportedSortie sortie, double allowance) {
    return new Audit(scenario.airspace(), allowance)
        .checkPlaces(beforeLanding(sortie)).faults().stream()
            .map(fault -> "horizon " + sortie.planned().horizon() + ": " + fault);
  }

  /** The descent is left out, since the floor may lie under the space. */
  private static TimedPath beforeLanding(ExportedSortie sortie) {
    double seconds = sortie.planned().path().duration();
    return new TimedPath(
        sortie.planned().agent(),
        0,
        Trajectory.sample(seconds, (int) Math.ceil(seconds / CHECK_STEP) + 1, sortie.curve()::at));
  }

  private Curve curve(Scenario scenario, PlannedSortie sortie, double metres, double aim) {
    Trajectory path = aloft(sortie.path(), metres);
    int room = mostPieces(sortie) - LANDING_PIECES;
    List<Piece> pieces =
        new ArrayList<>(
            switch (format) {
              case CRAZYFLIE -> new SplineFit(path, 3, 2).within(aim, room, Piece::rounded);
              case CRAZYSWARM ->
                  new SplineFit(path, 7, 2).within(aim, room, UnaryOperator.identity());
              case WAYPOINTS ->
                  IntStream.range(1, path.knots())
                      .mapToObj(
                          knot -> between(path.point(knot - 1), path.point(knot), path.time(1), 2))
                      .toList();
            });
    double[] end = new Curve(pieces).at(Double.POSITIVE_INFINITY);
    double[] station =
        scenario.stations().stream()
            .map(Station::position)
            .min(Comparator.comparingDouble(place -> Vectors.distance(place, sortie.path().end())))
            .orElseThrow();
    double[] above = {station[0], station.length > 1 ? station[1] : 0, end[2]};
    double[] down = {above[0], above[1], Math.min(0, end[2])};
    boolean planned = scenario.height().isPresent();
    double centring =
        planned
            ? CENTRING_SECONDS
            : Math.max(CENTRING_SECONDS, Math.ceil(Vectors.distance(end, above) / SINK_RATE));
    double descent =
        planned
            ? scenario.overheads().landing() - CENTRING_SECONDS
            : Math.min(LONGEST_PIECE, Math.max(1, Math.ceil(Math.abs(end[2]) / SINK_RATE)));
    Require.that(
        format != Format.CRAZYFLIE || descent <= LONGEST_PIECE,
        "format",
        "the descent takes %.0f s, and the onboard format holds one of %.0f s; raise mission.climb_rate, or use --format waypoints",
        descent,
        LONGEST_PIECE);
    pieces.add(between(end, above, centring, 4));
    pieces.add(between(above, down, descent, 4));
    return new Curve(pieces);
  }

  private int mostPieces(PlannedSortie sortie) {
    return switch (format) {
      case CRAZYFLIE -> CompressedFormat.room(Math.max(2, sortie.path().dimension()));
      case CRAZYSWARM -> MOST_POLYNOMIALS;
      case WAYPOINTS -> Integer.MAX_VALUE;
    };
  }

  /** With two control points a steady line; with four, from rest to rest. */
  private static Piece between(double[] from, double[] to, double seconds, int points) {
    return new Piece(
        seconds,
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    IntStream.range(0, points)
                        .mapToDouble(i -> (2 * i < points ? from : to)[axis])
                        .toArray())
            .toArray(double[][]::new));
  }

  private static Trajectory aloft(Trajectory path, double metres) {
    return new Trajectory(
        path.duration(),
        IntStream.range(0, path.knots())
            .mapToObj(
                knot -> {
                  double[] point = {0, 0, metres};
                  System.arraycopy(path.point(knot), 0, point, 0, path.dimension());
                  return point;
                })
            .toArray(double[][]::new));
  }

  private ExportedSortie checked(
      PlannedSortie sortie, Curve curve, double metres, double separation) {
    List<Piece> pieces = curve.pieces();
    Require.that(
        format != Format.CRAZYFLIE
            || pieces.stream()
                .allMatch(
                    piece ->
                        IntStream.range(0, 3)
                            .allMatch(
                                axis ->
                                    Arrays.stream(piece.points(axis))
                                        .allMatch(
                                            point -> Math.abs(point) <= CompressedFormat.REACH))),
        "format",
        "%s: the onboard format reaches only %s m from the origin; move the space, or use --format waypoints",
        sortie,
        CompressedFormat.REACH);
    Trajectory path = aloft(sortie.path(), metres);
    double error = 0;
    double begins = 0;
    for (Piece piece : pieces.subList(0, pieces.size() - LANDING_PIECES)) {
      error = Math.max(error, SplineFit.error(path, piece, begins));
      begins += piece.duration();
    }
    Require.that(
        pieces.size() <= mostPieces(sortie),
        "format",
        "%s: it lasts too long for the drone's memory; plan a shorter horizon, or use --format waypoints",
        sortie);
    Require.that(
        error <= tolerance,
        "tolerance",
        "%s: the best fit that the drone's memory holds, of %d pieces, strays %.1f mm from the plan, over the tolerance of %.1f mm; raise --tolerance, or plan a shorter horizon",
        sortie,
        pieces.size(),
        1e3 * error,
        1e3 * tolerance);
    Trajectory flown = curve.sampled(CHECK_STEP);
    double speed =
        IntStream.range(1, flown.knots())
                .boxed()
                .flatMapToDouble(
                    knot -> Arrays.stream(Vectors.minus(flown.point(knot), flown.point(knot - 1))))
                .map(Math::abs)
                .max()
                .orElseThrow()
            / flown.time(1);
    Require.that(
        speed <= maxSpeed,
        "max-speed",
        "%s: it reaches %.2f m/s along one axis, over the limit of %s m/s; lower the agent's max_speed or any mission.climb_rate, or raise --max-speed if your controller allows it",
        sortie,
        speed,
        maxSpeed);
    return new ExportedSortie(sortie, format, curve, error, separation);
  }
}
