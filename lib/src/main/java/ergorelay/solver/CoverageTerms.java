package ergorelay.solver;

import ergorelay.control.Problem;
import ergorelay.control.Transcription;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.SampledBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The low-rank part of the augmented Lagrangian: all that goes through the coefficients. */
final class CoverageTerms {
  private final Transcription program;
  private final List<CoveragePenalty> bounds = new ArrayList<>();
  private final SampledBasis[] sampled;
  private final int modes;
  private final double[][] perAxis;

  CoverageTerms(Transcription program, double typicalCost) {
    this.program = program;
    program
        .coverageBounds()
        .forEach(b -> bounds.add(new CoveragePenalty(b, bounds.size(), typicalCost)));
    Problem problem = program.problem();
    FourierBasis basis = problem.metric().basis();
    modes = basis.size();
    sampled = new SampledBasis[problem.flights().size()];
    Arrays.setAll(sampled, agent -> new SampledBasis(basis, problem.intervals() + 1));
    perAxis = new double[problem.space().dimension()][problem.intervals() + 1];
  }

  List<CoveragePenalty> bounds() {
    return bounds;
  }

  /** The basis along an agent's path, at the point last evaluated. */
  SampledBasis sampled(int agent) {
    return sampled[agent];
  }

  double evaluate(double[] z) {
    double[][] coefficients = new double[sampled.length][];
    for (int agent = 0; agent < sampled.length; agent++) {
      gather(z, agent);
      sampled[agent].moveTo(perAxis);
      coefficients[agent] = sampled[agent].coefficients();
    }
    double sum = 0;
    for (CoveragePenalty bound : bounds) {
      sum += bound.evaluate(coefficients);
    }
    return sum;
  }

  /** Adds the gradient, and the part of the Hessian that stays within one knot. */
  void addDerivatives(QuadraticModel model) {
    double[][] series = new double[sampled.length][modes];
    bounds.forEach(bound -> bound.addGradient(series));
    double[] values = perAxis[0];
    for (int agent = 0; agent < sampled.length; agent++) {
      for (int axis = 0; axis < perAxis.length; axis++) {
        sampled[agent].slope(series[agent], axis, values);
        for (int knot = 0; knot < values.length; knot++) {
          model.addSlope(program.index(agent, knot, axis), values[knot]);
        }
        for (int other = 0; other <= axis; other++) {
          sampled[agent].curvature(series[agent], axis, other, values);
          for (int knot = 0; knot < values.length; knot++) {
            double convex = other == axis ? Math.max(0, values[knot]) : 0;
            model.addCurvature(
                program.index(agent, knot, axis),
                program.index(agent, knot, other),
                values[knot],
                convex);
          }
        }
      }
    }
  }

  /** Adds the rest of the Hessian, Jᵀ W J, times a vector. */
  void addProduct(double[] vector, double[] sum) {
    int knots = perAxis[0].length;
    double[][] changes = new double[sampled.length][modes];
    for (int agent = 0; agent < sampled.length; agent++) {
      gather(vector, agent);
      for (int axis = 0; axis < perAxis.length; axis++) {
        sampled[agent].addChange(axis, perAxis[axis], 0, knots, changes[agent]);
      }
    }
    double[][] series = new double[sampled.length][modes];
    bounds.forEach(bound -> bound.addProduct(changes, series));
    for (int agent = 0; agent < sampled.length; agent++) {
      for (int axis = 0; axis < perAxis.length; axis++) {
        sampled[agent].slope(series[agent], axis, perAxis[axis]);
        for (int knot = 0; knot < knots; knot++) {
          sum[program.index(agent, knot, axis)] += perAxis[axis][knot];
        }
      }
    }
  }

  private void gather(double[] z, int agent) {
    for (int axis = 0; axis < perAxis.length; axis++) {
      for (int knot = 0; knot < perAxis[axis].length; knot++) {
        perAxis[axis][knot] = z[program.index(agent, knot, axis)];
      }
    }
  }
}
