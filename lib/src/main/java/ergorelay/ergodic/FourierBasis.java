package ergorelay.ergodic;

import ergorelay.validation.Internal;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;

/**
 * The functions f_k(x) = 2^-D ∏ cos(π k_d x_d) on a space scaled to the unit box, each k_d from 0
 * to K. Modes are numbered with the last axis counting fastest.
 */
public final class FourierBasis {
  private static final int MOST_MODES = 100_000;

  private final Space space;
  private final int frequencies;
  private final double[] weights;
  private final TimeAverage timeAverage;

  /** Makes (K+1)^D modes, where K is {@code frequencies}. */
  public FourierBasis(Space space, int frequencies) {
    this(space, frequencies, TimeAverage.TRAPEZOID);
  }

  private FourierBasis(Space space, int frequencies, TimeAverage timeAverage) {
    this.timeAverage = timeAverage;
    this.space = space;
    this.frequencies = frequencies;
    Require.positive("frequencies", frequencies);
    double modes = Math.pow(frequencies + 1.0, space.dimension());
    Require.that(
        modes <= MOST_MODES,
        "frequencies",
        "%d frequencies make %.0f modes; the limit is %d",
        frequencies,
        modes,
        MOST_MODES);
    weights = new double[(int) modes];
    double exponent = -(space.dimension() + 1) / 2.0;
    Arrays.setAll(
        weights,
        mode ->
            Math.pow(
                1 + Arrays.stream(index(mode)).mapToDouble(k -> (double) k * k).sum(), exponent));
  }

  /** The same basis, with another rule for a path's coefficients than the trapezoid. */
  public FourierBasis withTimeAverage(TimeAverage rule) {
    return new FourierBasis(space, frequencies, rule);
  }

  TimeAverage timeAverage() {
    return timeAverage;
  }

  public Space space() {
    return space;
  }

  public int frequencies() {
    return frequencies;
  }

  /** The number of modes. */
  public int size() {
    return weights.length;
  }

  /** The index vector k of a mode. */
  public int[] index(int mode) {
    int[] index = new int[space.dimension()];
    int rest = mode;
    for (int axis = index.length - 1; axis >= 0; axis--) {
      index[axis] = rest % (frequencies + 1);
      rest /= frequencies + 1;
    }
    return index;
  }

  /** The number of the mode with index vector k. */
  public int mode(int... index) {
    Require.that(
        index.length == space.dimension()
            && Arrays.stream(index).allMatch(k -> k >= 0 && k <= frequencies),
        "index",
        "an index is %d numbers from 0 to %d",
        space.dimension(),
        frequencies);
    return Arrays.stream(index).reduce(0, (mode, k) -> mode * (frequencies + 1) + k);
  }

  /** Λ_k = (1 + |k|²)^(-(D+1)/2). */
  public double weight(int mode) {
    return weights[mode];
  }

  /** Every f_k at a point. */
  public double[] at(double... point) {
    requireDimension(point.length);
    double[] values = new double[size()];
    values[0] = amplitude();
    double[] cos = new double[frequencies + 1];
    double[] slope = new double[frequencies + 1];
    int filled = 1;
    for (int axis = point.length - 1; axis >= 0; axis--) {
      harmonics(axis, point[axis], cos, slope);
      for (int k = 1; k <= frequencies; k++) {
        for (int i = 0; i < filled; i++) {
          values[k * filled + i] = cos[k] * values[i];
        }
      }
      filled *= frequencies + 1;
    }
    return values;
  }

  /** The gradient of the series Σ a_k f_k at a point, per metre. */
  public double[] gradient(double[] series, double... point) {
    requireDimension(point.length);
    double[] cos = new double[frequencies + 1];
    double[] slope = new double[frequencies + 1];
    // Axes are summed out last to first. Entry d of partial has been differentiated along axis d.
    double[][] partial = new double[point.length][];
    double[] plain = series;
    for (int axis = point.length - 1; axis >= 0; axis--) {
      harmonics(axis, point[axis], cos, slope);
      for (int done = axis + 1; done < point.length; done++) {
        partial[done] = sumOutLastAxis(partial[done], cos);
      }
      partial[axis] = sumOutLastAxis(plain, slope);
      plain = sumOutLastAxis(plain, cos);
    }
    double[] gradient = new double[point.length];
    Arrays.setAll(gradient, axis -> amplitude() * partial[axis][0]);
    return gradient;
  }

  /** The coefficients c_k: the time average of f_k, and for a team the mean over its agents. */
  public double[] coefficients(List<Trajectory> team) {
    Require.that(!team.isEmpty(), "team", "a team needs at least one trajectory");
    double[] mean = new double[size()];
    team.forEach(path -> Vectors.addScaled(mean, 1.0 / team.size(), along(path).coefficients()));
    return mean;
  }

  /** The same for paths that count by how long each lasts. */
  @Internal
  public double[] coefficientsByTime(List<Trajectory> team) {
    double seconds = team.stream().mapToDouble(Trajectory::duration).sum();
    double[] mean = new double[size()];
    team.forEach(
        path -> Vectors.addScaled(mean, path.duration() / seconds, along(path).coefficients()));
    return mean;
  }

  public double[] coefficients(Trajectory... team) {
    return coefficients(List.of(team));
  }

  SampledBasis along(Trajectory path) {
    requireDimension(path.dimension());
    double[][] coordinates = new double[path.dimension()][];
    Arrays.setAll(coordinates, path::coordinates);
    SampledBasis sampled = new SampledBasis(this, path.knots());
    sampled.moveTo(coordinates);
    return sampled;
  }

  /** The factor 2^-D. */
  double amplitude() {
    return 1.0 / (1 << space.dimension());
  }

  /** Radians per metre of the first harmonic along an axis. */
  double wavenumber(int axis) {
    return Math.PI / space.size(axis);
  }

  /** Fills in one axis's cosines and their slopes by the angle-sum rule, from a single angle. */
  private void harmonics(int axis, double coordinate, double[] cos, double[] slope) {
    double angle = Math.PI * space.scaled(axis, coordinate);
    double wavenumber = wavenumber(axis);
    double cos1 = Math.cos(angle);
    double sin1 = Math.sin(angle);
    double sin = 0;
    cos[0] = 1;
    slope[0] = 0;
    for (int k = 1; k <= frequencies; k++) {
      cos[k] = cos[k - 1] * cos1 - sin * sin1;
      sin = sin * cos1 + cos[k - 1] * sin1;
      slope[k] = -k * wavenumber * sin;
    }
  }

  private static double[] sumOutLastAxis(double[] tensor, double[] factors) {
    double[] sums = new double[tensor.length / factors.length];
    for (int i = 0; i < sums.length; i++) {
      double sum = 0;
      for (int k = 0; k < factors.length; k++) {
        sum += tensor[i * factors.length + k] * factors[k];
      }
      sums[i] = sum;
    }
    return sums;
  }

  private void requireDimension(int coordinates) {
    if (coordinates != space.dimension()) {
      throw new InvalidValueException(
          "point",
          "a point in this space has " + space.dimension() + " coordinates, not " + coordinates);
    }
  }

  @Override
  public String toString() {
    return size() + " modes (K = " + frequencies + ") on " + space;
  }
}
