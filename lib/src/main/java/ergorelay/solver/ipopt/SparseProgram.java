package ergorelay.solver.ipopt;

import ergorelay.control.transcription.Constraint;
import ergorelay.control.transcription.Coverage;
import ergorelay.control.transcription.Range;
import ergorelay.control.transcription.Term;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.descent.Point;
import ergorelay.solver.descent.TermDerivatives;
import ergorelay.solver.descent.Triplets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * A transcription in the form that a general solver takes: bounds, rows, and sparse derivatives
 * whose entries always come in the same order. Cost and rows are scaled to about one.
 *
 * <p>The transcription's z comes first among the variables, then those of {@link LiftedCoverage}.
 */
public final class SparseProgram {
  private static final double NO_LIMIT = 2e19;

  public final double[] lower;
  final double[] upper;
  public final double[] rowLower;
  final double[] rowUpper;

  private final Transcription program;
  private final Point point;
  private final LiftedCoverage lifted;
  private final List<TermDerivatives> costs;

  /** The constraints that are not bounds, by their place among all. */
  private final Map<Integer, TermDerivatives> constraints = new LinkedHashMap<>();

  private final int localRows;
  private final double[] x;

  public SparseProgram(Transcription program) {
    this.program = program;
    point = new Point(program);
    point.moveTo(program.start());
    lifted = new LiftedCoverage(program, point);
    costs = program.costs().stream().map(TermDerivatives::new).toList();
    x = lifted.extend(point.z);
    lower = new double[x.length];
    upper = new double[x.length];
    Arrays.fill(lower, -NO_LIMIT);
    Arrays.fill(upper, NO_LIMIT);
    DoubleStream.Builder least = DoubleStream.builder();
    for (int i = 0; i < program.constraints().size(); i++) {
      Constraint constraint = program.constraints().get(i);
      Term term = constraint.term();
      if (term instanceof Range range) {
        bound(range);
      } else {
        constraints.put(i, new TermDerivatives(term));
        DoubleStream.generate(() -> constraint.sense() == Constraint.Sense.ZERO ? 0 : -NO_LIMIT)
            .limit((long) term.rows() * term.repeats())
            .forEach(least);
      }
    }
    double[] local = least.build().toArray();
    localRows = local.length;
    rowLower = Arrays.copyOf(local, localRows + lifted.rows());
    Arrays.fill(rowLower, rowLower.length - lifted.inequalities(), rowLower.length, -NO_LIMIT);
    rowUpper = new double[rowLower.length];
    for (int i = 0; i < point.z.length; i++) {
      if (program.isFixed(i)) {
        lower[i] = x[i];
        upper[i] = x[i];
      }
    }
  }

  private void bound(Range range) {
    for (int repeat = 0; repeat < range.repeats(); repeat++) {
      lower[range.variable(repeat, 0)] = range.least() + range.margin();
      upper[range.variable(repeat, 0)] = range.most() - range.margin();
    }
  }

  /** The point last moved to; at first, the start. */
  double[] variables() {
    return x.clone();
  }

  public void moveTo(double[] place) {
    if (!Arrays.equals(place, x)) {
      System.arraycopy(place, 0, x, 0, x.length);
      point.moveTo(x);
    }
  }

  /** The greatest scaled violation of a row with which the plan still passes its check. */
  double rowTolerance() {
    double least = 1e-7;
    for (int i : constraints.keySet()) {
      Constraint constraint = program.constraints().get(i);
      for (int row = 0; row < constraint.term().rows(); row++) {
        least = Math.min(least, constraint.tolerances().get(row) * factor(i, row));
      }
    }
    return least;
  }

  /** The transcription's own cost. */
  double trueCost() {
    return point.cost;
  }

  /** The worst violation of the transcription's own constraints, in tolerances. */
  double violation() {
    double worst = 0;
    for (int i = 0; i < point.rows.length; i++) {
      Constraint constraint = program.constraints().get(i);
      for (int row = 0; row < point.rows[i].length; row++) {
        for (double g : point.rows[i][row]) {
          worst =
              Math.max(
                  worst,
                  (constraint.sense() == Constraint.Sense.ZERO ? Math.abs(g) : g)
                      / constraint.tolerances().get(row));
        }
      }
    }
    for (int i = 0; i < point.metrics.length; i++) {
      worst =
          Math.max(
              worst,
              (Math.sqrt(point.metrics[i] / program.coverages().get(i).gamma()) - 1)
                  / Coverage.TOLERANCE);
    }
    return worst;
  }

  /** Whether every constraint that may have no way back is met. */
  boolean meetsInterior() {
    for (int i = 0; i < point.rows.length; i++) {
      Constraint constraint = program.constraints().get(i);
      if (constraint.sense() == Constraint.Sense.INTERIOR
          && Arrays.stream(point.rows[i][0]).anyMatch(g -> g > constraint.tolerances().get(0))) {
        return false;
      }
    }
    return true;
  }

  public double cost() {
    return (point.cost + lifted.costCorrection(x)) / program.typicalCost();
  }

  public double[] gradient() {
    double[] gradient = new double[x.length];
    for (TermDerivatives cost : costs) {
      for (int repeat = 0; repeat < cost.term.repeats(); repeat++) {
        cost.take(point.z, repeat);
        for (int slot = 0; slot < cost.variables.length; slot++) {
          gradient[cost.variables[slot]] += cost.jacobian[0][slot];
        }
      }
    }
    lifted.addGradient(x, gradient);
    return Vectors.times(1 / program.typicalCost(), gradient);
  }

  public double[] rows() {
    double[] rows = new double[rowLower.length];
    int next = 0;
    for (int i : constraints.keySet()) {
      for (int repeat = 0; repeat < point.rows[i][0].length; repeat++) {
        for (int row = 0; row < point.rows[i].length; row++) {
          rows[next++] = factor(i, row) * point.rows[i][row][repeat];
        }
      }
    }
    lifted.writeRows(x, rows, localRows);
    return rows;
  }

  public void jacobian(Triplets out) {
    out.clear();
    int next = 0;
    for (var entry : constraints.entrySet()) {
      TermDerivatives at = entry.getValue();
      for (int repeat = 0; repeat < at.term.repeats(); repeat++) {
        at.take(point.z, repeat);
        for (int row = 0; row < at.weights.length; row++, next++) {
          double factor = factor(entry.getKey(), row);
          for (int slot = 0; slot < at.variables.length; slot++) {
            out.add(next, at.variables[slot], factor * at.jacobian[row][slot]);
          }
        }
      }
    }
    lifted.addJacobian(x, localRows, out);
  }

  /** The lower triangle of the Hessian of the cost and the rows, summed with these factors. */
  public void hessian(double costFactor, double[] multipliers, Triplets out) {
    out.clear();
    for (TermDerivatives cost : costs) {
      cost.weights[0] = costFactor / program.typicalCost();
      for (int repeat = 0; repeat < cost.term.repeats(); repeat++) {
        addTriangle(cost, repeat, out);
      }
    }
    int next = 0;
    for (var entry : constraints.entrySet()) {
      TermDerivatives at = entry.getValue();
      for (int repeat = 0; repeat < at.term.repeats(); repeat++) {
        for (int row = 0; row < at.weights.length; row++) {
          at.weights[row] = factor(entry.getKey(), row) * multipliers[next++];
        }
        addTriangle(at, repeat, out);
      }
    }
    lifted.addHessian(
        costFactor / program.typicalCost(),
        Arrays.copyOfRange(multipliers, localRows, multipliers.length),
        out);
  }

  private void addTriangle(TermDerivatives at, int repeat, Triplets out) {
    at.take(point.z, repeat);
    for (int i = 0; i < at.variables.length; i++) {
      for (int j = 0; j <= i; j++) {
        out.add(
            Math.max(at.variables[i], at.variables[j]),
            Math.min(at.variables[i], at.variables[j]),
            at.hessian[i][j]);
      }
    }
  }

  private double factor(int constraint, int row) {
    return 0.1 / program.constraints().get(constraint).scales().get(row);
  }
}
