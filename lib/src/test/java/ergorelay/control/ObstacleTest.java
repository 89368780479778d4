package ergorelay.control;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ObstacleTest {
  /** Corners at random distances round the middle of the unit square: mostly concave. */
  private static double[][] star(Random random) {
    int count = random.nextInt(3, 12);
    double turn = random.nextBoolean() ? 2 * Math.PI : -2 * Math.PI;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Vectors.plus(
                    new double[] {0.5, 0.5},
                    random.nextDouble(0.02, 0.4),
                    new double[] {Math.cos(turn * i / count), Math.sin(turn * i / count)}))
        .toArray(double[][]::new);
  }

  @Property(tries = 100, seed = "8")
  void aPolygonBlocksWhatJava2dSaysItDoes(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] corners = star(random);
    Path2D outline = new Path2D.Double();
    outline.moveTo(corners[0][0], corners[0][1]);
    Arrays.stream(corners).forEach(corner -> outline.lineTo(corner[0], corner[1]));
    Obstacle polygon = Obstacle.polygon(corners);
    for (int trial = 0; trial < 50; trial++) {
      double[] a = random.doubles(2).toArray();
      double[] b = random.doubles(2).toArray();
      boolean crosses =
          IntStream.range(0, corners.length)
              .anyMatch(
                  i -> {
                    double[] next = corners[(i + 1) % corners.length];
                    return Line2D.linesIntersect(
                        a[0], a[1], b[0], b[1], corners[i][0], corners[i][1], next[0], next[1]);
                  });
      assertEquals(crosses || outline.contains(a[0], a[1]), polygon.blocks(a, b));
      assertEquals(outline.contains(a[0], a[1]), polygon.contains(a));
    }
  }

  @Test
  void whatMeetsTheConstraintsIsClearBetweenKnotsToo() {
    Random random = new Random(9);
    int met = 0;
    for (int trial = 0; trial < 300; trial++) {
      Obstacle zone =
          trial % 2 == 0
              ? Obstacle.polygon(star(random))
              : Obstacle.box(new double[] {0.5, 0.3}, new double[] {0.501, 0.7});
      double[] from = random.doubles(2).toArray();
      double[] to = random.doubles(2).toArray();
      // One long leg among many knots, which stand still.
      Trajectory path = Trajectory.sample(1, 41, time -> time < 0.5 ? from : to);
      Problem problem =
          new Problem(
                  new ErgodicMetric(new FourierBasis(Space.ofSize(1, 1), 1), Target.uniform()),
                  List.of(Flight.of("a", new Vehicle(), from)),
                  1,
                  40)
              .withObstacles(List.of(zone));
      if (ProblemTest.meetsConstraints(problem.transcribe(problem.along(List.of(path))))) {
        met++;
        assertFalse(zone.blocks(path));
      }
    }
    assertTrue(met > 60 && met < 240, "met: " + met);
  }

  @Test
  void aBoxWithoutHeightReachesEveryHeight() {
    assertTrue(Obstacle.box(new double[] {0, 0}, new double[] {1, 1}).contains(0.5, 0.5, 99));
    assertFalse(
        Obstacle.box(new double[3], new double[] {1, 1, 1})
            .blocks(new double[] {-1, 0.5, 1.1}, new double[] {2, 0.5, 1.1}));
  }
}
