package ergorelay.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ergorelay.control.Flight;
import ergorelay.control.Obstacle;
import ergorelay.control.Problem;
import ergorelay.control.Transcription;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Vectors;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class QuadraticModelTest {
  /** Random knots break every kind of constraint, so all take part. */
  @Property(tries = 30, seed = "4")
  void derivativesMatchFiniteDifferences(
      @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
    Random random = new Random(seed);
    Supplier<double[]> point = () -> random.doubles(dimension).toArray();
    GaussianMixture own = GaussianMixture.of(Gaussian.round("g", 0.1, point.get()));
    Space space = Space.ofSize(random.doubles(dimension, 1, 1.1).toArray());
    List<Flight> flights =
        List.of(
            new Flight("a", point.get(), point.get(), 0.2).withRegions(own),
            new Flight("b", point.get(), point.get(), 0.4));
    Transcription program =
        new Problem(
                new ErgodicMetric(new FourierBasis(space, 3), Target.uniform()), flights, 12, 12)
            .withGamma(1e-4)
            .withRegionGamma(1e-3)
            .withSeparation(0.5)
            .withObstacles(List.of(new Obstacle(point.get(), 0.3)))
            .transcribe();
    LocalTerms local = new LocalTerms(program, 1);
    CoverageTerms coverage = new CoverageTerms(program, 1);
    QuadraticModel model = new QuadraticModel(program, local, coverage);
    ToDoubleFunction<double[]> expand =
        z -> {
          double merit = local.evaluate(z) + coverage.evaluate(z);
          model.expandAt(z);
          return merit;
        };
    double[] z = random.doubles(program.size(), -0.1, 1.2).toArray();
    double[] direction =
        IntStream.range(0, z.length)
            .mapToDouble(i -> program.isFixed(i) ? 0 : random.nextGaussian())
            .toArray();
    double h = 1e-6;
    double above = expand.applyAsDouble(Vectors.plus(z, h, direction));
    double[] gradientAbove = model.gradient().clone();
    double below = expand.applyAsDouble(Vectors.plus(z, -h, direction));
    double[] change = Vectors.times(1 / (2 * h), Vectors.minus(gradientAbove, model.gradient()));
    assertEquals((above + below) / 2, expand.applyAsDouble(z), 1e-6 * Math.abs(above));
    assertEquals(
        (above - below) / (2 * h),
        Vectors.dot(model.gradient(), direction),
        1e-6 * Vectors.norm(model.gradient()));
    assertArrayEquals(change, model.hessianTimes(direction), 1e-6 * Vectors.norm(change));
  }

  @Property(tries = 30, seed = "5")
  void woodburyAgreesWithADenseProduct(
      @ForAll @IntRange(min = 0, max = 6) int band, @ForAll long seed) {
    Random random = new Random(seed);
    int size = 25;
    int[] first =
        IntStream.range(0, size).map(i -> Math.max(0, i - random.nextInt(band + 1))).toArray();
    BandedMatrix banded = new BandedMatrix(first);
    DMatrixRMaj full = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = first[i]; j <= i; j++) {
        double entry = i == j ? 13 : random.nextDouble(-1, 1);
        banded.add(i, j, entry);
        full.set(i, j, entry);
        full.set(j, i, entry);
      }
    }
    int[] picked = {3, 20};
    DMatrixRMaj dense = new DMatrixRMaj(new double[][] {{400, 200}, {200, 100}});
    for (int entry = 0; entry < 4; entry++) {
      full.add(picked[entry / 2], picked[entry % 2], dense.get(entry));
    }
    Woodbury woodbury = new Woodbury(banded, size, picked, dense);
    woodbury.factorise();
    double[] b = random.doubles(size).toArray();
    assertArrayEquals(
        b,
        CommonOps_DDRM.mult(full, DMatrixRMaj.wrap(size, 1, woodbury.solve(b)), null).data,
        1e-10);
  }
}
