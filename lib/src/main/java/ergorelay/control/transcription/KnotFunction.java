package ergorelay.control.transcription;

import ergorelay.control.StateFunction;

/** A user's function of one agent's state and control, at every knot. */
record KnotFunction(StateFunction function, int rows, Layout layout, int agent) implements Term {
  @Override
  public int repeats() {
    return layout.legs(agent) + 1;
  }

  @Override
  public int width() {
    return layout.states(agent) + layout.controls(agent);
  }

  @Override
  public int variable(int knot, int slot) {
    return layout.ownState(agent, slot < layout.states(agent) ? knot : controlled(knot)) + slot;
  }

  @Override
  public void values(double[] z, double[][] out) {
    for (int knot = 0; knot < repeats(); knot++) {
      double[] value =
          function.value(
              layout.stateIn(z, agent, knot), layout.controlIn(z, agent, controlled(knot)));
      for (int row = 0; row < rows; row++) {
        out[row][knot] = value[row];
      }
    }
  }

  @Override
  public void derivatives(
      double[] z, int knot, double[] weights, double[][] jacobian, double[][] hessian) {
    double[] state = layout.stateIn(z, agent, knot);
    double[] control = layout.controlIn(z, agent, controlled(knot));
    copy(function.jacobian(state, control), jacobian);
    copy(function.hessian(state, control, weights), hessian);
  }

  private int controlled(int knot) {
    return Math.min(knot, layout.legs(agent) - 1);
  }

  private static void copy(double[][] from, double[][] to) {
    for (int row = 0; row < from.length; row++) {
      System.arraycopy(from[row], 0, to[row], 0, from[row].length);
    }
  }
}
