package ergorelay.control;

import ergorelay.ergodic.Vectors;

/** Central finite differences of a {@link StateFunction}. */
final class Differences {
  private Differences() {}

  static double[][] jacobian(StateFunction function, double[] state, double[] control) {
    return of(function, state, control, 1e-5);
  }

  static double[][] hessian(
      StateFunction function, double[] state, double[] control, double[] weights) {
    StateFunction gradient =
        (x, u) -> {
          double[][] jacobian = function.jacobian(x, u);
          double[] sum = new double[x.length + u.length];
          for (int row = 0; row < weights.length; row++) {
            Vectors.addScaled(sum, weights[row], jacobian[row]);
          }
          return sum;
        };
    // A longer step, since the first derivatives may be differences themselves.
    return of(gradient, state, control, 1e-4);
  }

  private static double[][] of(
      StateFunction function, double[] state, double[] control, double unit) {
    double[] x = state.clone();
    double[] u = control.clone();
    int width = x.length + u.length;
    double[][] columns = new double[width][];
    for (int column = 0; column < width; column++) {
      double[] moved = column < x.length ? x : u;
      int i = column < x.length ? column : column - x.length;
      double centre = moved[i];
      double step = unit * Math.max(1, Math.sqrt(Math.abs(centre)));
      moved[i] = centre + step;
      double[] above = function.value(x, u).clone();
      moved[i] = centre - step;
      columns[column] = Vectors.times(0.5 / step, Vectors.minus(above, function.value(x, u)));
      moved[i] = centre;
    }
    double[][] rows = new double[columns[0].length][width];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < width; column++) {
        rows[row][column] = columns[column][row];
      }
    }
    return rows;
  }
}
