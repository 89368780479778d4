package ergorelay.solver;

import ergorelay.control.Transcription;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The gradient and Hessian of the augmented Lagrangian at one point, over the free variables. With
 * them comes M, a positive definite stand-in for the Hessian that is quick to solve with.
 */
final class QuadraticModel {
  private final LocalTerms local;
  private final CoverageTerms coverage;
  private final boolean[] fixed;
  private final double[] gradient;
  private final BandedMatrix exact;
  private final BandedMatrix convex;
  private final CoarseCoverage coarse;
  private final DMatrixRMaj dense;
  private final Woodbury woodbury;

  QuadraticModel(Transcription program, LocalTerms local, CoverageTerms coverage) {
    this.local = local;
    this.coverage = coverage;
    fixed = new boolean[program.size()];
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = program.isFixed(i);
    }
    gradient = new double[program.size()];
    int[] outline = local.outline();
    exact = new BandedMatrix(outline);
    convex = new BandedMatrix(outline);
    coarse = new CoarseCoverage(program, coverage);
    dense = new DMatrixRMaj(coarse.variables().length, coarse.variables().length);
    woodbury = new Woodbury(convex, program.size(), coarse.variables(), dense);
  }

  /** Rebuilds the model at z, which must be the point last evaluated. */
  void expandAt(double[] z) {
    Arrays.fill(gradient, 0);
    exact.clear();
    convex.clear();
    local.addDerivatives(z, this);
    coverage.addDerivatives(this);
    for (int i = 0; i < fixed.length; i++) {
      if (fixed[i]) {
        convex.add(i, i, 1);
      }
    }
    coarse.fill(dense);
    woodbury.factorise();
  }

  void addSlope(int variable, double slope) {
    if (!fixed[variable]) {
      gradient[variable] += slope;
    }
  }

  /** Adds to entry (i, j), j ≤ i, of the Hessian and of its stand-in. */
  void addCurvature(int i, int j, double toHessian, double toStandIn) {
    if (!fixed[i] && !fixed[j]) {
      exact.add(i, j, toHessian);
      convex.add(i, j, toStandIn);
    }
  }

  double[] gradient() {
    return gradient;
  }

  double[] hessianTimes(double[] vector) {
    double[] product = new double[vector.length];
    exact.addProduct(vector, product);
    coverage.addProduct(vector, product);
    for (int i = 0; i < fixed.length; i++) {
      product[i] = fixed[i] ? 0 : product[i];
    }
    return product;
  }

  /** M⁻¹ times a vector. */
  double[] precondition(double[] vector) {
    return woodbury.solve(vector);
  }
}
