package ergorelay.solver;

import ergorelay.control.Problem;
import ergorelay.control.Transcription;
import ergorelay.ergodic.Trajectory;
import ergorelay.solver.AugmentedLagrangian.Outcome;
import ergorelay.validation.Require;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The default solver. It descends from several visiting orders in parallel and keeps the plan of
 * least effort. For one seed the result is the same on any number of cores.
 */
public final class StructuredSolver implements Solver {
  public static final int DEFAULT_STARTS = 8;

  private static final Comparator<Outcome> BEST_FIRST =
      Comparator.comparing((Outcome outcome) -> !outcome.status().hasPlan())
          .thenComparingDouble(
              outcome -> outcome.status().hasPlan() ? outcome.cost() : outcome.violation());

  private final int starts;
  private final long seed;
  private final int mostIterations;

  /** Eight starts, seed 0, and at most 1000 Newton steps from each start. */
  public StructuredSolver() {
    this(DEFAULT_STARTS, 0, 1000);
  }

  private StructuredSolver(int starts, long seed, int mostIterations) {
    Require.that(
        starts >= 1 && starts <= 1000, "starts", "starts must be from 1 to 1000, not %d", starts);
    Require.positive("iterations", mostIterations);
    this.starts = starts;
    this.seed = seed;
    this.mostIterations = mostIterations;
  }

  public StructuredSolver withStarts(int starts) {
    return new StructuredSolver(starts, seed, mostIterations);
  }

  public StructuredSolver withSeed(long seed) {
    return new StructuredSolver(starts, seed, mostIterations);
  }

  /** The most Newton steps from each start. */
  public StructuredSolver withIterations(int mostIterations) {
    return new StructuredSolver(starts, seed, mostIterations);
  }

  @Override
  public Solution solve(Problem problem) {
    return bestFrom(problem, Starts.of(problem, starts, seed));
  }

  /** Descends from one start of the caller's, a trajectory for each flight. */
  public Solution solveFrom(Problem problem, List<Trajectory> start) {
    Require.that(
        start.size() == problem.flights().size(),
        "start",
        "a start needs one trajectory for each flight");
    return bestFrom(problem, List.of(start));
  }

  private Solution bestFrom(Problem problem, List<List<Trajectory>> guesses) {
    Transcription program = problem.transcribe();
    return Parallel.map(
            guesses,
            guess -> new AugmentedLagrangian(program, program.variables(guess)).run(mostIterations))
        .map(outcomes -> Collections.min(outcomes, BEST_FIRST))
        .map(best -> new Solution(problem, best.status(), best.trajectories(), best.iterations()))
        .orElseGet(() -> new Solution(problem, Status.INTERRUPTED, List.of(), 0));
  }
}
