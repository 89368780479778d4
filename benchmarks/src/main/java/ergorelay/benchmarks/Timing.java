package ergorelay.benchmarks;

import ergorelay.solver.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/** A solution, and the median time that it takes. */
record Timing(Solution solution, double seconds) {
  /** Repeats a solve for so many seconds to warm up, and then for half as long to time it. */
  static Timing of(double warmUp, Supplier<Solution> solve) {
    for (long began = System.nanoTime(); since(began) < warmUp; ) {
      once(solve);
    }
    List<Timing> runs = new ArrayList<>();
    for (long began = System.nanoTime(); runs.isEmpty() || since(began) < warmUp / 2; ) {
      runs.add(once(solve));
    }
    runs.sort(Comparator.comparingDouble(Timing::seconds));
    return runs.get(runs.size() / 2);
  }

  static Timing once(Supplier<Solution> solve) {
    long began = System.nanoTime();
    Solution solution = solve.get();
    return new Timing(solution, since(began));
  }

  static double since(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }
}
