package ergorelay.search.belief;

import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A Kronecker sequence: points of the unit cube that fill it more evenly than random ones do. Each
 * coordinate steps by the root of its own prime, and wraps round.
 */
final class EvenNumbers implements Supplier<double[]> {
  static final int COORDINATES = 7;

  private static final double[] STEPS =
      IntStream.of(2, 3, 5, 7, 11, 13, 17).mapToDouble(prime -> Math.sqrt(prime) % 1).toArray();

  private final double[] point = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5};

  /** The array is reused. */
  @Override
  public double[] get() {
    for (int i = 0; i < COORDINATES; i++) {
      point[i] += STEPS[i];
      point[i] -= point[i] >= 1 ? 1 : 0;
    }
    return point;
  }
}
