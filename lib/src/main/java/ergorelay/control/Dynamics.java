package ergorelay.control;

/**
 * The law q̇ = f(q, u) by which an agent moves; {@link #value} is f. The state q begins with the
 * position in metres. The control u is held constant from one knot to the next.
 */
public interface Dynamics extends StateFunction {
  /** The length of q, the position included. */
  int states();

  /** The length of u. */
  int controls();

  /** The places in q of the entries that must be zero on landing, such as velocities. */
  default int[] zeroOnLanding() {
    return new int[0];
  }

  /**
   * For first guesses only: a likely state on a path with this velocity, given the state one knot
   * earlier. Its position is overwritten. A vehicle that must face where it goes should say so
   * here.
   */
  default double[] guess(double[] velocity, double[] earlier) {
    return earlier;
  }

  /** The control is the velocity. */
  static Dynamics singleIntegrator(int dimension) {
    return new SingleIntegrator(dimension);
  }

  /** The state is the position and the velocity, and the control is the acceleration. */
  static Dynamics doubleIntegrator(int dimension) {
    return new DoubleIntegrator(dimension);
  }

  /** In the plane: the state is x, y and the heading; the control is speed and rate of turn. */
  static Dynamics unicycle() {
    return new Unicycle();
  }
}
