package ergorelay.ergodic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ergorelay.Fixtures;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MetricTest {
  private static Space space(int dimension, Random random) {
    return new Space(
        random.doubles(dimension, -2, 0).toArray(), random.doubles(dimension, 1, 4).toArray());
  }

  private static double[][] points(int knots, int dimension, Random random) {
    return Stream.generate(() -> random.doubles(dimension).toArray())
        .limit(knots)
        .toArray(double[][]::new);
  }

  @Property(tries = 40, seed = "1")
  void basisEqualsItsDefinition(
      @ForAll @IntRange(min = 1, max = 4) int dimension, @ForAll long seed) {
    Random random = new Random(seed);
    Space space = space(dimension, random);
    FourierBasis basis = new FourierBasis(space, dimension < 3 ? 30 : 4);
    double[] point = random.doubles(dimension).toArray();
    double[] values = basis.at(point);
    for (int mode = 0; mode < basis.size(); mode++) {
      double expected = 1;
      for (int d = 0; d < dimension; d++) {
        expected *=
            Math.cos(Math.PI * basis.index(mode)[d] * (point[d] - space.min(d)) / space.size(d))
                / 2;
      }
      assertEquals(expected, values[mode], 1e-13);
    }
  }

  @Property(tries = 40, seed = "2")
  void gradientsMatchFiniteDifferences(
      @ForAll @IntRange(min = 1, max = 4) int dimension, @ForAll long seed) {
    Random random = new Random(seed);
    FourierBasis basis = new FourierBasis(space(dimension, random), 3);
    ErgodicMetric metric =
        new ErgodicMetric(
            basis, GaussianMixture.of(Gaussian.round("g", 0.3, new double[dimension])));
    double[][] points = points(6, dimension, random);
    Trajectory partner = new Trajectory(1, points(9, dimension, random));
    double[] series = random.doubles(basis.size()).toArray();
    int knot = random.nextInt(6);
    int axis = random.nextInt(dimension);
    double ofMetric = metric.gradient(List.of(new Trajectory(1, points), partner))[0][axis][knot];
    double ofSeries = basis.gradient(series, points[knot])[axis];
    double h = 1e-6;
    points[knot][axis] += h;
    double metricAbove = metric.of(new Trajectory(1, points), partner);
    double seriesAbove = Vectors.dot(series, basis.at(points[knot]));
    points[knot][axis] -= 2 * h;
    assertEquals(
        (metricAbove - metric.of(new Trajectory(1, points), partner)) / (2 * h), ofMetric, 1e-9);
    assertEquals(
        (seriesAbove - Vectors.dot(series, basis.at(points[knot]))) / (2 * h), ofSeries, 1e-7);
  }

  @Test
  void anEvenSweepOfALineIsErgodic() {
    ErgodicMetric metric =
        new ErgodicMetric(new FourierBasis(Space.ofSize(2), 9), Target.uniform());
    assertEquals(0, metric.of(Trajectory.sample(2, 41, t -> new double[] {t})), 1e-25);
  }

  @Test
  void twoParkedDronesAreFarUnderThePapersGamma() {
    double[] s1 = {0.3, 0.9};
    double[] s2 = {2.7, 2.1};
    assertEquals(
        0.009,
        Fixtures.scenario("cooperative")
            .metric()
            .of(new Trajectory(1, s1, s1), new Trajectory(1, s2, s2)),
        5e-4);
  }

  @Test
  void closestApproachLooksBetweenKnots() {
    Trajectory east = new Trajectory(2, new double[] {-1, 0}, new double[] {1, 0});
    Trajectory west = new Trajectory(2, new double[] {1, 0.1}, new double[] {-1, 0.1});
    assertEquals(0.1, east.closestApproach(west), 1e-12);
    assertEquals(0.3, east.closestApproach(new double[] {0.2, 0.3}), 1e-12);
  }
}
