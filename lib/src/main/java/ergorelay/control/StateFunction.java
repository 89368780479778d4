package ergorelay.control;

/**
 * A smooth function of one agent's state and control, such as its dynamics or a constraint. A state
 * begins with the position. Derivatives are by the state's entries and then the control's.
 *
 * <p>Only the value is required: derivatives default to finite differences. Exact ones are faster,
 * and {@link DerivativeCheck} finds mistakes in them. Solvers call from several threads at once.
 */
@FunctionalInterface
public interface StateFunction {
  /** Must leave its arguments as they are. */
  double[] value(double[] state, double[] control);

  /** First derivatives, a row for each entry of the value. */
  default double[][] jacobian(double[] state, double[] control) {
    return Differences.jacobian(this, state, control);
  }

  /** The second derivatives of the value's entries, summed with a weight each. */
  default double[][] hessian(double[] state, double[] control, double[] weights) {
    return Differences.hessian(this, state, control, weights);
  }
}
