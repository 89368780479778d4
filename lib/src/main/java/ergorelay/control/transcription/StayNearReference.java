package ergorelay.control.transcription;

import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;

/** The cost of straying from reference paths, if the problem has any. It outweighs the effort. */
public final class StayNearReference implements Part {
  /** Straying this share of a leg, all the way, costs as much as the whole effort does. */
  private static final double TOLERATED = 0.25;

  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    Layout layout = transcription.layout();
    for (int agent = 0; agent < problem.reference().size(); agent++) {
      Trajectory path = problem.reference().get(agent);
      double leg = Math.max(path.length() / layout.legs(agent), transcription.typicalStep());
      double weight =
          transcription.typicalCost()
              / (layout.agents() * layout.intervals() * Math.pow(TOLERATED * leg, 2));
      transcription.add(
          new Distance(
              layout,
              agent,
              Trajectory.sample(path.duration(), layout.legs(agent) + 1, path::at),
              weight));
    }
  }

  /** weight · |position − reference|², at each knot. */
  private record Distance(Layout layout, int agent, Trajectory reference, double weight)
      implements Term {
    @Override
    public int repeats() {
      return reference.knots();
    }

    @Override
    public int width() {
      return reference.dimension();
    }

    @Override
    public int variable(int knot, int axis) {
      return layout.ownState(agent, knot) + axis;
    }

    @Override
    public void values(double[] z, double[][] out) {
      for (int knot = 0; knot < repeats(); knot++) {
        double[] offset = offset(z, knot);
        out[0][knot] = weight * Vectors.dot(offset, offset);
      }
    }

    @Override
    public void derivatives(
        double[] z, int knot, double[] weights, double[][] jacobian, double[][] hessian) {
      double[] offset = offset(z, knot);
      for (int axis = 0; axis < offset.length; axis++) {
        jacobian[0][axis] = 2 * weight * offset[axis];
        hessian[axis][axis] = 2 * weight * weights[0];
      }
    }

    @Override
    public int convexWidth() {
      return width();
    }

    private double[] offset(double[] z, int knot) {
      return Vectors.minus(
          Arrays.copyOfRange(z, variable(knot, 0), variable(knot, width())), reference.point(knot));
    }
  }
}
