package ergorelay.ergodic;

/** The same density everywhere. */
enum UniformTarget implements Target {
  INSTANCE;

  @Override
  public double[] coefficients(FourierBasis basis) {
    double[] coefficients = new double[basis.size()];
    coefficients[0] = basis.amplitude();
    return coefficients;
  }

  @Override
  public double density(Space space, double... point) {
    return 1 / space.volume();
  }

  @Override
  public String toString() {
    return "uniform";
  }
}
