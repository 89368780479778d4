package ergorelay.crazyflie;

import ergorelay.control.Ball;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.validation.InvalidValueException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks that exported curves leave a drone room from the scenario's obstacles. */
final class Room {
  /**
   * Metres from a drone's centre: 46 mm of arm and 23 mm of propeller, and 30 mm for the error of
   * its position.
   */
  static final double METRES = 0.1;

  /** Seconds by which the stock PID controller lags its setpoint, as a first-order system. */
  static final double LAG = 0.5;

  /** Metres by which rounding may bring a curve nearer. */
  private static final double ROUNDING = 1e-9;

  private record Approach(Solid solid, double metres) {}

  private final Scenario scenario;
  private final List<Solid> solids;
  private final boolean lags;
  private final ClearanceAdvice advice;

  /** For an export of some sorties, which flies no lower than a height. */
  Room(Scenario scenario, Format format, double height, List<PlannedSortie> sorties) {
    this.scenario = scenario;
    // The ball round a parked drone is the separation, which already allows for both bodies.
    solids =
        scenario.obstacles().stream()
            .filter(obstacle -> !(obstacle instanceof Ball ball && ball.isRoundParked()))
            .map(Solid::of)
            .toList();
    lags = format != Format.WAYPOINTS;
    advice = new ClearanceAdvice(scenario, solids, lags ? LAG : 0, height, sorties);
  }

  /** Refuses a sortie whose vertical take-off or descent has no room, wherever else it flies. */
  void requireAtStations(PlannedSortie sortie, Curve curve) {
    double[] first = curve.at(0);
    double[] last = curve.at(curve.duration());
    double[] knot = sortie.path().start();
    // A path that is changed in flight begins in the air, and has no take-off.
    if (Vectors.distance(knot, Descent.stationAt(scenario, knot).position()) <= METRES) {
      requireAtStation(sortie, knot, new double[] {first[0], first[1], last[2]}, first[2]);
    }
    requireAtStation(sortie, sortie.path().end(), last, curve.at(sortie.path().duration())[2]);
  }

  private void requireAtStation(PlannedSortie sortie, double[] knot, double[] floor, double top) {
    nearest(List.of(floor, new double[] {floor[0], floor[1], top}))
        .ifPresent(
            approach -> {
              throw new InvalidValueException(
                  "stations",
                  String.format(
                      Locale.ROOT,
                      "%s: station %s is too near %s: a drone that climbs or descends there comes within %.3f m, and needs %.2f m; move the station",
                      sortie,
                      Descent.stationAt(scenario, knot).name(),
                      approach.solid().obstacle(),
                      roundedDown(approach.metres()),
                      METRES));
            });
  }

  /** Where a curve, or a drone that lags behind it, has no room, and what would give it. */
  Optional<String> fault(Curve curve) {
    if (solids.isEmpty()) {
      return Optional.empty();
    }
    List<double[]> setpoints = new ArrayList<>();
    List<double[]> lagging = new ArrayList<>();
    setpoints.add(curve.at(0));
    lagging.add(curve.at(0));
    for (Piece piece : curve.pieces()) {
      int steps = (int) Math.ceil(piece.duration() / Curve.CHECK_STEP);
      for (int i = 1; i <= steps; i++) {
        double[] next = piece.at(piece.duration() * i / steps);
        lagging.add(followed(last(lagging), last(setpoints), next, piece.duration() / steps));
        setpoints.add(next);
      }
    }
    lagging.add(last(setpoints));
    Optional<Approach> own = nearest(setpoints);
    Optional<Approach> lagged = lags ? nearest(lagging) : Optional.empty();
    double least =
        Stream.concat(own.stream(), lagged.stream())
            .mapToDouble(Approach::metres)
            .min()
            .orElse(METRES);
    return own.or(() -> lagged)
        .map(
            approach ->
                String.format(
                    Locale.ROOT,
                    "%s comes within %.3f m of %s, and %.2f m is needed for the drone's body and its position error; %s",
                    own.isPresent()
                        ? "the curve"
                        : "a drone that lags " + LAG + " s behind the curve cuts a corner and",
                    roundedDown(approach.metres()),
                    approach.solid().obstacle(),
                    METRES,
                    advice.forShortfall(METRES - least)));
  }

  /** Where a lagging drone gets to while its setpoint moves steadily from one point to another. */
  private static double[] followed(double[] drone, double[] from, double[] to, double seconds) {
    double decay = Math.exp(-seconds / LAG);
    return Vectors.plus(
        Vectors.plus(to, decay, Vectors.minus(drone, from)),
        -(1 - decay) * LAG / seconds,
        Vectors.minus(to, from));
  }

  /** Empty if the path has room. */
  private Optional<Approach> nearest(List<double[]> path) {
    return solids.stream()
        .map(solid -> new Approach(solid, solid.distance(path, METRES)))
        .filter(approach -> approach.metres() < METRES - ROUNDING)
        .min(Comparator.comparingDouble(Approach::metres));
  }

  private static double[] last(List<double[]> points) {
    return points.get(points.size() - 1);
  }

  /** To millimetres, so that too little never reads as enough. */
  static double roundedDown(double metres) {
    return Math.floor(1e3 * metres + 1e-7) / 1e3;
  }
}
