package ergorelay.battery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Finds when a drone's motors run. They show as a step in the voltage well before the drone rises,
 * so the height only vouches for a step, or stands in where there is none.
 */
final class FlightFinder {
  /** Seconds on either side over which a step must hold. */
  private static final double WINDOW = 1;

  private static final double LEAST_STEP_VOLTS = 0.02;

  /** Metres above the log's lowest point that still count as on the ground. */
  private static final double GROUND = 0.15;

  private final Log log;
  private final boolean[] aloft;
  private final double[] height;
  private final int window;
  private final String method;

  FlightFinder(Log log) {
    this.log = log;
    aloft = new boolean[log.rows()];
    double[] z = log.has(Log.Signal.Z) ? log.shared(Log.Signal.Z) : new double[log.rows()];
    double lowest = Arrays.stream(z).min().orElseThrow();
    height = Arrays.stream(z).map(value -> value - lowest).toArray();
    window = (int) Math.max(3, Math.min(log.rows(), WINDOW * log.rows() / log.duration()));
    if (markBySteps()) {
      method = "by the steps in voltage";
    } else if (Arrays.stream(height).anyMatch(value -> value > GROUND)) {
      IntStream.range(0, aloft.length).forEach(row -> aloft[row] = height[row] > GROUND / 3);
      method = "by the height, since the voltage shows no step";
    } else {
      Arrays.fill(aloft, true);
      method = "since no take-off or landing shows";
    }
  }

  boolean isAloft(int row) {
    return aloft[row];
  }

  private boolean markBySteps() {
    double[] volts = log.shared(Log.Signal.VOLTAGE);
    double[] steps = Steps.across(volts, window);
    Arrays.setAll(steps, row -> isNearGround(row) ? steps[row] : 0);
    double largest = Arrays.stream(steps).map(Math::abs).max().orElseThrow();
    // A slow log falls by as much in every window, and that is no step.
    double drift = Math.abs(volts[volts.length - 1] - volts[0]) * window / volts.length;
    if (largest < Math.max(LEAST_STEP_VOLTS, 5 * Steps.noise(volts)) + 2 * drift) {
      return false;
    }
    int since = 0;
    boolean flying = false;
    for (int row = 1; row < steps.length; row++) {
      boolean rises = steps[row] > 0;
      // A rise before any fall ends a flight that began before the log did.
      if (Math.abs(steps[row]) > largest / 2 && (rises == flying || since == 0)) {
        int edge =
            IntStream.range(row, Math.min(steps.length, row + window))
                .boxed()
                .max(Comparator.comparingDouble(i -> rises ? steps[i] : -steps[i]))
                .orElseThrow();
        Arrays.fill(aloft, since, edge, rises);
        flying = !rises;
        since = edge;
        row = edge;
      }
    }
    Arrays.fill(aloft, since, aloft.length, flying);
    return true;
  }

  private boolean isNearGround(int row) {
    return Math.min(
            height[row],
            Math.min(
                height[Math.max(0, row - window)],
                height[Math.min(height.length - 1, row + window)]))
        <= GROUND;
  }

  /** When the drone flew, and how that was found. */
  @Override
  public String toString() {
    List<String> spans = new ArrayList<>();
    int start = 0;
    for (int row = 0; row < aloft.length; row++) {
      start = row > 0 && !aloft[row - 1] ? row : start;
      if (aloft[row] && (row == aloft.length - 1 || !aloft[row + 1])) {
        spans.add(String.format(Locale.ROOT, "%.1f to %.1f s", log.time(start), log.time(row)));
      }
    }
    return (spans.size() > 4
            ? "in " + spans.size() + " flights"
            : "from " + String.join(" and ", spans))
        + ", "
        + method;
  }
}
