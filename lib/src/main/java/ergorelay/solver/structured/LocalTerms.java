package ergorelay.solver.structured;

import ergorelay.control.Problem;
import ergorelay.control.transcription.Constraint;
import ergorelay.control.transcription.Term;
import ergorelay.control.transcription.Transcription;
import ergorelay.solver.descent.Point;
import ergorelay.solver.descent.TermDerivatives;
import ergorelay.solver.descent.Triplets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The banded part of the augmented Lagrangian: costs and constraints on neighbouring knots. */
final class LocalTerms {
  /**
   * The starting multiplier of a narrow constraint, as a share of the cost per length of the space.
   */
  private static final double NARROW_PULL = 0.1;

  /**
   * The starting weight on a violation of one scale, and the starting barrier, in costs per knot.
   */
  private static final double FIRST_WEIGHT = 5;

  private static final double FIRST_BARRIER = 0.1;

  /**
   * The same for an interior constraint. Its weight must hold it to within its tolerance, and a
   * high barrier lets knots slide round corners.
   */
  private static final double INTERIOR_WEIGHT = 100;

  private static final double INTERIOR_BARRIER = 1.5;

  private final TermDerivatives[] costs;
  private final TermDerivatives[] constraints;

  /** [constraint][row] */
  private final Penalty[][] penalties;

  /** The Jacobian of the active rows at the point last expanded. */
  private final Triplets jacobian = new Triplets();

  private int activeRows;

  LocalTerms(Transcription program) {
    costs = program.costs().stream().map(TermDerivatives::new).toArray(TermDerivatives[]::new);
    Arrays.stream(costs).forEach(cost -> cost.weights[0] = 1);
    constraints =
        program.constraints().stream()
            .map(c -> new TermDerivatives(c.term()))
            .toArray(TermDerivatives[]::new);
    Problem problem = program.problem();
    double perKnot = program.typicalCost() / (problem.intervals() * problem.flights().size());
    // A multiplier makes a narrow constraint felt from inside, before a step jumps over it.
    double pull = NARROW_PULL * program.typicalCost() / problem.space().longestSide();
    penalties = new Penalty[constraints.length][];
    for (int i = 0; i < penalties.length; i++) {
      Constraint c = program.constraints().get(i);
      penalties[i] = new Penalty[c.term().rows()];
      Arrays.setAll(penalties[i], row -> penalty(c, row, perKnot, pull));
    }
  }

  private static Penalty penalty(Constraint c, int row, double perKnot, double pull) {
    double scale = c.scales().get(row);
    double tolerance = c.tolerances().get(row);
    boolean interior = c.sense() == Constraint.Sense.INTERIOR;
    Penalty penalty =
        new Penalty(
            c.kind(),
            c.sense() == Constraint.Sense.ZERO,
            c.term().repeats(),
            tolerance,
            interior
                ? INTERIOR_WEIGHT * perKnot / (scale * tolerance)
                : FIRST_WEIGHT * perKnot / Math.pow(scale, 2),
            (interior ? INTERIOR_BARRIER : FIRST_BARRIER) * perKnot);
    return interior
        ? penalty.interior(scale)
        : penalty.startingAt(c.sense() == Constraint.Sense.NARROW ? pull : 0);
  }

  List<Term> terms() {
    return Stream.of(costs, constraints)
        .flatMap(Arrays::stream)
        .map(derivatives -> derivatives.term)
        .toList();
  }

  List<Penalty> penalties() {
    return Arrays.stream(penalties).flatMap(Arrays::stream).toList();
  }

  void addDerivatives(Point point, QuadraticModel model) {
    for (TermDerivatives cost : costs) {
      double[] noStiffness = new double[1];
      for (int repeat = 0; repeat < cost.term.repeats(); repeat++) {
        cost.take(point.z, repeat);
        add(cost, cost.weights, noStiffness, model);
      }
    }
    jacobian.clear();
    activeRows = 0;
    for (int i = 0; i < constraints.length; i++) {
      addConstraint(constraints[i], penalties[i], point.rows[i], point.z, model);
    }
  }

  private void addConstraint(
      TermDerivatives at, Penalty[] rows, double[][] g, double[] z, QuadraticModel model) {
    double[] stiffness = new double[rows.length];
    double[] forces = new double[rows.length];
    if (Arrays.stream(rows).noneMatch(Penalty::wasViolated)) {
      return;
    }
    for (int repeat = 0; repeat < g[0].length; repeat++) {
      if (!anyActive(rows, repeat)) {
        continue;
      }
      for (int row = 0; row < rows.length; row++) {
        forces[row] = rows[row].force(repeat, g[row][repeat]);
        at.weights[row] = rows[row].expand(repeat, g[row][repeat]);
        stiffness[row] = rows[row].stiffness(repeat);
      }
      at.take(z, repeat);
      add(at, forces, stiffness, model);
      for (int row = 0; row < rows.length; row++) {
        if (rows[row].isActive(repeat)) {
          for (int slot = 0; slot < at.variables.length; slot++) {
            if (at.jacobian[row][slot] != 0) {
              jacobian.add(activeRows, at.variables[slot], at.jacobian[row][slot]);
            }
          }
          activeRows++;
        }
      }
    }
  }

  private static boolean anyActive(Penalty[] rows, int repeat) {
    for (Penalty row : rows) {
      if (row.isActive(repeat)) {
        return true;
      }
    }
    return false;
  }

  // gradient += Σ force ∇g;  Hessian += Σ force ∇²g + ρ ∇g ∇gᵀ
  private static void add(
      TermDerivatives at, double[] forces, double[] stiffness, QuadraticModel model) {
    // An equality's force may be negative, and turns a convex term over.
    int convex = at.weights[0] < 0 ? 0 : at.term.convexWidth();
    for (int i = 0; i < at.variables.length; i++) {
      for (int row = 0; row < stiffness.length; row++) {
        model.gradient[at.variables[i]] += forces[row] * at.jacobian[row][i];
      }
      for (int j = 0; j <= i; j++) {
        double outer = 0;
        for (int row = 0; row < stiffness.length; row++) {
          outer += stiffness[row] * at.jacobian[row][i] * at.jacobian[row][j];
        }
        double exact = outer + at.hessian[i][j];
        if (exact != 0 || outer != 0) {
          model.addCurvature(at.variables[i], at.variables[j], exact, i < convex ? exact : outer);
        }
      }
    }
  }

  /** Adds Jᵀ ρ e, where e is what the active rows did on a step beyond their linear prediction. */
  void addInnovation(Point from, double[] step, Point to, double[] sum) {
    double[] forces = new double[activeRows];
    forEachActive(
        step,
        (constraint, row, repeat, place, change) ->
            forces[place] =
                penalties[constraint][row].stiffness(repeat)
                    * (to.rows[constraint][row][repeat]
                        - from.rows[constraint][row][repeat]
                        - change));
    jacobian.addTransposedProduct(forces, sum);
  }

  /**
   * Lets the penalties predict their multipliers after a Newton step from the point last expanded.
   */
  void predictMultipliers(Point from, double[] step) {
    forEachActive(
        step,
        (constraint, row, repeat, place, change) ->
            penalties[constraint][row].predictMultipliers(
                repeat, from.rows[constraint][row][repeat], change));
  }

  private interface RowAction {
    void accept(int constraint, int row, int repeat, int place, double change);
  }

  /** Visits the rows of the Jacobian, each with its first-order change along a step. */
  private void forEachActive(double[] step, RowAction action) {
    double[] changes = new double[activeRows];
    jacobian.addProduct(step, changes);
    int place = 0;
    for (int i = 0; i < penalties.length; i++) {
      int repeats =
          Arrays.stream(penalties[i]).anyMatch(Penalty::wasViolated)
              ? constraints[i].term.repeats()
              : 0;
      for (int repeat = 0; repeat < repeats; repeat++) {
        for (int row = 0; row < penalties[i].length; row++) {
          if (penalties[i][row].isActive(repeat)) {
            action.accept(i, row, repeat, place, changes[place++]);
          }
        }
      }
    }
  }
}
