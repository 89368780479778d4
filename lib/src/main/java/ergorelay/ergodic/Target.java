package ergorelay.ergodic;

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
}
