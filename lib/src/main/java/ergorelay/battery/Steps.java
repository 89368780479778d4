package ergorelay.battery;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** What the sudden changes in a log tell. */
final class Steps {
  private Steps() {}

  /** The standard deviation of the noise from row to row. Steps and drift do not count. */
  static double noise(double[] values) {
    return 1.05
        * new Median()
            .evaluate(
                IntStream.range(1, values.length)
                    .mapToDouble(row -> Math.abs(values[row] - values[row - 1]))
                    .toArray());
  }

  /** For each row, the mean of so many from it on, less the mean of as many before it. */
  static double[] across(double[] values, int window) {
    double[] sums = new double[values.length + 1];
    for (int row = 0; row < values.length; row++) {
      sums[row + 1] = sums[row] + values[row] - values[0];
    }
    double[] steps = new double[values.length];
    for (int row = 1; row < values.length; row++) {
      int from = Math.max(0, row - window);
      int to = Math.min(values.length, row + window);
      steps[row] = (sums[to] - sums[row]) / (to - row) - (sums[row] - sums[from]) / (row - from);
    }
    return steps;
  }

  /** Ohms, from how the voltage answers changes of current within two rows. Empty if none shows. */
  static OptionalDouble resistance(List<Log> logs) {
    double along = 0;
    double squares = 0;
    for (Log log : logs) {
      double[] volts = log.shared(Log.Signal.VOLTAGE);
      double[] amperes = log.shared(Log.Signal.CURRENT);
      double least = 0.05 * Arrays.stream(amperes).map(Math::abs).max().orElseThrow();
      for (int row = 2; row < volts.length; row++) {
        double change = amperes[row] - amperes[row - 2];
        if (Math.abs(change) > least) {
          along -= change * (volts[row] - volts[row - 2]);
          squares += change * change;
        }
      }
    }
    return along > 0 ? OptionalDouble.of(along / squares) : OptionalDouble.empty();
  }
}
