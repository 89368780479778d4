package ergorelay.solver.structured;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ergorelay.control.transcription.Term;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BorderedMatrixTest {
  @ParameterizedTest
  @CsvSource({"0.5, true", "1, false", "2, false"})
  void aMatrixThatIsNotPositiveDefiniteIsReported(double offDiagonal, boolean sound) {
    BandedMatrix matrix = new BandedMatrix(new int[2]);
    matrix.add(0, 0, 1);
    matrix.add(1, 0, offDiagonal);
    matrix.add(1, 1, 1);
    assertEquals(sound, matrix.factorise());
  }

  private static final int SIZE = 30;

  /** Couples each variable with the next few. */
  private record Window(int width) implements Term {
    @Override
    public int repeats() {
      return SIZE - width + 1;
    }

    @Override
    public int variable(int repeat, int slot) {
      return repeat + slot;
    }

    @Override
    public void values(double[] z, double[][] out) {}

    @Override
    public void derivatives(
        double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {}
  }

  @Property(tries = 100, seed = "5")
  void solvesWhatADenseProductUndoes(
      @ForAll @IntRange(min = 1, max = 6) int width, @ForAll long seed) {
    Random random = new Random(seed);
    int[] kinds = random.ints(SIZE, 0, 8).toArray();
    IntPredicate leftOut = i -> kinds[i] == 0;
    IntPredicate border = i -> kinds[i] >= 5;
    BorderedMatrix matrix = new BorderedMatrix(SIZE, leftOut, border, List.of(new Window(width)));
    DMatrixRMaj full = new DMatrixRMaj(SIZE, SIZE);
    for (int i = 0; i < SIZE; i++) {
      for (int j = 0; j <= i; j++) {
        if (i == j
            || ((i - j < width || (border.test(i) && border.test(j))) && random.nextInt(4) > 0)) {
          double entry = i == j ? SIZE : random.nextDouble(-1, 1);
          matrix.add(j, i, entry);
          full.set(i, j, entry);
          full.set(j, i, entry);
        }
      }
    }
    matrix.factorise();
    double[] b = random.doubles(SIZE).toArray();
    double[] x = matrix.solve(b);
    double[] back = CommonOps_DDRM.mult(full, DMatrixRMaj.wrap(SIZE, 1, x), null).data;
    for (int i = 0; i < SIZE; i++) {
      assertEquals(0, leftOut.test(i) ? x[i] : back[i] - b[i], 1e-12);
    }
  }
}
