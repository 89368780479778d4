package ergorelay.control;

import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;

/** The rule that carries a state from one knot to the next. */
public enum Integrator {
  /** The classic fourth-order Runge-Kutta rule. It is exact for both integrators. */
  RUNGE_KUTTA,
  /** One explicit step, for comparison with planners that use it. */
  EULER;

  @Internal
  public int stages() {
    return this == EULER ? 1 : 4;
  }

  /** The share of the step that a stage goes along the slope of the stage before. */
  @Internal
  public double reach(int stage) {
    return stage == 0 ? 0 : stage == 3 ? 1 : 0.5;
  }

  /** A stage's share of the step's mean slope. */
  @Internal
  public double weight(int stage) {
    return this == EULER ? 1 : stage == 0 || stage == 3 ? 1 / 6.0 : 1 / 3.0;
  }

  /** The state so many seconds later. */
  public double[] step(Dynamics dynamics, double[] state, double[] control, double seconds) {
    double[] next = state.clone();
    double[] slope = new double[state.length];
    for (int stage = 0; stage < stages(); stage++) {
      slope = dynamics.value(Vectors.plus(state, seconds * reach(stage), slope), control);
      Vectors.addScaled(next, seconds * weight(stage), slope);
    }
    return next;
  }
}
