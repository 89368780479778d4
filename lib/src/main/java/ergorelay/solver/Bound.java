package ergorelay.solver;

import ergorelay.control.Constraint;
import ergorelay.control.Term;
import ergorelay.control.Transcription;
import java.util.ArrayList;
import java.util.List;

/** One side of a variable's range, as a term that is at most zero inside it. */
final class Bound implements Term {
  /** As a share of the range. */
  private static final double MARGIN = 1e-4;

  private final int[] variables;
  private final double limit;
  private final double sign;

  private Bound(int variable, double limit, double sign) {
    variables = new int[] {variable};
    this.limit = limit;
    this.sign = sign;
  }

  static List<Constraint> allOf(Transcription program) {
    List<Constraint> bounds = new ArrayList<>();
    for (int i = 0; i < program.size(); i++) {
      if (!program.isFixed(i)) {
        // A station may stand on a wall, and the margin must leave room to land on it.
        double margin =
            Math.min(
                MARGIN * (program.upper(i) - program.lower(i)),
                program.problem().landingTolerance() / 4);
        bounds.add(
            new Constraint(
                "bound", new Bound(i, program.lower(i), -1), program.typicalStep(), margin));
        bounds.add(
            new Constraint(
                "bound", new Bound(i, program.upper(i), 1), program.typicalStep(), margin));
      }
    }
    return bounds;
  }

  @Override
  public int[] variables() {
    return variables;
  }

  @Override
  public double value(double[] z) {
    return sign * (z[variables[0]] - limit);
  }

  @Override
  public void gradient(double[] z, double[] out) {
    out[0] = sign;
  }

  @Override
  public void hessian(double[] z, double[] out) {
    out[0] = 0;
  }

  @Override
  public boolean isConvex() {
    return true;
  }
}
