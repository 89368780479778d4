package ergorelay.control;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.validation.InvalidValueException;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.junit.jupiter.api.Test;

class DynamicsTest {
  @Test
  void theSuppliedDerivativesPassTheCheck() {
    for (Dynamics dynamics :
        List.of(Dynamics.singleIntegrator(3), Dynamics.doubleIntegrator(2), Dynamics.unicycle())) {
      assertEquals(List.of(), DerivativeCheck.of(dynamics).faults());
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Claimed(double[][] slopes, double[][] curvatures) implements StateFunction {
    @Override
    public double[] value(double[] state, double[] control) {
      return new double[] {state[0] * state[0] * control[0]};
    }

    @Override
    public double[][] jacobian(double[] state, double[] control) {
      return slopes == null
          ? new double[][] {{2 * state[0] * control[0], state[0] * state[0]}}
          : slopes;
    }

    @Override
    public double[][] hessian(double[] state, double[] control, double[] weights) {
      return curvatures;
    }
  }

  private static List<String> faults(double[][] slopes, double[][] curvatures) {
    return DerivativeCheck.at(new Claimed(slopes, curvatures), new double[] {3}, new double[] {5})
        .faults();
  }

  @Test
  void theCheckNamesTheWrongEntry() {
    assertEquals(List.of(), faults(null, new double[][] {{20, 12}, {12, 0}}));
    assertEquals(
        List.of("jacobian: value[0] by control[0] is -9.0000, but finite differences give 9.0000"),
        faults(new double[][] {{30, -9}}, null));
    assertEquals(
        List.of("jacobian must have 1 rows of 2 numbers"), faults(new double[][] {{30}}, null));
    assertEquals(
        List.of(
            "hessian: 2 · value[0] by control[0] and state[0] is NaN, but finite differences give 12.000"),
        faults(null, new double[][] {{20, 12}, {Double.NaN, 0}}));
  }

  @Test
  void aStepAgreesWithAnotherRungeKutta() {
    double[] control = {0.7, -1.3};
    double[] start = {1, 2, 0.4};
    double[] end = new double[3];
    new ClassicalRungeKuttaIntegrator(0.5)
        .integrate(
            new FirstOrderDifferentialEquations() {
              @Override
              public int getDimension() {
                return 3;
              }

              @Override
              public void computeDerivatives(double time, double[] state, double[] rate) {
                rate[0] = 0.7 * Math.cos(state[2]);
                rate[1] = 0.7 * Math.sin(state[2]);
                rate[2] = -1.3;
              }
            },
            0,
            start,
            0.5,
            end);
    assertArrayEquals(
        end, Integrator.RUNGE_KUTTA.step(Dynamics.unicycle(), start, control, 0.5), 1e-12);
  }

  @Test
  void aVehicleWhosePartsDoNotFitIsRefused() {
    Vehicle unicycle = new Vehicle().withDynamics(Dynamics.unicycle());
    Map.of(
            "one for each of the 2 controls, not 3", unicycle.withControlWeights(1, 2, 3),
            "take_off needs the 1 entries", unicycle.withTakeOff(0, 0),
            "in 3 dimensions cannot fly in a space of 2",
                new Vehicle().withDynamics(Dynamics.doubleIntegrator(3)),
            "the jacobian of constraint c must be 1 by 5",
                unicycle.withConstraint("c", new Claimed(null, null)))
        .forEach(
            (cause, vehicle) -> {
              String message =
                  assertThrows(InvalidValueException.class, () -> vehicle.checkAt(new double[2]))
                      .getMessage();
              assertTrue(message.contains(cause), message);
            });
  }
}
