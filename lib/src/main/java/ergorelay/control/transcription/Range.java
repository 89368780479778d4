package ergorelay.control.transcription;

/**
 * Limits on a variable at successive knots. A solver can take them as bounds, or as a term with a
 * row for each side that aims a margin inside.
 */
public record Range(int first, int stride, int repeats, double least, double most, double margin)
    implements Term {
  @Override
  public int rows() {
    return 2;
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public int variable(int repeat, int slot) {
    return first + repeat * stride;
  }

  @Override
  public void values(double[] z, double[][] out) {
    for (int repeat = 0; repeat < repeats; repeat++) {
      double value = z[first + repeat * stride];
      out[0][repeat] = least - value + margin;
      out[1][repeat] = value - most + margin;
    }
  }

  @Override
  public void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {
    jacobian[0][0] = -1;
    jacobian[1][0] = 1;
  }
}
