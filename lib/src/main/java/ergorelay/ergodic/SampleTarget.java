package ergorelay.ergodic;

import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A target known by points drawn from it, such as past sightings or a filter's particles. */
public final class SampleTarget implements Target {
  /** The histogram behind {@link #density} has so many cells along each axis. */
  private static final int CELLS = 32;

  private record Histogram(Space space, Map<Long, Double> shares) {}

  private final double[][] points;
  private final double[] weights;
  private final double total;
  private volatile @Nullable Histogram histogram;

  SampleTarget(double[][] points, double[] weights) {
    Require.that(points.length > 0, "samples", "samples needs at least one point");
    Require.that(
        weights.length == points.length,
        "samples",
        "%d points need as many weights, not %d",
        points.length,
        weights.length);
    this.points =
        Arrays.stream(points)
            .map(point -> Require.finite("samples", point))
            .toArray(double[][]::new);
    this.weights = Require.finite("samples", weights);
    total = Arrays.stream(weights).sum();
    Require.that(
        total > 0
            && Double.isFinite(total)
            && Arrays.stream(weights).allMatch(weight -> weight >= 0),
        "samples",
        "the points' weights must be 0 or more, and not all 0");
  }

  /** The same points with a weight each. Only the ratios matter. */
  public SampleTarget withWeights(double... weights) {
    return new SampleTarget(points, weights);
  }

  /** Just the points that pass a test, if any with a weight does. */
  Optional<SampleTarget> where(Predicate<double[]> test) {
    int[] kept =
        IntStream.range(0, points.length)
            .filter(i -> weights[i] > 0 && test.test(points[i]))
            .toArray();
    return kept.length == 0
        ? Optional.empty()
        : Optional.of(
            new SampleTarget(
                Arrays.stream(kept).mapToObj(i -> points[i]).toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(i -> weights[i]).toArray()));
  }

  public double[][] points() {
    return Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
  }

  public double[] weights() {
    return weights.clone();
  }

  /** The weighted mean of f_k over the points, with no smoothing. */
  @Override
  public double[] coefficients(FourierBasis basis) {
    double[] mean = new double[basis.size()];
    for (int i = 0; i < points.length; i++) {
      if (!basis.space().contains(points[i])) {
        throw new InvalidValueException(
            "samples",
            "point "
                + (i + 1)
                + ", "
                + Arrays.toString(points[i])
                + ", is not in the space, "
                + basis.space());
      }
      Vectors.addScaled(mean, weights[i] / total, basis.at(points[i]));
    }
    return mean;
  }

  /** A histogram of the points. It serves maps and first guesses; the metric does not use it. */
  @Override
  public double density(Space space, double... point) {
    Histogram known = histogram;
    if (known == null || !known.space().equals(space)) {
      known = new Histogram(space, new HashMap<>());
      for (int i = 0; i < points.length; i++) {
        known.shares().merge(cell(space, points[i]), weights[i] / total, Double::sum);
      }
      histogram = known;
    }
    return known.shares().getOrDefault(cell(space, point), 0.0)
        * Math.pow(CELLS, point.length)
        / space.volume();
  }

  private static long cell(Space space, double[] point) {
    long cell = 0;
    for (int axis = 0; axis < point.length; axis++) {
      cell = cell * CELLS + space.cell(axis, point[axis], CELLS);
    }
    return cell;
  }

  @Override
  public String toString() {
    return points.length + " sample points";
  }
}
