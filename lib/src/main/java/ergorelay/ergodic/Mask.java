package ergorelay.ergodic;

import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Leaves zones out of targets. What is left of a target is scaled up to the mass that it had.
 * Threads may share it.
 */
@Internal
public final class Mask {
  /** A part of the space that is left out. */
  public interface Zone {
    /** Whether it holds a point, once its surface is moved out by so many metres, or in. */
    boolean holds(double[] point, double margin);
  }

  /** With less than this share of a target left, there is nothing to scale up. */
  private static final double LEAST_LEFT = 1e-4;

  /** A Gaussian is integrated over so many standard deviations to either side. */
  private static final double DEVIATIONS = 6;

  private final Space space;
  private final List<Zone> zones;

  /** Scenarios are rebuilt often, and a quadrature takes as long as a small plan. */
  private final Map<List<Object>, double[]> known = new ConcurrentHashMap<>();

  public Mask(Space space, List<Zone> zones) {
    this.space = space;
    this.zones = List.copyOf(zones);
  }

  /** The share of a target that lies in the zones, from 0 to 1. */
  public double share(Target target) {
    FourierBasis basis = new FourierBasis(space, 1);
    return Math.max(0, 1 - outside(target, basis)[0] / target.coefficients(basis)[0]);
  }

  /** Whether enough of a target lies outside the zones to be scaled up. */
  public boolean leavesSomeOf(Target target) {
    return share(target) < 1 - LEAST_LEFT;
  }

  /** The coefficients of what is left of a target. */
  double[] coefficients(Target target, FourierBasis basis) {
    double mass = target.coefficients(basis)[0];
    double[] left = outside(target, basis);
    Require.that(
        left[0] > LEAST_LEFT * mass,
        "exclude_obstacles",
        "all of the target lies in keep-out zones, so exclude_obstacles leaves nothing to cover");
    return Vectors.times(mass / left[0], left);
  }

  /** What is left of a target, to be drawn. A uniform one has no density to show, and stays. */
  Target applyTo(Target target) {
    if (target instanceof SampleTarget samples) {
      return samples.where(this::isFree).map(Target.class::cast).orElse(target);
    }
    return target.equals(Target.uniform()) || !leavesSomeOf(target)
        ? target
        : new Masked(target, this, 1 / (1 - share(target)));
  }

  private record Masked(Target whole, Mask mask, double scale) implements Target {
    @Override
    public double[] coefficients(FourierBasis basis) {
      return mask.coefficients(whole, basis);
    }

    @Override
    public double density(Space space, double... point) {
      return mask.isFree(point) ? scale * whole.density(space, point) : 0;
    }
  }

  private boolean isFree(double[] point) {
    return zones.stream().noneMatch(zone -> zone.holds(point, 0));
  }

  /** The coefficients of the part outside the zones, not scaled up. */
  private double[] outside(Target target, FourierBasis basis) {
    double[] sum = new double[basis.size()];
    if (target instanceof GaussianMixture mixture) {
      mixture.gaussians().forEach(g -> Vectors.addScaled(sum, g.weight(), outside(g, basis)));
    } else if (target instanceof WeightedSum whole) {
      whole.parts().forEach(p -> Vectors.addScaled(sum, p.getValue(), outside(p.getKey(), basis)));
    } else if (target instanceof SampleTarget samples) {
      double total = Arrays.stream(samples.weights()).sum();
      samples
          .where(this::isFree)
          .ifPresent(
              left ->
                  Vectors.addScaled(
                      sum, Arrays.stream(left.weights()).sum() / total, left.coefficients(basis)));
    } else {
      return known.computeIfAbsent(
          List.of(target, basis.frequencies()), key -> outside(target, space, basis));
    }
    return sum;
  }

  private double[] outside(Gaussian gaussian, FourierBasis basis) {
    return known.computeIfAbsent(
        List.of(
            Arrays.toString(gaussian.mean()),
            Arrays.deepToString(gaussian.covariance()),
            basis.frequencies()),
        key -> outside(GaussianMixture.of(gaussian.withWeight(1)), window(gaussian), basis));
  }

  /** Integrates the smaller part, since the error of the larger could swamp what is left. */
  private double[] outside(Target target, Space window, FourierBasis basis) {
    ZoneQuadrature quadrature = new ZoneQuadrature(window, zones);
    double[] whole = target.coefficients(basis);
    double[] inside = quadrature.coefficients(target, basis, true);
    return inside[0] < whole[0] / 2
        ? Vectors.minus(whole, inside)
        : quadrature.coefficients(target, basis, false);
  }

  /** The part of the space in which a Gaussian has its mass. */
  private Space window(Gaussian gaussian) {
    double[] mean = gaussian.mean();
    double[] reach =
        IntStream.range(0, mean.length)
            .mapToDouble(axis -> DEVIATIONS * Math.sqrt(gaussian.covariance()[axis][axis]))
            .toArray();
    double[] min = new double[mean.length];
    double[] max = new double[mean.length];
    Arrays.setAll(min, axis -> Math.max(space.min(axis), mean[axis] - reach[axis]));
    Arrays.setAll(max, axis -> Math.min(space.max(axis), mean[axis] + reach[axis]));
    return space.contains(mean) ? new Space(min, max) : space;
  }
}
