package ergorelay.solver.feedback;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The feedback law of Mathew and Mezić, as the paper's published run uses it. In coordinates scaled
 * to the unit box, with c the mean of f over the points so far:
 *
 * <pre>b = −2^D Σ Λ_k (c_k − φ_k) ∇f_k(x)      x ← x + 0.05 b / (|b| + 0.1)</pre>
 */
public final class SpectralLaw {
  /** The usual number of knots in a sortie. */
  public static final int KNOTS = 500;

  /** The longest step, as a share of the box. */
  public static final double STRIDE = 0.05;

  private static final double SOFTENING = 0.1;

  private SpectralLaw() {}

  /** Flies agents that share their coefficients c, and returns their points: [agent][knot]. */
  public static double[][][] fly(ErgodicMetric metric, List<double[]> starts, int knots) {
    FourierBasis basis = metric.basis();
    int agents = starts.size();
    double[][][] points = new double[agents][knots][];
    for (int agent = 0; agent < agents; agent++) {
      points[agent][0] = starts.get(agent);
    }
    double[] visited = new double[basis.size()];
    for (int knot = 0; knot < knots - 1 && agents > 0; knot++) {
      for (double[][] path : points) {
        Vectors.addScaled(visited, 1, basis.at(path[knot]));
      }
      double[] error = metric.weightedError(Vectors.times(1.0 / (agents * (knot + 1)), visited));
      for (double[][] path : points) {
        path[knot + 1] = step(basis, error, path[knot]);
      }
    }
    return points;
  }

  /** The distance between two points, as a share of the box. */
  public static double scaledDistance(Space space, double[] a, double[] b) {
    double[] gap = new double[a.length];
    Arrays.setAll(gap, axis -> (a[axis] - b[axis]) / space.size(axis));
    return Vectors.norm(gap);
  }

  private static double[] step(FourierBasis basis, double[] error, double[] point) {
    Space space = basis.space();
    double[] pull = basis.gradient(error, point);
    for (int axis = 0; axis < pull.length; axis++) {
      pull[axis] *= -(1 << pull.length) * space.size(axis);
    }
    double gain = STRIDE / (Vectors.norm(pull) + SOFTENING);
    double[] next = point.clone();
    for (int axis = 0; axis < pull.length; axis++) {
      next[axis] += gain * pull[axis] * space.size(axis);
    }
    return next;
  }
}
