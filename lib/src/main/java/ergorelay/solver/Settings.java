package ergorelay.solver;

import ergorelay.validation.Require;

/** What both optimisers let a user choose. See {@link Optimiser} for each. */
record Settings(int starts, long seed, int iterations, boolean coarseFirst, double timeLimit) {
  static final Settings DEFAULT =
      new Settings(Optimiser.DEFAULT_STARTS, 0, 1000, true, Double.POSITIVE_INFINITY);

  Settings {
    Require.that(
        starts >= 1 && starts <= 1000, "starts", "starts must be from 1 to 1000, not %d", starts);
    Require.positive("iterations", iterations);
    Require.limit("time_limit", timeLimit);
  }
}
