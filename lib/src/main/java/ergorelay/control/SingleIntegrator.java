package ergorelay.control;

/**
 * The dynamics q̇ = u, with u constant between knots. A control is then the difference of two
 * positions over the step, so positions are the only variables and the dynamics hold exactly.
 * Variables run knot by knot, which keeps those that interact close together.
 */
final class SingleIntegrator {
  private final int agents;
  private final int dimension;
  private final int knots;
  private final double step;

  SingleIntegrator(Problem problem) {
    agents = problem.flights().size();
    dimension = problem.space().dimension();
    knots = problem.intervals() + 1;
    step = problem.step();
  }

  int variableCount() {
    return knots * agents * dimension;
  }

  int index(int agent, int knot, int axis) {
    return (knot * agents + agent) * dimension + axis;
  }

  Affine position(int agent, int knot) {
    return Affine.variable(index(agent, knot, 0), dimension);
  }

  /** The velocity from a knot to the next. */
  Affine control(int agent, int knot) {
    return position(agent, knot + 1).minus(position(agent, knot)).times(1 / step);
  }
}
