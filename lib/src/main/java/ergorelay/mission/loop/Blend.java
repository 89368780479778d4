package ergorelay.mission.loop;

import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Vectors;
import ergorelay.ergodic.WeightedSum;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A target that gives a share of itself to a new Gaussian. The Gaussian's weight is that share. */
record Blend(Target earlier, Gaussian region) implements WeightedSum {
  /** A mixture stays one, so that first guesses visit each of its Gaussians. */
  static Target of(Target earlier, Gaussian region) {
    if (!(earlier instanceof GaussianMixture mixture)
        || mixture.weights().containsKey(region.name())) {
      return new Blend(earlier, region);
    }
    return new GaussianMixture(
        Stream.concat(
                mixture.gaussians().stream()
                    .map(old -> old.withWeight(old.weight() * (1 - region.weight()))),
                Stream.of(region))
            .toList());
  }

  @Override
  public List<Map.Entry<Target, Double>> parts() {
    return List.of(
        Map.entry(GaussianMixture.of(region), 1.0), Map.entry(earlier, 1 - region.weight()));
  }

  @Override
  public double[] coefficients(FourierBasis basis) {
    return Vectors.plus(
        GaussianMixture.of(region).coefficients(basis),
        1 - region.weight(),
        earlier.coefficients(basis));
  }

  @Override
  public double density(Space space, double... point) {
    return GaussianMixture.of(region).density(space, point)
        + (1 - region.weight()) * earlier.density(space, point);
  }
}
