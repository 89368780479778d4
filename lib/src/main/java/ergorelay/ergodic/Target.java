package ergorelay.ergodic;

import java.util.Arrays;

/** An information density: how the time of a search should be shared out over the space. */
public interface Target {
  /** The coefficients φ_k, in the order of the basis's modes. */
  double[] coefficients(FourierBasis basis);

  /** The density at a point of the space, per unit of volume (1/m² in the plane). */
  double density(Space space, double... point);

  /** The target that values all places alike. */
  static Target uniform() {
    return UniformTarget.INSTANCE;
  }

  /** Values on equal cells that fill the space, in rows from the top as in a picture. */
  static GridTarget grid(double[]... rows) {
    return new GridTarget(rows);
  }

  /** Points of equal weight, in metres. */
  static SampleTarget samples(double[]... points) {
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1);
    return new SampleTarget(points, weights);
  }
}
