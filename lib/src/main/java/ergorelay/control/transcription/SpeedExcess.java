package ergorelay.control.transcription;

import ergorelay.control.Dynamics;
import ergorelay.control.StateFunction;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;

/**
 * (v² − limit²) / (2 limit) for the velocity v that the dynamics give: about |v| − limit, in m/s.
 */
record SpeedExcess(Dynamics dynamics, int dimension, double limit) implements StateFunction {
  @Override
  public double[] value(double[] state, double[] control) {
    double[] velocity = Arrays.copyOf(dynamics.value(state, control), dimension);
    return new double[] {(Vectors.dot(velocity, velocity) / limit - limit) / 2};
  }

  @Override
  public double[][] jacobian(double[] state, double[] control) {
    double[] rates = dynamics.value(state, control);
    double[][] slopes = dynamics.jacobian(state, control);
    double[] gradient = new double[slopes[0].length];
    for (int axis = 0; axis < dimension; axis++) {
      Vectors.addScaled(gradient, rates[axis] / limit, slopes[axis]);
    }
    return new double[][] {gradient};
  }

  @Override
  public double[][] hessian(double[] state, double[] control, double[] weights) {
    double factor = weights[0] / limit;
    double[] rates = Vectors.times(factor, dynamics.value(state, control));
    Arrays.fill(rates, dimension, rates.length, 0);
    double[][] slopes = dynamics.jacobian(state, control);
    double[][] curvature = dynamics.hessian(state, control, rates);
    double[][] hessian = new double[curvature.length][];
    for (int i = 0; i < hessian.length; i++) {
      hessian[i] = curvature[i].clone();
      for (int axis = 0; axis < dimension; axis++) {
        Vectors.addScaled(hessian[i], factor * slopes[axis][i], slopes[axis]);
      }
    }
    return hessian;
  }
}
