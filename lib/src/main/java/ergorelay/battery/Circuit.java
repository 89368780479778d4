package ergorelay.battery;

import ergorelay.validation.Require;

/** A series resistance and two resistor-capacitor branches, in ohms and farads. */
public record Circuit(double r0, double r1, double c1, double r2, double c2) {
  public Circuit {
    Require.notNegative("r0", r0);
    Require.positive("r1", r1);
    Require.positive("c1", c1);
    Require.positive("r2", r2);
    Require.positive("c2", c2);
  }
}
