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

  /** The same after a share of a horizon. Shares that add up to 1 give the rule itself. */
  public double after(double soc, double share) {
    double kept = Math.pow(eta, share);
    return Math.min(
        1, kept * soc + theta * (Math.abs(1 - eta) < 1e-9 ? share : (1 - kept) / (1 - eta)));
  }
}
