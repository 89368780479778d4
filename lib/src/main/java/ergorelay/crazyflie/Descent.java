package ergorelay.crazyflie;

import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How an exported curve ends: it centres over the station, and descends vertically. */
final class Descent {
  static final int PIECES = 2;

  private static final double CENTRING_SECONDS = 2;

  /** The mean m/s of a descent that the plan has not timed. */
  private static final double SINK_RATE = 0.25;

  /** The most seconds that one piece of the onboard format is given. */
  private static final double LONGEST_PIECE = 60;

  private Descent() {}

  /** The pieces of a sortie, followed by its landing. */
  static Curve after(List<Piece> aloft, Scenario scenario, PlannedSortie sortie, Format format) {
    double[] end = new Curve(aloft).at(Double.POSITIVE_INFINITY);
    double[] station = Arrays.copyOf(stationAt(scenario, sortie.path().end()).position(), 3);
    double[] above = {station[0], station[1], end[2]};
    double[] down = {station[0], station[1], Math.min(0, station[2])};
    boolean planned = scenario.height().isPresent();
    double centring =
        planned ? CENTRING_SECONDS : Math.max(CENTRING_SECONDS, wholeSeconds(end, above));
    double descent =
        planned
            ? scenario.overheads().landing() - CENTRING_SECONDS
            : Math.min(LONGEST_PIECE, Math.max(1, wholeSeconds(above, down)));
    Require.that(
        format != Format.CRAZYFLIE || descent <= LONGEST_PIECE,
        "format",
        "the descent takes %.0f s, and the onboard format holds one of %.0f s; raise mission.climb_rate, or use --format waypoints",
        descent,
        LONGEST_PIECE);
    List<Piece> pieces = new ArrayList<>(aloft);
    pieces.add(Piece.restToRest(end, above, centring));
    pieces.add(Piece.restToRest(above, down, descent));
    return new Curve(pieces);
  }

  /** The station nearest to an end of a planned path. */
  static Station stationAt(Scenario scenario, double[] end) {
    return scenario.stations().stream()
        .min(Comparator.comparingDouble(station -> Vectors.distance(station.position(), end)))
        .orElseThrow();
  }

  private static double wholeSeconds(double[] from, double[] to) {
    return Math.ceil(Vectors.distance(from, to) / SINK_RATE - 1e-9);
  }
}
