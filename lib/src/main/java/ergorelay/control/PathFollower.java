package ergorelay.control;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Finds states and controls that go with a path: exactly for a single integrator, else roughly. */
final class PathFollower {
  /** Gauss-Newton steps for each control. One is exact where the dynamics are linear in it. */
  private static final int STEPS = 3;

  private PathFollower() {}

  static Motion follow(Flight flight, Trajectory path, Map<String, Double> weights) {
    Dynamics dynamics = flight.dynamics();
    int last = path.knots() - 1;
    double step = path.time(1);
    double[][] states = new double[last + 1][];
    double[][] controls = new double[last][];
    states[0] = flight.vehicle().stateAtTakeOff(path.start());
    for (int knot = 1; knot <= last; knot++) {
      int next = Math.min(last, knot + 1);
      double[] velocity =
          Vectors.times(
              1 / ((next - knot + 1) * step),
              Vectors.minus(path.point(next), path.point(knot - 1)));
      states[knot] =
          Arrays.copyOf(dynamics.guess(velocity, states[knot - 1].clone()), dynamics.states());
      System.arraycopy(path.point(knot), 0, states[knot], 0, path.dimension());
      double[] rate = Vectors.times(1 / step, Vectors.minus(states[knot], states[knot - 1]));
      controls[knot - 1] =
          dynamics instanceof SingleIntegrator
              ? rate
              : nearestControl(flight, Vectors.between(states[knot - 1], states[knot], 0.5), rate);
    }
    return new Motion(flight, path.duration(), states, controls, weights);
  }

  /** The share of a path's knots that lie nearest to each Gaussian. */
  static Map<String, Double> weights(GaussianMixture mixture, Trajectory path) {
    Map<String, Double> shares = new LinkedHashMap<>();
    mixture.gaussians().forEach(gaussian -> shares.put(gaussian.name(), 0.0));
    for (int knot = 0; knot < path.knots(); knot++) {
      double[] point = path.point(knot);
      Gaussian nearest =
          Collections.min(
              mixture.gaussians(),
              Comparator.comparingDouble(gaussian -> Vectors.distance(gaussian.mean(), point)));
      shares.merge(nearest.name(), 1.0 / path.knots(), Double::sum);
    }
    return shares;
  }

  /** The control within its limits that comes nearest to changing a state at a given rate. */
  private static double[] nearestControl(Flight flight, double[] state, double[] rate) {
    Dynamics dynamics = flight.dynamics();
    double[] control = new double[dynamics.controls()];
    DMatrixRMaj inverse = new DMatrixRMaj(control.length, state.length);
    for (int step = 0; step < STEPS; step++) {
      DMatrixRMaj jacobian = new DMatrixRMaj(dynamics.jacobian(state, control));
      double[] miss = Vectors.minus(rate, dynamics.value(state, control));
      if (!Double.isFinite(Vectors.norm(jacobian.data) + Vectors.norm(miss))) {
        break;
      }
      CommonOps_DDRM.pinv(
          CommonOps_DDRM.extract(jacobian, 0, state.length, state.length, jacobian.numCols),
          inverse);
      double[] change =
          CommonOps_DDRM.mult(inverse, DMatrixRMaj.wrap(miss.length, 1, miss), null).data;
      for (int i = 0; i < control.length; i++) {
        double limit = flight.vehicle().controlLimit(i);
        control[i] = Math.max(-limit, Math.min(limit, control[i] + change[i]));
      }
    }
    return control;
  }
}
