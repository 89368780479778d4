package ergorelay.ergodic;

import java.util.stream.IntStream;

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
    return 1
        / IntStream.range(0, space.dimension()).mapToDouble(space::size).reduce(1, (a, b) -> a * b);
  }

  @Override
  public String toString() {
    return "uniform";
  }
}
