package ergorelay.search.belief;

import ergorelay.ergodic.TimedPath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What is to be gained from one stretch of searching, as time windows on a grid. In a window, a
 * cell is worth its prior times the chance of having been missed. Threads may share it.
 *
 * @param prior each cell's share of the objects
 * @param objects a sample from the windows, on which paths are scored exactly
 * @param worth what detecting each of those gains
 * @param nearMisses the same for a wider sensor, if later sorties will have to search what this one
 *     leaves
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record Demand(
    SearchTask task,
    Grid grid,
    float[] prior,
    List<Window> windows,
    double start,
    ObjectSet objects,
    double[] worth,
    Optional<ObjectSet> nearMisses) {
  /** What it costs to leave an object just beside a path, as a share of its worth. */
  private static final double FRINGE_COST = 0.75;

  /**
   * What is seen between two times counts with a weight.
   *
   * @param from seconds after the start, as is the other
   * @param missed for each cell, the chance that earlier searching has missed what counts here
   */
  public record Window(double weight, double from, double to, float[] missed) {}

  /**
   * Whether objects come and go. If not, the windows all hold the same ones, and reward finding
   * them early.
   */
  public boolean renews() {
    return task.lastAppearance() > 0;
  }

  /**
   * How well some paths do.
   *
   * @param share of the objects at stake, those that they detect
   */
  public record Score(double gain, double share) {}

  /** For paths whose times count from the start. */
  public Score score(List<TimedPath> paths) {
    List<TimedPath> timed =
        paths.stream()
            .map(own -> new TimedPath(own.agent(), start + own.start(), own.path()))
            .toList();
    double[] times = objects.detectionTimes(timed);
    double score = 0;
    for (int i = 0; i < times.length; i++) {
      if (renews()) {
        score += Double.isFinite(times[i]) ? worth[i] : 0;
      } else {
        for (Window window : windows) {
          score += times[i] - start <= window.to() ? window.weight() * worth[i] : 0;
        }
      }
    }
    // Any path with no overlap gains as much, but one that leaves thin strips makes later sorties
    // wasteful.
    double[] nearly = nearMisses.map(wider -> wider.detectionTimes(timed)).orElse(times);
    for (int i = 0; i < times.length; i++) {
      score -=
          Double.isFinite(nearly[i]) && Double.isInfinite(times[i]) ? FRINGE_COST * worth[i] : 0;
    }
    return new Score(
        score, (double) Arrays.stream(times).filter(Double::isFinite).count() / times.length);
  }

  /** The same on cells twice as wide. */
  public Demand coarsened() {
    Grid wider = grid.halved();
    float[] sums = new float[wider.size()];
    for (int cell = 0; cell < prior.length; cell++) {
      sums[grid.parent(cell, wider)] += prior[cell];
    }
    List<Window> averaged = new ArrayList<>();
    for (Window window : windows) {
      float[] missed = new float[sums.length];
      for (int cell = 0; cell < prior.length; cell++) {
        int parent = grid.parent(cell, wider);
        missed[parent] += prior[cell] > 0 ? window.missed()[cell] * prior[cell] / sums[parent] : 0;
      }
      averaged.add(new Window(window.weight(), window.from(), window.to(), missed));
    }
    return new Demand(task, wider, sums, averaged, start, objects, worth, nearMisses);
  }

  /** Each cell's worth, over all windows. */
  public float[] values() {
    float[] values = new float[prior.length];
    for (Window window : windows) {
      for (int cell = 0; cell < values.length; cell++) {
        values[cell] += (float) window.weight() * prior[cell] * window.missed()[cell];
      }
    }
    return values;
  }
}
