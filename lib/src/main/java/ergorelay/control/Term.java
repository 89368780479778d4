package ergorelay.control;

/**
 * A smooth function of a few variables that lie close together in time. That closeness is what
 * makes the problem's Hessian banded.
 */
public interface Term {
  /** Where its variables stand among all the problem's. No index occurs twice. */
  int[] variables();

  /** The value, given all the problem's variables. */
  double value(double[] z);

  /** Writes the derivative by each of {@link #variables} to the start of {@code out}. */
  void gradient(double[] z, double[] out);

  /** Writes the second derivatives, row after row, to the start of {@code out}. */
  void hessian(double[] z, double[] out);

  /** Whether the Hessian is positive semi-definite everywhere. */
  boolean isConvex();
}
