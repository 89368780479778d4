package ergorelay.search.belief;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.GridTarget;
import ergorelay.ergodic.SampleTarget;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws objects from a target, within the space and outside obstacles. */
public final class ObjectDraw {
  /** Drawing is given up if fewer than one in so many can stay. */
  private static final int MOST_TRIES_EACH = 100;

  /** A target known only by its density is drawn from about so many cells. */
  private static final int CELLS = 1 << 17;

  /** Of the numbers for one object, those before these set its place. */
  private static final int APPEARANCE = 5;

  private static final int LUCK = 6;

  private ObjectDraw() {}

  /** Evenly spread, for an expected share. */
  public static ObjectSet even(SearchTask task, Target target, int count) {
    return draw(task, target, count, new EvenNumbers());
  }

  public static ObjectSet random(SearchTask task, Target target, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return draw(task, target, count, () -> random.doubles(EvenNumbers.COORDINATES).toArray());
  }

  private static ObjectSet draw(
      SearchTask task, Target target, int count, Supplier<double[]> numbers) {
    UnaryOperator<double[]> place = placer(task.bounds(), target);
    List<ObjectSet.Item> items = new ArrayList<>();
    for (long tries = 0;
        items.size() < count && tries < MOST_TRIES_EACH * Math.max(1000L, count);
        tries++) {
      double[] unit = numbers.get();
      double[] point = place.apply(unit);
      if (task.holds(point)) {
        items.add(new ObjectSet.Item(point, unit[APPEARANCE] * task.lastAppearance(), unit[LUCK]));
      }
    }
    Require.that(
        !items.isEmpty(),
        "target",
        "all of the target lies inside obstacles, so there is nothing to find");
    return new ObjectSet(task, items);
  }

  /**
   * Turns numbers from 0 to 1 into a point. The first picks a part of the target, and the next a
   * place in it.
   */
  private static UnaryOperator<double[]> placer(Space space, Target target) {
    if (target instanceof GaussianMixture mixture) {
      List<Normal> normals =
          mixture.gaussians().stream().map(gaussian -> new Normal(gaussian, 0)).toList();
      double[] sums = sums(mixture.gaussians().stream().mapToDouble(Gaussian::weight));
      return unit -> normals.get(pick(sums, unit[0])).draw(unit, 1);
    }
    if (target instanceof SampleTarget samples) {
      double[][] points = samples.points();
      double[] sums = sums(Arrays.stream(samples.weights()));
      return unit -> points[pick(sums, unit[0])];
    }
    Grid grid =
        target instanceof GridTarget cells
            ? new Grid(space, cells.rows()[0].length, cells.rows().length, 1)
            : Grid.of(
                space,
                space.longestSide()
                    / (target.equals(Target.uniform())
                        ? 1
                        : Math.pow(CELLS, 1.0 / space.dimension())));
    double[] sums =
        sums(
            IntStream.range(0, grid.size())
                .mapToDouble(cell -> target.density(space, grid.centre(cell))));
    return unit -> within(grid, pick(sums, unit[0]), unit);
  }

  /** The point of a cell that the numbers after the first pick out. */
  static double[] within(Grid grid, int cell, double[] unit) {
    double[] point = grid.centre(cell);
    Arrays.setAll(point, axis -> point[axis] + (unit[axis + 1] - 0.5) * grid.width(axis));
    return point;
  }

  private static double[] sums(DoubleStream weights) {
    double[] sums = weights.toArray();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  private static int pick(double[] sums, double share) {
    int found =
        Arrays.binarySearch(sums, Math.max(Double.MIN_VALUE, share * sums[sums.length - 1]));
    return Math.min(sums.length - 1, found < 0 ? -found - 1 : found);
  }
}
