package ergorelay.control.transcription;

/** A weighted sum of variables plus a constant, repeated with the variables a stride further on. */
final class Linear implements Term {
  private final int[] variables;
  private final double[] factors;
  private final double constant;
  private final int stride;
  private final int repeats;

  /** Taken once. */
  Linear(int[] variables, double[] factors, double constant) {
    this(variables, factors, constant, 0, 1);
  }

  Linear(int[] variables, double[] factors, double constant, int stride, int repeats) {
    this.variables = variables;
    this.factors = factors;
    this.constant = constant;
    this.stride = stride;
    this.repeats = repeats;
  }

  @Override
  public int repeats() {
    return repeats;
  }

  @Override
  public int width() {
    return variables.length;
  }

  @Override
  public int variable(int repeat, int slot) {
    return variables[slot] + repeat * stride;
  }

  @Override
  public void values(double[] z, double[][] out) {
    for (int repeat = 0; repeat < repeats; repeat++) {
      out[0][repeat] = constant;
      for (int slot = 0; slot < variables.length; slot++) {
        out[0][repeat] += factors[slot] * z[variable(repeat, slot)];
      }
    }
  }

  @Override
  public void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {
    System.arraycopy(factors, 0, jacobian[0], 0, factors.length);
  }

  @Override
  public int convexWidth() {
    return width();
  }
}
