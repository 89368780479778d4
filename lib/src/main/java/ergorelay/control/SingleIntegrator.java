package ergorelay.control;

/** q̇ = u. */
record SingleIntegrator(int dimension) implements Dynamics {
  @Override
  public int states() {
    return dimension;
  }

  @Override
  public int controls() {
    return dimension;
  }

  @Override
  public double[] value(double[] state, double[] control) {
    return control.clone();
  }

  @Override
  public double[][] jacobian(double[] state, double[] control) {
    double[][] jacobian = new double[dimension][2 * dimension];
    for (int axis = 0; axis < dimension; axis++) {
      jacobian[axis][dimension + axis] = 1;
    }
    return jacobian;
  }

  @Override
  public double[][] hessian(double[] state, double[] control, double[] weights) {
    return new double[2 * dimension][2 * dimension];
  }

  @Override
  public String toString() {
    return "single-integrator";
  }
}
