package ergorelay.solver;

import ergorelay.control.Constraint;
import ergorelay.control.Problem;
import ergorelay.control.Term;
import ergorelay.control.Transcription;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The banded part of the augmented Lagrangian: costs and constraints on neighbouring knots. */
final class LocalTerms {

  /**
   * The starting multiplier of a narrow constraint, as a share of the cost per length of the space.
   */
  private static final double NARROW_PULL = 0.1;

  private final Transcription program;
  private final Term[] costs;
  private final Term[] constraints;
  private final Penalty[] penalties;
  private final double[] slope;
  private final double[] curvature;
  private double cost;

  LocalTerms(Transcription program, double typicalCost) {
    this.program = program;
    List<Constraint> all = new ArrayList<>(program.constraints());
    all.addAll(Bound.allOf(program));
    costs = program.costs().toArray(Term[]::new);
    constraints = all.stream().map(Constraint::term).toArray(Term[]::new);
    Problem problem = program.problem();
    // At first, breaking a constraint by one typical step costs about as much as one knot does.
    double perKnot = typicalCost / (problem.intervals() * problem.flights().size());
    // A multiplier makes a narrow constraint felt from inside, before a step jumps over it.
    double pull = NARROW_PULL * typicalCost / problem.space().longestSide();
    penalties =
        all.stream()
            .map(
                c ->
                    new Penalty(
                        c.kind(),
                        c.margin(),
                        perKnot / (c.scale() * c.scale()),
                        c.narrow() ? pull : 0))
            .toArray(Penalty[]::new);
    int widest = terms().mapToInt(term -> term.variables().length).max().orElse(0);
    slope = new double[widest];
    curvature = new double[widest * widest];
  }

  List<Penalty> penalties() {
    return Arrays.asList(penalties);
  }

  /** For each variable, the earliest one that shares a term with it. */
  int[] outline() {
    int[] first = IntStream.range(0, program.size()).toArray();
    terms()
        .map(Term::variables)
        .forEach(
            variables -> {
              int earliest = Integer.MAX_VALUE;
              for (int variable : variables) {
                earliest = Math.min(earliest, variable);
              }
              for (int variable : variables) {
                first[variable] = Math.min(first[variable], earliest);
              }
            });
    return first;
  }

  double evaluate(double[] z) {
    cost = 0;
    for (Term term : costs) {
      cost += term.value(z);
    }
    double sum = cost;
    for (int i = 0; i < constraints.length; i++) {
      sum += penalties[i].evaluate(constraints[i].value(z));
    }
    return sum;
  }

  /** The cost alone, at the point last evaluated. */
  double cost() {
    return cost;
  }

  /** Adds the derivatives at z, which must be the point last evaluated. */
  void addDerivatives(double[] z, QuadraticModel model) {
    for (Term term : costs) {
      add(term, z, 1, 0, model);
    }
    for (int i = 0; i < constraints.length; i++) {
      double force = penalties[i].force();
      if (force > 0) {
        add(constraints[i], z, force, penalties[i].weight(), model);
      }
    }
  }

  // gradient += force ∇g;  Hessian += force ∇²g + weight ∇g ∇gᵀ
  private void add(Term term, double[] z, double force, double weight, QuadraticModel model) {
    int[] variables = term.variables();
    term.gradient(z, slope);
    term.hessian(z, curvature);
    boolean convex = term.isConvex();
    for (int i = 0; i < variables.length; i++) {
      model.addSlope(variables[i], force * slope[i]);
      for (int j = 0; j < variables.length; j++) {
        if (variables[j] <= variables[i]) {
          double outer = weight * slope[i] * slope[j];
          double exact = outer + force * curvature[i * variables.length + j];
          model.addCurvature(variables[i], variables[j], exact, convex ? exact : outer);
        }
      }
    }
  }

  private Stream<Term> terms() {
    return Stream.concat(Arrays.stream(costs), Arrays.stream(constraints));
  }
}
