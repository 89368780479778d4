package ergorelay.solver.descent;

import ergorelay.control.transcription.Term;
import java.util.Arrays;

/** Room for the derivatives of one repeat of a term, to be reused by one thread. */
public final class TermDerivatives {
  public final Term term;
  public final int[] variables;

  /** The caller sets these, one for each row, before {@link #take}. */
  public final double[] weights;

  public final double[][] jacobian;
  public final double[][] hessian;

  public TermDerivatives(Term term) {
    this.term = term;
    variables = new int[term.width()];
    weights = new double[term.rows()];
    jacobian = new double[term.rows()][term.width()];
    hessian = new double[term.width()][term.width()];
  }

  public void take(double[] z, int repeat) {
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
