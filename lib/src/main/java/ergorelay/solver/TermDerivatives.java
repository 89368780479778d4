package ergorelay.solver;

import ergorelay.control.Term;
import java.util.Arrays;

/** Room for the derivatives of one repeat of a term, to be reused by one thread. */
final class TermDerivatives {
  final Term term;
  final int[] variables;

  /** The caller sets these, one for each row, before {@link #take}. */
  final double[] weights;

  final double[][] jacobian;
  final double[][] hessian;

  TermDerivatives(Term term) {
    this.term = term;
    variables = new int[term.width()];
    weights = new double[term.rows()];
    jacobian = new double[term.rows()][term.width()];
    hessian = new double[term.width()][term.width()];
  }

  void take(double[] z, int repeat) {
    for (int slot = 0; slot < variables.length; slot++) {
      variables[slot] = term.variable(repeat, slot);
      Arrays.fill(hessian[slot], 0);
    }
    for (double[] row : jacobian) {
      Arrays.fill(row, 0);
    }
    term.derivatives(z, repeat, weights, jacobian, hessian);
  }
}
