package ergorelay.battery;

import ergorelay.validation.Require;

/** The paper's rule: each horizon on a station takes the charge to min(1, η · soc + θ). */
public record Recharge(double eta, double theta) {
  public Recharge {
    Require.notNegative("eta", eta);
    Require.fraction("theta", theta);
  }

  /** The values behind the published run. */
  public static Recharge paper() {
    return new Recharge(1, 0.07);
  }

  /** The state of charge after one horizon on a station. */
  public double after(double soc) {
    return Math.min(1, eta * soc + theta);
  }
}
