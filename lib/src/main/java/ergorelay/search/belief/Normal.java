package ergorelay.search.belief;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/**
 * A Gaussian as objects follow it: what lies beyond the walls is cut off, where the metric folds it
 * back.
 */
final class Normal {
  private final double[] mean;

  /** The Cholesky factor of the covariance. */
  private final DMatrixRMaj root;

  /** With a variance in m² added along each axis. */
  Normal(Gaussian gaussian, double blur) {
    mean = gaussian.mean();
    root = new DMatrixRMaj(gaussian.covariance());
    IntStream.range(0, mean.length).forEach(axis -> root.add(axis, axis, blur));
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(true);
    cholesky.decompose(root.copy());
    cholesky.getT(root);
  }

  /** From four numbers between 0 and 1, by the Box-Muller transform. */
  double[] draw(double[] unit, int first) {
    double[] point = mean.clone();
    for (int column = 0; column < mean.length; column++) {
      int pair = first + column / 2 * 2;
      double standard =
          Math.sqrt(-2 * Math.log1p(-unit[pair]))
              * Math.cos(2 * Math.PI * unit[pair + 1] - column * Math.PI / 2);
      for (int axis = column; axis < mean.length; axis++) {
        point[axis] += root.get(axis, column) * standard;
      }
    }
    return point;
  }

  double density(double[] point) {
    double[] standard = Vectors.minus(point, mean);
    double scale = 1;
    for (int axis = 0; axis < mean.length; axis++) {
      for (int column = 0; column < axis; column++) {
        standard[axis] -= root.get(axis, column) * standard[column];
      }
      standard[axis] /= root.get(axis, axis);
      scale *= root.get(axis, axis) * Math.sqrt(2 * Math.PI);
    }
    return Math.exp(-Vectors.dot(standard, standard) / 2) / scale;
  }

  /** The corner of the box that reaches so many deviations from the mean along each axis. */
  double[] corner(double deviations) {
    double[] corner = mean.clone();
    Arrays.setAll(
        corner,
        axis ->
            mean[axis]
                + deviations * Vectors.norm(CommonOps_DDRM.extractRow(root, axis, null).data));
    return corner;
  }
}
