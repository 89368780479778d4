package ergorelay.control.transcription;

import ergorelay.control.Dynamics;
import ergorelay.control.Integrator;
import ergorelay.control.Problem;
import ergorelay.ergodic.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * How far the next knot's state is from where the dynamics lead, per second of the nominal step.
 * Its slots are the state, the control, the stretch of time if that is free, and the next state.
 */
final class Defect implements Term {
  private final Dynamics dynamics;
  private final Integrator integrator;
  private final Layout layout;
  private final int agent;
  private final double nominalStep;
  private final int states;

  /** The slots of the state and the control, which stand side by side among the variables. */
  private final int inputs;

  /** The slots that the integrated state depends on. */
  private final int causes;

  Defect(Problem problem, Layout layout, int agent) {
    dynamics = problem.flights().get(agent).dynamics();
    integrator = problem.integrator();
    this.layout = layout;
    this.agent = agent;
    nominalStep = problem.step();
    states = dynamics.states();
    inputs = states + dynamics.controls();
    causes = inputs + (problem.isLeastTime() ? 1 : 0);
  }

  @Override
  public int repeats() {
    return layout.legs(agent);
  }

  @Override
  public int rows() {
    return states;
  }

  @Override
  public int width() {
    return causes + states;
  }

  @Override
  public int variable(int knot, int slot) {
    if (slot < inputs) {
      return layout.ownState(agent, knot) + slot;
    }
    return slot < causes ? layout.stretch() : layout.ownState(agent, knot + 1) + slot - causes;
  }

  @Override
  public void values(double[] z, double[][] out) {
    for (int knot = 0; knot < repeats(); knot++) {
      double[] reached =
          integrator.step(
              dynamics, layout.stateIn(z, agent, knot), layout.controlIn(z, agent, knot), step(z));
      for (int row = 0; row < states; row++) {
        out[row][knot] = (reached[row] - z[layout.ownState(agent, knot + 1) + row]) / nominalStep;
      }
    }
  }

  @Override
  public void derivatives(
      double[] z, int knot, double[] weights, double[][] jacobian, double[][] hessian) {
    double[] control = layout.controlIn(z, agent, knot);
    double step = step(z);
    Stage[] stages = new Stage[integrator.stages()];
    for (int i = 0; i < stages.length; i++) {
      stages[i] =
          new Stage(
              layout.stateIn(z, agent, knot),
              control,
              step,
              i == 0 ? null : stages[i - 1],
              integrator.reach(i));
      stages[i].addStride(integrator.weight(i) / nominalStep, step, jacobian);
    }
    for (int row = 0; row < states; row++) {
      jacobian[row][row] += 1 / nominalStep;
      jacobian[row][causes + row] = -1 / nominalStep;
    }
    // Backwards through the stages: pull is what the weighted rows gain by a stage's step · slope.
    double[] fromLater = new double[states];
    for (int i = stages.length - 1; i >= 0; i--) {
      double[] pull = Vectors.plus(fromLater, integrator.weight(i) / nominalStep, weights);
      stages[i].addCurvature(control, step, pull, hessian);
      fromLater = new double[states];
      for (int row = 0; row < states; row++) {
        Vectors.addScaled(
            fromLater, step * integrator.reach(i) * pull[row], stages[i].jacobian[row]);
      }
    }
  }

  private double step(double[] z) {
    return causes > inputs ? nominalStep * z[layout.stretch()] : nominalStep;
  }

  /**
   * One evaluation of the dynamics, with the derivatives of its argument and slope by the causes.
   */
  private final class Stage {
    final double[] state;
    final double[] slope;
    final double[][] jacobian;
    final double[][] inputByCause = new double[inputs][causes];
    final double[][] slopeByCause;

    Stage(double[] start, double[] control, double step, @Nullable Stage before, double reach) {
      state = start;
      for (int i = 0; i < inputs; i++) {
        inputByCause[i][i] = 1;
      }
      if (before != null) {
        Vectors.addScaled(state, step * reach, before.slope);
        before.addStride(reach, step, inputByCause);
      }
      slope = dynamics.value(state, control).clone();
      jacobian = dynamics.jacobian(state, control);
      slopeByCause = product(jacobian, inputByCause);
    }

    /** Adds the derivatives of share · step · slope. */
    void addStride(double share, double step, double[][] sum) {
      for (int row = 0; row < states; row++) {
        for (int cause = 0; cause < causes; cause++) {
          sum[row][cause] += share * step * slopeByCause[row][cause];
        }
        if (causes > inputs) {
          sum[row][inputs] += share * nominalStep * slope[row];
        }
      }
    }

    /** Adds the second derivatives of pull · step · slope, with the argument taken as linear. */
    void addCurvature(double[] control, double step, double[] pull, double[][] sum) {
      double[][] half = product(dynamics.hessian(state, control, pull), inputByCause);
      for (int input = 0; input < inputs; input++) {
        for (int i = 0; i < causes; i++) {
          double factor = step * inputByCause[input][i];
          for (int j = 0; j < causes && factor != 0; j++) {
            sum[i][j] += factor * half[input][j];
          }
        }
      }
      for (int row = 0; row < states && causes > inputs; row++) {
        for (int cause = 0; cause < causes; cause++) {
          double cross = nominalStep * pull[row] * slopeByCause[row][cause];
          sum[inputs][cause] += cross;
          sum[cause][inputs] += cross;
        }
      }
    }

    private double[][] product(double[][] sparse, double[][] byCause) {
      double[][] product = new double[sparse.length][causes];
      for (int row = 0; row < sparse.length; row++) {
        for (int input = 0; input < inputs; input++) {
          if (sparse[row][input] != 0) {
            Vectors.addScaled(product[row], sparse[row][input], byCause[input]);
          }
        }
      }
      return product;
    }
  }
}
