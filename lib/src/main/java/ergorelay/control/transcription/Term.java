package ergorelay.control.transcription;

/**
 * A smooth function of a few variables that lie close together in time, repeated from knot to knot.
 * That closeness is what makes the problem's Hessian banded. Its value has one or more rows.
 */
public interface Term {
  int repeats();

  default int rows() {
    return 1;
  }

  /** How many variables one repeat has. */
  int width();

  /** Where a repeat's variable stands among all the problem's. None occurs twice in a repeat. */
  int variable(int repeat, int slot);

  /** Writes {@code out[row][repeat]}, given all the problem's variables. */
  void values(double[] z, double[][] out);

  /**
   * Fills in one repeat's derivatives. Both matrices arrive zeroed.
   *
   * @param jacobian [row][slot]
   * @param hessian [slot][slot], of the rows summed with the given weights
   */
  void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian);

  /** In so many leading slots, taken together, every row is convex. */
  default int convexWidth() {
    return 0;
  }
}
