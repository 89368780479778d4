package ergorelay.crazyflie;

import ergorelay.ergodic.Vectors;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What a polynomial export follows: a lifted path, begun and ended at rest. */
final class EasedPath {
  /** The share of the tolerance that an easing may take. The rest is left for its fit. */
  private static final double SHARE = 0.85;

  private static final int LEAST_SAMPLES = 48;

  private final LiftedPath path;
  private final Easing in;
  private final Easing out;

  /** Between these times, the eased path is within the tolerance of the lifted one. */
  private final double nearFrom;

  private final double nearUntil;

  /**
   * Eases both ends.
   *
   * @param gently whether to use the tolerance for a gentler easing than the acceleration allows
   * @param acceleration in m/s²
   */
  EasedPath(
      LiftedPath path, double tolerance, boolean gently, double acceleration, double maxSpeed) {
    this.path = path;
    DoubleFunction<double[]> backwards = seconds -> path.at(duration() - seconds);
    double near = SHARE * tolerance;
    in = Easing.onto(path::at, duration(), gently ? near : 0, acceleration, maxSpeed);
    out = Easing.onto(backwards, duration(), gently ? near : 0, acceleration, maxSpeed);
    nearFrom = in.furthestFrom(path::at) <= near ? 0 : in.length();
    nearUntil = duration() - (out.furthestFrom(backwards) <= near ? 0 : out.length());
  }

  double duration() {
    return path.duration();
  }

  double[] at(double seconds) {
    return path.at(seconds - in.delay(seconds) + out.delay(duration() - seconds));
  }

  boolean isEasing(double seconds) {
    return seconds < in.length() || seconds > duration() - out.length();
  }

  /** The times at which the acceleration of an easing jumps. */
  DoubleStream joints() {
    return DoubleStream.concat(in.joints(), out.joints().map(seconds -> duration() - seconds));
  }

  /**
   * How far a piece that begins at a time strays, in metres at equal times.
   *
   * @param eased from the eased path
   * @param planned from the lifted path, or from the eased one where that has to fall behind
   */
  record Errors(double eased, double planned) {}

  /** Measured at the path's corners, and densely between them. */
  Errors errors(Piece piece, double begins) {
    int samples = (int) Math.max(LEAST_SAMPLES, 4 * piece.duration() / path.plan().time(1));
    double[] times =
        DoubleStream.concat(
                path.corners(begins, begins + piece.duration()),
                IntStream.rangeClosed(0, samples)
                    .mapToDouble(i -> begins + piece.duration() * i / samples))
            .toArray();
    double eased = 0;
    double planned = 0;
    for (double time : times) {
      double[] point = piece.at(time - begins);
      double error = Vectors.distance(point, at(time));
      eased = Math.max(eased, error);
      boolean isNear = time >= nearFrom && time <= nearUntil;
      planned = Math.max(planned, isNear ? Vectors.distance(point, path.at(time)) : error);
    }
    return new Errors(eased, planned);
  }
}
