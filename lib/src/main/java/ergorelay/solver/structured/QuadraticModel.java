package ergorelay.solver.structured;

import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.descent.Point;
import ergorelay.solver.descent.Triplets;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The gradient and Hessian of the augmented Lagrangian at one point, over the free variables. With
 * them comes M, a positive definite preconditioner for the Hessian that is quick to solve with.
 */
public final class QuadraticModel {
  /**
   * The stretch and the weights are shares, and M needs a curvature in them where the cost has
   * none.
   */
  private static final double GLOBAL_DAMPING = 0.01;

  public final double[] gradient;

  private final LocalTerms local;
  private final CoverageTerms coverage;

  @SuppressWarnings("NullAway.Init") // Set by expandAt, which comes first.
  private Point point;

  private final int[] fixed;
  private final int firstGlobal;
  private final double globalDamping;

  /**
   * The banded part of the Hessian is this diagonal, and these entries with their mirror images.
   */
  private final double[] diagonal;

  private final Triplets offDiagonal = new Triplets();
  private final CoarseCoverage coarse;
  private final BorderedMatrix preconditioner;
  private boolean soundPivots = true;

  /**
   * A model that is ready to be expanded.
   *
   * @param detail multiplies the usual number of nodes in {@link CoarseCoverage}
   */
  public QuadraticModel(Transcription program, Lagrangian lagrangian, int detail) {
    local = lagrangian.local;
    coverage = lagrangian.coverage;
    int size = program.layout().size();
    fixed = IntStream.range(0, size).filter(program::isFixed).toArray();
    firstGlobal = program.layout().firstGlobal();
    globalDamping = GLOBAL_DAMPING * program.typicalCost();
    gradient = new double[size];
    diagonal = new double[size];
    coarse = new CoarseCoverage(program, detail);
    boolean[] border = coarse.border();
    preconditioner =
        new BorderedMatrix(size, program::isFixed, variable -> border[variable], local.terms());
  }

  /** The point must stay where it is for as long as the model is used. */
  public void expandAt(Point point) {
    this.point = point;
    Arrays.fill(gradient, 0);
    Arrays.fill(diagonal, 0);
    offDiagonal.clear();
    preconditioner.clear();
    local.addDerivatives(point, this);
    coverage.addDerivatives(point, this);
    zeroFixed(gradient);
    coarse.addTo(preconditioner, point, coverage);

    for (int i = firstGlobal; i < gradient.length; i++) {
      preconditioner.add(i, i, globalDamping);
    }
    soundPivots = preconditioner.factorise();
  }

  boolean hasSoundPivots() {
    return soundPivots;
  }

  /**
   * Adds to entry (i, j) of the Hessian and of its preconditioner, and so to their mirror images.
   */
  void addCurvature(int i, int j, double toHessian, double toPreconditioner) {
    if (i == j) {
      diagonal[i] += toHessian;
    } else {
      offDiagonal.add(i, j, toHessian);
    }
    if (toPreconditioner != 0) {
      preconditioner.add(i, j, toPreconditioner);
    }
  }

  public double[] hessianTimes(double[] vector) {

    double[] product = new double[vector.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = diagonal[i] * vector[i];
    }
    offDiagonal.addProduct(vector, product);
    offDiagonal.addTransposedProduct(vector, product);
    coverage.addProduct(point, vector, product);
    zeroFixed(product);
    return product;
  }

  /** M⁻¹ times a vector. */
  double[] precondition(double[] vector) {
    return preconditioner.solve(vector);
  }

  /**
   * What to add to a step so that the local constraints end where the model expected them. This
   * second-order correction lets long steps follow a curved valley.
   */
  double[] correction(double[] step, Point reached) {
    double[] force = new double[step.length];
    local.addInnovation(point, step, reached, force);

    return precondition(Vectors.times(-1, force));
  }

  private void zeroFixed(double[] vector) {
    for (int variable : fixed) {
      vector[variable] = 0;
    }
  }
}
