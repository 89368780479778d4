package ergorelay.battery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;

class BatteryTest {
  private final Battery battery = Battery.paper();

  @Test
  void oneLongStepMatchesAnIntegratorOfThePapersEquation() {
    double amperes = 2.1;
    double[] b = {0.01, -0.02, 0.9};
    BatteryState stepped =
        battery.withZeta(1.1).step(new BatteryState(b[0], b[1], b[2]), amperes, 40);
    var equation =
        new FirstOrderDifferentialEquations() {
          @Override
          public int getDimension() {
            return 3;
          }

          @Override
          public void computeDerivatives(double t, double[] y, double[] rate) {
            rate[0] = -y[0] / (0.0285 * 478) + amperes / 478;
            rate[1] = -y[1] / (0.0444 * 18_300) + amperes / 18_300;
            rate[2] = -1.1 * amperes / (3600 * 0.25);
          }
        };
    new DormandPrince853Integrator(1e-9, 1, 1e-13, 1e-13).integrate(equation, 0, b, 40, b);
    assertArrayEquals(b, new double[] {stepped.v1(), stepped.v2(), stepped.soc()}, 1e-11);
  }

  @Test
  void terminalVoltageSagsByEveryDrop() {
    assertEquals(
        4.2 - 0.01 - 0.02 - 2 * 0.0555,
        battery.terminalVoltage(new BatteryState(0.01, 0.02, 1), 2),
        1e-12);
  }

  @Test
  void aSortieMayEndExactlyOnTheReserve() {
    assertTrue(battery.withReserve(0.1).lasts(0.3, 150));
    assertFalse(battery.withReserve(0.1).lasts(0.2999, 150));
  }

  @Test
  void rechargeStopsAtFull() {
    assertEquals(0.55, new Recharge(0.9, 0.1).after(0.5), 1e-12);
    assertEquals(1, Recharge.paper().after(0.95));
  }
}
