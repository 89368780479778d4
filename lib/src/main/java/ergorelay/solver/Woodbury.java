package ergorelay.solver;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Solves with B + Sᵀ G S, where B is banded, S picks a few variables and G is small and dense: one
 * banded factorisation and one small dense one.
 */
final class Woodbury {
  private final BandedMatrix banded;
  private final int[] picked;
  private final double[][] responses;
  private final DMatrixRMaj dense;
  private final DMatrixRMaj flexibility;
  private final DMatrixRMaj capacitance;
  private final DMatrixRMaj small;
  private final DMatrixRMaj load;
  private final LinearSolverDense<DMatrixRMaj> lu;

  /** Keeps B and G, which the caller fills before each {@link #factorise}. */
  Woodbury(BandedMatrix banded, int size, int[] picked, DMatrixRMaj dense) {
    this.banded = banded;
    this.picked = picked;
    this.dense = dense;
    int rank = picked.length;
    responses = new double[size][rank];
    flexibility = new DMatrixRMaj(rank, rank);
    capacitance = new DMatrixRMaj(rank, rank);
    small = new DMatrixRMaj(rank, 1);
    load = new DMatrixRMaj(rank, 1);
    lu = LinearSolverFactory_DDRM.lu(rank);
  }

  void factorise() {
    banded.factorise();
    // T = S B⁻¹ Sᵀ
    for (double[] row : responses) {
      Arrays.fill(row, 0);
    }
    for (int c = 0; c < picked.length; c++) {
      responses[picked[c]][c] = 1;
    }
    banded.solve(responses);
    for (int c = 0; c < picked.length; c++) {
      System.arraycopy(responses[picked[c]], 0, flexibility.data, c * picked.length, picked.length);
    }
    // C = I + G T
    CommonOps_DDRM.setIdentity(capacitance);
    CommonOps_DDRM.multAdd(dense, flexibility, capacitance);
    lu.setA(capacitance);
  }

  double[] solve(double[] b) {
    // x = B⁻¹ (b − Sᵀ C⁻¹ G S B⁻¹ b)
    double[] x = b.clone();
    banded.solve(x);
    Arrays.setAll(small.data, c -> x[picked[c]]);
    CommonOps_DDRM.mult(dense, small, load);
    lu.solve(load, small);
    System.arraycopy(b, 0, x, 0, b.length);
    for (int c = 0; c < picked.length; c++) {
      x[picked[c]] -= small.data[c];
    }
    banded.solve(x);
    return x;
  }
}
