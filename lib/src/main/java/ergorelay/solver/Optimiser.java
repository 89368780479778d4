package ergorelay.solver;

import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.solver.descent.Descent;
import ergorelay.solver.guesses.FirstGuesses;
import java.util.List;
import java.util.function.Consumer;

/**
 * A solver of the optimal control problem. It descends from several visiting orders and keeps the
 * plan of least cost. For one seed the result is the same on any number of cores.
 */
public abstract sealed class Optimiser implements Solver permits StructuredSolver, IpoptSolver {
  public static final int DEFAULT_STARTS = 8;

  private final Settings settings;

  Optimiser(Settings settings) {
    this.settings = settings;
  }

  abstract Optimiser with(Settings settings);

  abstract Descent descent();

  /** Whether a descent may run on the caller's own thread, whose stack may be small. */
  abstract boolean runsInPlace();

  public Optimiser withStarts(int starts) {
    return with(
        new Settings(
            starts,
            settings.seed(),
            settings.iterations(),
            settings.coarseFirst(),
            settings.timeLimit()));
  }

  /** Seeds the first guesses. It is 0 unless given. */
  public Optimiser withSeed(long seed) {
    return with(
        new Settings(
            settings.starts(),
            seed,
            settings.iterations(),
            settings.coarseFirst(),
            settings.timeLimit()));
  }

  /** The most steps of one descent on the problem's own knots. It is 1000 unless given. */
  public Optimiser withIterations(int iterations) {
    return with(
        new Settings(
            settings.starts(),
            settings.seed(),
            iterations,
            settings.coarseFirst(),
            settings.timeLimit()));
  }

  /** Whether descents begin on fewer knots than the problem has. They do unless told otherwise. */
  public Optimiser withCoarseFirst(boolean coarseFirst) {
    return with(
        new Settings(
            settings.starts(),
            settings.seed(),
            settings.iterations(),
            coarseFirst,
            settings.timeLimit()));
  }

  /**
   * The most seconds that a solve may take. It then stops at its next step, with the best plan so
   * far if there is one. There is no limit unless given; with one, results depend on the machine's
   * speed.
   */
  public Optimiser withTimeLimit(double seconds) {
    return with(
        new Settings(
            settings.starts(),
            settings.seed(),
            settings.iterations(),
            settings.coarseFirst(),
            seconds));
  }

  /** The starts that {@link #solve} descends from, each with a path for every flight. */
  public List<List<Trajectory>> guesses(Problem problem) {
    return FirstGuesses.of(problem, settings.starts(), settings.seed());
  }

  @Override
  public Solution solve(Problem problem, Consumer<Progress> listener) {
    return new MultiStart(this, problem, settings, listener).from(guesses(problem));
  }

  /** Descends from one start of the caller's, a path for each flight. */
  public Solution solveFrom(Problem problem, List<Trajectory> start) {
    return new MultiStart(this, problem, settings, progress -> {}).from(List.of(start));
  }
}
