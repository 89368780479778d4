package ergorelay.control;

import java.util.stream.IntStream;

/** ẋ = v and v̇ = u. */
record DoubleIntegrator(int dimension) implements Dynamics {
  @Override
  public int states() {
    return 2 * dimension;
  }

  @Override
  public int controls() {
    return dimension;
  }

  @Override
  public int[] zeroOnLanding() {
    return IntStream.range(dimension, states()).toArray();
  }

  @Override
  public double[] guess(double[] velocity, double[] earlier) {
    double[] state = new double[states()];
    System.arraycopy(velocity, 0, state, dimension, dimension);
    return state;
  }

  @Override
  public double[] value(double[] state, double[] control) {
    double[] rate = new double[states()];
    System.arraycopy(state, dimension, rate, 0, dimension);
    System.arraycopy(control, 0, rate, dimension, dimension);
    return rate;
  }

  @Override
  public double[][] jacobian(double[] state, double[] control) {
    double[][] jacobian = new double[states()][3 * dimension];
    for (int row = 0; row < states(); row++) {
      jacobian[row][dimension + row] = 1;
    }
    return jacobian;
  }

  @Override
  public double[][] hessian(double[] state, double[] control, double[] weights) {
    return new double[3 * dimension][3 * dimension];
  }

  @Override
  public String toString() {
    return "double-integrator";
  }
}
