package ergorelay.crazyflie;

import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** One polynomial of a {@link Curve}, kept as Bézier control points in metres. */
public final class Piece {
  /** Seconds under which a millimetre changes a piece's velocity noticeably. */
  private static final double SHORT = 0.2;

  private final double duration;

  /** [axis][point], for x, y and z. Axes may differ in degree. */
  private final double[][] points;

  Piece(double duration, double[]... points) {
    this.duration = Require.positive("duration", duration);
    this.points = points;
  }

  /** A straight line at a steady speed. */
  static Piece line(double[] from, double[] to, double seconds) {
    return through(seconds, from, to);
  }

  /** A straight cubic from rest to rest. */
  static Piece restToRest(double[] from, double[] to, double seconds) {
    return through(seconds, from, from, to, to);
  }

  private static Piece through(double seconds, double[]... controls) {
    return new Piece(
        seconds,
        IntStream.range(0, 3)
            .mapToObj(axis -> Arrays.stream(controls).mapToDouble(point -> point[axis]).toArray())
            .toArray(double[][]::new));
  }

  /** From each axis's coefficients, in rising powers of the seconds since the piece began. */
  @Internal
  public static Piece ofPowers(double duration, double[] x, double[] y, double[] z) {
    return new Piece(
        duration,
        Stream.of(x, y, z)
            .map(
                powers -> {
                  int degree = powers.length - 1;
                  return IntStream.rangeClosed(0, degree)
                      .mapToDouble(
                          i ->
                              IntStream.rangeClosed(0, i)
                                  .mapToDouble(
                                      k ->
                                          choose(i, k)
                                              / choose(degree, k)
                                              * powers[k]
                                              * Math.pow(duration, k))
                                  .sum())
                      .toArray();
                })
            .toArray(double[][]::new));
  }

  /** In seconds. */
  public double duration() {
    return duration;
  }

  /** The coefficients of one axis, as {@link #ofPowers} takes them. */
  @Internal
  public double[] powers(int axis) {
    double[] differences = points[axis].clone();
    int degree = differences.length - 1;
    double[] powers = new double[degree + 1];
    for (int k = 0; k <= degree; k++) {
      powers[k] = choose(degree, k) * differences[0] / Math.pow(duration, k);
      for (int i = 0; i < degree - k; i++) {
        differences[i] = differences[i + 1] - differences[i];
      }
    }
    return powers;
  }

  /** The control points along one axis, in metres. */
  public double[] points(int axis) {
    return points[axis].clone();
  }

  /** The position so many seconds into the piece. */
  public double[] at(double seconds) {
    double[] position = new double[points.length];
    for (int axis = 0; axis < position.length; axis++) {
      // De Casteljau's algorithm.
      double[] means = points[axis].clone();
      for (int left = means.length - 1; left > 0; left--) {
        for (int i = 0; i < left; i++) {
          means[i] += seconds / duration * (means[i + 1] - means[i]);
        }
      }
      position[axis] = means[0];
    }
    return position;
  }

  /** A cubic with every control point on a whole millimetre, as the drone stores it. */
  Piece rounded() {
    return new Piece(duration, Arrays.stream(points).map(this::rounded).toArray(double[][]::new));
  }

  /** In a short piece an inner point moves with its end, so that the velocity changes less. */
  private double[] rounded(double[] axis) {
    double[] whole = new double[axis.length];
    for (int i = 0; i < axis.length; i++) {
      double end = duration > SHORT ? 0 : axis[2 * i < axis.length ? 0 : axis.length - 1];
      whole[i] = (Math.rint(1e3 * end) + Math.rint(1e3 * (axis[i] - end))) / 1e3;
    }
    return whole;
  }

  static double bernstein(int degree, int i, double share) {
    return choose(degree, i) * Math.pow(share, i) * Math.pow(1 - share, degree - i);
  }

  private static double choose(int n, int k) {
    return CombinatoricsUtils.binomialCoefficientDouble(n, k);
  }
}
