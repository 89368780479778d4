package ergorelay.control;

/** A weighted sum of variables plus a constant, taken once. */
final class Linear implements Term {
  private final int[] variables;
  private final double[] factors;
  private final double constant;

  Linear(int[] variables, double[] factors, double constant) {
    this.variables = variables;
    this.factors = factors;
    this.constant = constant;
  }

  @Override
  public int repeats() {
    return 1;
  }

  @Override
  public int width() {
    return variables.length;
  }

  @Override
  public int variable(int repeat, int slot) {
    return variables[slot];
  }

  @Override
  public void values(double[] z, double[][] out) {
    out[0][0] = constant;
    for (int slot = 0; slot < variables.length; slot++) {
      out[0][0] += factors[slot] * z[variables[slot]];
    }
  }

  @Override
  public void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {
    System.arraycopy(factors, 0, jacobian[0], 0, factors.length);
  }
}
