package ergorelay.control.transcription;

/**
 * A product that is multiplied by a power of the stretch τ, the variable by which a free duration
 * scales time. A squared speed, for one, goes with τ⁻². The stretch takes the last slot.
 */
record Stretched(DotProduct term, int stretch, int power) implements Term {
  @Override
  public int repeats() {
    return term.repeats();
  }

  @Override
  public int width() {
    return term.width() + 1;
  }

  @Override
  public int variable(int repeat, int slot) {
    return slot == term.width() ? stretch : term.variable(repeat, slot);
  }

  @Override
  public void values(double[] z, double[][] out) {
    // Time that runs backwards would satisfy an even power.
    double factor = z[stretch] > 0 ? Math.pow(z[stretch], power) : Double.NaN;
    for (int repeat = 0; repeat < repeats(); repeat++) {
      out[0][repeat] = factor * term.product(z, repeat) + term.offset();
    }
  }

  @Override
  public void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {
    double factor = Math.pow(z[stretch], power);
    double slope = power * factor / z[stretch];
    double product = term.product(z, repeat);
    int last = term.width();
    term.derivatives(z, repeat, new double[] {factor * weights[0]}, jacobian, hessian);
    for (int slot = 0; slot < last; slot++) {
      hessian[last][slot] = weights[0] * slope * jacobian[0][slot];
      hessian[slot][last] = hessian[last][slot];
      jacobian[0][slot] *= factor;
    }
    jacobian[0][last] = slope * product;
    hessian[last][last] = weights[0] * (power - 1) * slope / z[stretch] * product;
  }

  @Override
  public int convexWidth() {
    return term.convexWidth();
  }
}
