package ergorelay.ergodic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class OtherTargetsTest {
  private static final Space PLANE = new Space(new double[] {-1, 2}, new double[] {2, 4});

  /** Midpoints of equal cells. Sixty a side line up with grids of up to six. */
  private static List<double[]> midpoints(Space space, int side) {
    List<double[]> points = List.of(new double[0]);
    for (int d = 0; d < space.dimension(); d++) {
      int axis = d;
      points =
          points.stream()
              .flatMap(
                  head ->
                      IntStream.range(0, side)
                          .mapToObj(
                              i ->
                                  DoubleStream.concat(
                                          Arrays.stream(head),
                                          DoubleStream.of(
                                              space.min(axis)
                                                  + (i + 0.5) * space.size(axis) / side))
                                      .toArray()))
              .toList();
    }
    return points;
  }

  @Property(tries = 12, seed = "10")
  void aGridsCoefficientsMatchQuadrature(
      @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll long seed) {
    Random random = new Random(seed);
    Space space = Space.ofSize(random.doubles(dimension, 1, 5).toArray());
    int columns = random.nextInt(1, 7);
    Target grid =
        Target.grid(
            Stream.generate(() -> random.doubles(columns).toArray())
                .limit(dimension == 1 ? 1 : random.nextInt(1, 7))
                .toArray(double[][]::new));
    FourierBasis basis = new FourierBasis(space, 3);
    double[] sum = new double[basis.size()];
    List<double[]> points = midpoints(space, 60);
    points.forEach(
        point ->
            Vectors.addScaled(
                sum, grid.density(space, point) * space.volume() / points.size(), basis.at(point)));
    assertArrayEquals(sum, grid.coefficients(basis), 1e-4);
  }

  @Test
  void theFirstRowOfAGridIsTheTop() {
    Target topLeft = Target.grid(new double[][] {{1, 0}, {0, 0}});
    assertEquals(4 / 6.0, topLeft.density(PLANE, -1, 4), 1e-12);
    assertEquals(0, topLeft.density(PLANE, -1, 2));
  }

  @Test
  void samplesOfAGaussianApproachItsClosedForm() {
    Random random = new Random(11);
    double[][] points =
        Stream.generate(
                () -> new double[] {random.nextGaussian(0.4, 0.15), random.nextGaussian(3.1, 0.15)})
            .limit(40_000)
            .toArray(double[][]::new);
    FourierBasis basis = new FourierBasis(PLANE, 6);
    Target gaussian = GaussianMixture.of(Gaussian.round("g", 0.15, 0.4, 3.1));
    assertArrayEquals(
        gaussian.coefficients(basis), Target.samples(points).coefficients(basis), 3e-3);
    assertEquals(
        gaussian.density(PLANE, 0.4, 3.1), Target.samples(points).density(PLANE, 0.4, 3.1), 0.7);
  }

  @Test
  void theOrthonormalConventionDividesEachFunctionByItsNorm() {
    FourierBasis basis = new FourierBasis(PLANE, 4);
    ErgodicMetric metric =
        new ErgodicMetric(basis, GaussianMixture.of(Gaussian.round("g", 0.3, 0, 3)));
    Trajectory path = new Trajectory(1, new double[][] {{0, 2.5}, {1, 3}, {1.5, 3.9}});
    double[] error = Vectors.minus(basis.coefficients(path), metric.targetCoefficients());
    List<double[]> values = midpoints(PLANE, 20).stream().map(basis::at).toList();
    double expected =
        IntStream.range(0, basis.size())
            .mapToDouble(
                mode ->
                    basis.weight(mode)
                        * error[mode]
                        * error[mode]
                        / values.stream()
                            .mapToDouble(f -> f[mode] * f[mode])
                            .average()
                            .orElseThrow())
            .sum();
    assertEquals(expected, metric.withConvention(Convention.ORTHONORMAL).of(path), 1e-12);
  }
}
