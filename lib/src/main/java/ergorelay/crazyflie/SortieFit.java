package ergorelay.crazyflie;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import ergorelay.control.Audit;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The curve of one sortie, which is fitted ever more tightly until it can be flown. */
final class SortieFit {
  /** So many pieces of degree 7 fill the drone's memory. */
  private static final int MOST_POLYNOMIALS = 31;

  /** The peak m/s² of an easing, and the harder ones that are tried when all else has failed. */
  private static final double[] ACCELERATIONS = {4, 6.5, 10};

  /** The tightest aims in metres: with points rounded to millimetres, and without. */
  private static final double TIGHTEST_ROUNDED = 1e-3;

  private static final double TIGHTEST = 2e-4;

  /**
   * What every curve of an export keeps to.
   *
   * @param height the least z, in metres
   */
  record Rules(
      Scenario scenario, Format format, double height, double tolerance, double maxSpeed) {}

  /**
   * How a polynomial is fitted: to so many metres, and eased as {@link EasedPath} describes.
   *
   * @param catchesUp whether an easing may pass the speed limit, if the plan itself does not
   */
  private record Attempt(double aim, boolean gently, double acceleration, boolean catchesUp) {}

  /** A curve with its landing, and its metres from the plan. */
  private record Fitted(Curve curve, double error, boolean catchesUp) {}

  private final Rules rules;
  private final Room room;
  private final PlannedSortie sortie;
  private final LiftedPath path;
  private final Iterator<Attempt> attempts;
  private Fitted fitted;

  /** Throws {@link InvalidValueException} if no fit can be flown. */
  SortieFit(Rules rules, Room room, PlannedSortie sortie) {
    this.rules = rules;
    this.room = room;
    this.sortie = sortie;
    path = new LiftedPath(sortie.path(), rules.height());
    attempts = attempts().iterator();
    while (true) {
      fitted = fit(attempts.next());
      Optional<InvalidValueException> fault = fault(fitted);
      if (fault.isEmpty()) {
        return;
      }
      if (!attempts.hasNext()) {
        throw fault.get();
      }
    }
  }

  /** Takes the next tighter fit that can be flown. False if there is none. */
  boolean tighten() {
    while (attempts.hasNext()) {
      Fitted next = fit(attempts.next());
      if (fault(next).isEmpty()) {
        fitted = next;
        return true;
      }
    }
    return false;
  }

  Curve curve() {
    return fitted.curve();
  }

  ExportedSortie exported(double separation) {
    return new ExportedSortie(sortie, rules.format(), curve(), fitted.error(), separation);
  }

  private List<Attempt> attempts() {
    double aim = 0.8 * rules.tolerance();
    List<Attempt> all = new ArrayList<>(List.of(new Attempt(aim, true, ACCELERATIONS[0], false)));
    if (rules.format() == Format.WAYPOINTS) {
      return all;
    }
    double tightest = rules.format() == Format.CRAZYFLIE ? TIGHTEST_ROUNDED : TIGHTEST;
    while (aim > tightest) {
      aim = Math.max(tightest, aim / 2);
      all.add(new Attempt(aim, true, ACCELERATIONS[0], false));
    }
    for (double acceleration : ACCELERATIONS) {
      all.add(new Attempt(aim, false, acceleration, false));
    }
    all.add(new Attempt(aim, false, ACCELERATIONS[ACCELERATIONS.length - 1], true));
    return all;
  }

  private Fitted fit(Attempt attempt) {
    if (rules.format() == Format.WAYPOINTS) {
      double[] times = path.corners(0, Double.POSITIVE_INFINITY).toArray();
      return new Fitted(
          landed(
              IntStream.range(1, times.length)
                  .mapToObj(
                      i ->
                          Piece.line(
                              path.at(times[i - 1]), path.at(times[i]), times[i] - times[i - 1]))
                  .toList()),
          0,
          false);
    }
    EasedPath eased =
        new EasedPath(
            path, rules.tolerance(), attempt.gently(), attempt.acceleration(), rules.maxSpeed());
    SplineFit spline =
        rules.format() == Format.CRAZYFLIE
            ? new SplineFit(eased, 3, Piece::rounded)
            : new SplineFit(eased, 7, UnaryOperator.identity());
    // Errors are sampled, so a little is kept back for what lies between the samples.
    List<Piece> pieces =
        spline.within(attempt.aim(), 0.99 * rules.tolerance(), mostPieces() - Descent.PIECES);
    double error = 0;
    double begins = 0;
    for (Piece piece : pieces) {
      error = Math.max(error, eased.errors(piece, begins).planned());
      begins += piece.duration();
    }
    return new Fitted(landed(pieces), error, attempt.catchesUp());
  }

  /** Adds the landing, and refuses what no tighter fit would mend. */
  private Curve landed(List<Piece> pieces) {
    Curve curve = Descent.after(pieces, rules.scenario(), sortie, rules.format());
    Require.that(
        rules.format() != Format.CRAZYFLIE || CompressedFormat.reaches(curve),
        "format",
        "%s: the onboard format reaches only %s m from the origin; move the space, or use --format waypoints",
        sortie,
        CompressedFormat.REACH);
    Require.that(
        curve.pieces().size() <= mostPieces(),
        "format",
        "%s: it lasts too long for the drone's memory; plan a shorter horizon, or use --format waypoints",
        sortie);
    room.requireAtStations(sortie, curve);
    return curve;
  }

  private int mostPieces() {
    return switch (rules.format()) {
      case CRAZYFLIE -> CompressedFormat.room(Math.max(2, sortie.path().dimension()));
      case CRAZYSWARM -> MOST_POLYNOMIALS;
      case WAYPOINTS -> Integer.MAX_VALUE;
    };
  }

  private Optional<InvalidValueException> fault(Fitted candidate) {
    Curve curve = candidate.curve();
    if (candidate.error() > rules.tolerance()) {
      return fault(
          "tolerance",
          "the best fit that the drone's memory holds, of %d pieces, strays %.1f mm from the plan, over the tolerance of %.1f mm; raise --tolerance, or %s",
          curve.pieces().size(),
          1e3 * candidate.error(),
          1e3 * rules.tolerance(),
          curve.pieces().size() == mostPieces()
              ? "plan a shorter horizon"
              : "plan gentler turns with the agent's max_speed or max_acceleration");
    }
    return speedFault(candidate)
        .or(() -> room.fault(curve).flatMap(sentence -> fault("plan", "%s", sentence)))
        .or(() -> spaceFault(curve));
  }

  private Optional<InvalidValueException> speedFault(Fitted candidate) {
    Curve curve = candidate.curve();
    double step = Curve.CHECK_STEP;
    double speed =
        DoubleStream.iterate(0, time -> time < curve.duration(), time -> time + step)
                .mapToObj(
                    time ->
                        candidate.catchesUp() && isNearAnEnd(time)
                            ? Vectors.minus(path.at(time + step), path.at(time))
                            : Vectors.minus(curve.at(time + step), curve.at(time)))
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow()
            / step;
    return speed <= rules.maxSpeed() * (1 + 1e-9)
        ? Optional.empty()
        : fault(
            "max-speed",
            "it reaches %.2f m/s along one axis, over the limit of %s m/s; lower the agent's max_speed or any mission.climb_rate, or raise --max-speed if your controller allows it",
            Math.ceil(100 * speed - 1e-6) / 100,
            rules.maxSpeed());
  }

  private boolean isNearAnEnd(double seconds) {
    return seconds <= path.duration()
        && Math.min(seconds, path.duration() - seconds) <= Easing.LONGEST + Curve.CHECK_STEP;
  }

  /** The descent is left out, since the floor may lie under the space. */
  private Optional<InvalidValueException> spaceFault(Curve curve) {
    double seconds = path.duration();
    Trajectory aloft =
        Trajectory.sample(seconds, (int) Math.ceil(seconds / Curve.CHECK_STEP) + 1, curve::at);
    return new Audit(rules.scenario().airspace(), rules.tolerance())
        .checkPlaces(new TimedPath(sortie.agent(), 0, aloft)).faults().stream()
            .map(
                fault ->
                    new InvalidValueException(
                        "plan",
                        "horizon "
                            + sortie.horizon()
                            + ": "
                            + fault
                            + ", as exported; plan with more room"))
            .findFirst();
  }

  @FormatMethod
  private Optional<InvalidValueException> fault(
      String key, @FormatString String format, Object... arguments) {
    return Optional.of(
        new InvalidValueException(
            key, sortie + ": " + String.format(Locale.ROOT, format, arguments)));
  }
}
