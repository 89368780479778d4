package ergorelay.solver;

import java.util.Locale;
import java.util.function.Consumer;

/**
 * Where a descent stands after one step.
 *
 * @param start which first guess it came from, counted from 0
 * @param knots how many it works on; early steps use fewer than the problem has
 * @param step counted from 1, over all numbers of knots
 * @param cost what is being minimised, which in a search is minus its gain; with optimised weights,
 *     plus the full reward
 * @param violation the worst constraint's, as a multiple of what is tolerated
 */
public record Progress(int start, int knots, int step, double cost, double violation) {
  /** A listener that passes on one step in so many seconds, so that a short solve stays silent. */
  public static Consumer<Progress> every(double seconds, Consumer<Progress> listener) {
    long[] last = {System.nanoTime()};
    return progress -> {
      if (System.nanoTime() - last[0] >= seconds * 1e9) {
        last[0] = System.nanoTime();
        listener.accept(progress);
      }
    };
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "start %d, step %d on %d knots: cost %.4g, violation %.2g",
        start,
        step,
        knots,
        cost,
        violation);
  }
}
