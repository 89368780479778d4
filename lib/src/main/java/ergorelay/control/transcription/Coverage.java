package ergorelay.control.transcription;

import ergorelay.ergodic.Vectors;

/**
 * An ergodic metric that is bounded or part of the cost. It involves all knots, but only through a
 * few spectra: that is the problem's low-rank part. The spectra are each agent's coefficients, and
 * then each optimised weight times its Gaussian's coefficients.
 *
 * @param shares the residual c − φ is the spectra summed with these, less the fixed target
 * @param gamma the bound that a solver should aim at; infinite if this is a cost
 * @param price the metric's factor in the cost; 0 if this is a bound
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record Coverage(double[] shares, double[] fixedTarget, double gamma, double price) {
  /** By how much √(E/γ) may exceed 1 in a plan that still passes its check. */
  public static final double TOLERANCE = Part.MARGIN / 2;

  public boolean isBound() {
    return Double.isFinite(gamma);
  }

  /** The spectra, or changes of them, summed with their shares. */
  public double[] mix(double[][] spectra) {
    double[] sum = new double[fixedTarget.length];
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] != 0) {
        Vectors.addScaled(sum, shares[i], spectra[i]);
      }
    }
    return sum;
  }

  public double[] residual(double[][] spectra) {
    return Vectors.minus(mix(spectra), fixedTarget);
  }
}
