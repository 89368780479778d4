package ergorelay.solver;

import ergorelay.control.Flight;
import ergorelay.control.MixingWeights;
import ergorelay.control.Motion;
import ergorelay.control.Problem;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.Trajectory;
import ergorelay.solver.descent.Descent;
import ergorelay.solver.descent.Descent.Result;
import ergorelay.solver.guesses.Meshing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Multi-start with mesh refinement. Every first guess is descended on a coarse mesh, where steps
 * are cheap; only the most promising go on to finer meshes, and at last to the problem's own.
 */
final class MultiStart {
  /**
   * The coarsest mesh has at least this many intervals, and enough to resolve the highest
   * frequency.
   */
  private static final int COARSEST = 40;

  private static final int INTERVALS_PER_FREQUENCY = 5;

  /** The greatest ratio of one number of knots to the one before. */
  private static final double REFINEMENT = 8;

  /** The most starts that are refined, and how far their relative cost may be above the best. */
  private static final int FINALISTS = 3;

  private static final double FINALIST_COST_GAP = 0.05;

  /**
   * Number of starts retried on the full mesh when no coarse start is feasible. Among balls alone,
   * whose gaps a coarse mesh closes, all are.
   */
  private static final int FULL_MESH_RETRIES = 2;

  /**
   * Among walls, so many starts go on from their trials, and then as many more if none has a plan.
   */
  private static final int PROMISING = 2;

  /** A trial is ranked by its cost, raised by this share for each tolerance of violation. */
  private static final double PENALTY = 5e-4;

  /** How far a descent is taken. */
  private enum Stage {
    /**
     * Among walls a poor start uses up any limit, so only the most promising get more than this.
     */
    TRIAL(10),
    /** For the better half. */
    SECOND_TRIAL(25),
    /** On a mesh that is not the last, which only has to rank the starts. */
    ROUGH(200),
    FINAL(Integer.MAX_VALUE);

    final int mostSteps;

    Stage(int mostSteps) {
      this.mostSteps = mostSteps;
    }
  }

  /** One first guess and what has become of it. */
  private record Run(int start, Result result, double cost, List<Progress> history) {
    boolean hasPlan() {
      return result.status().hasPlan();
    }
  }

  private static final Comparator<Run> BEST_FIRST =
      Comparator.comparing((Run run) -> !run.hasPlan())
          .thenComparingDouble(run -> run.hasPlan() ? run.cost() : run.result().violation());

  private final String name;
  private final Problem problem;
  private final Descent descent;
  private final boolean inPlace;
  private final boolean walled;

  /** Whether a descent can go on from where it stopped. IPOPT would lose its multipliers. */
  private final boolean resumes;

  private final Meshing meshing;
  private final Settings settings;
  private final long began = System.nanoTime();
  private boolean listenerFailed;
  private final Consumer<Progress> listener;

  MultiStart(Optimiser optimiser, Problem problem, Settings settings, Consumer<Progress> listener) {
    name = optimiser.toString();
    inPlace = optimiser.runsInPlace();
    this.problem = problem;
    walled = !problem.walls().isEmpty();
    resumes = optimiser instanceof StructuredSolver;
    meshing = new Meshing(problem);
    descent = optimiser.descent();
    this.settings = settings;
    this.listener = listener;
  }

  Solution from(List<List<Trajectory>> guesses) {
    List<Integer> meshes = meshes(guesses);
    List<Integer> starts = IntStream.range(0, guesses.size()).boxed().toList();
    List<Run> finished = new ArrayList<>();
    if (meshes.size() > 1) {
      List<Run> rough = rough(guesses, meshes.get(0));
      finished.addAll(all(finalists(rough), run -> refine(run, meshes)));
      starts =
          rough.stream()
              .sorted(BEST_FIRST)
              .map(Run::start)
              .limit(problem.obstacles().isEmpty() || walled ? FULL_MESH_RETRIES : rough.size())
              .toList();
    }
    if (finished.stream().noneMatch(Run::hasPlan)) {
      finished.addAll(
          all(starts, start -> begin(start, guesses.get(start), problem.intervals(), Stage.FINAL)));
    }
    if (Thread.currentThread().isInterrupted()) {
      return new Solution(name, problem, Status.INTERRUPTED, List.of(), List.of());
    }
    Run best = Collections.min(finished, BEST_FIRST);
    return new Solution(
        name,
        problem,
        best.result().status(),
        best.result().motions(),
        best.history(),
        best.result().gammaPrice());
  }

  /** Descends every guess far enough to rank it. */
  private List<Run> rough(List<List<Trajectory>> guesses, int intervals) {
    List<Integer> starts = IntStream.range(0, guesses.size()).boxed().toList();
    if (!walled || !resumes || guesses.size() <= PROMISING) {
      return all(starts, start -> begin(start, guesses.get(start), intervals, Stage.ROUGH));
    }
    List<Run> ranked =
        new ArrayList<>(
            all(starts, start -> begin(start, guesses.get(start), intervals, Stage.TRIAL)));
    ranked.sort(Comparator.comparingDouble(this::penalisedCost));
    List<Run> better = ranked.subList(0, ranked.size() / 2);
    Collections.copy(better, further(better, intervals, Stage.SECOND_TRIAL));
    better.sort(Comparator.comparingDouble(this::penalisedCost));
    List<Run> runs = new ArrayList<>();
    for (int i = 0; i < ranked.size() && runs.stream().noneMatch(Run::hasPlan); i += PROMISING) {
      runs.addAll(
          further(
              ranked.subList(i, Math.min(ranked.size(), i + PROMISING)), intervals, Stage.ROUGH));
    }
    return runs;
  }

  /** Takes those runs further that have not converged. An interrupt leaves them as they are. */
  private List<Run> further(List<Run> runs, int intervals, Stage stage) {
    return Parallel.map(
            runs,
            run ->
                run.result().status() == Status.OPTIMAL ? run : resume(run, intervals, true, stage))
        .orElse(runs);
  }

  /** About what an unfinished run would cost once it met its constraints. */
  private double penalisedCost(Run run) {
    double size = run.cost() + problem.mixingWeights().map(MixingWeights::reward).orElse(0.0);
    return run.cost() + Math.abs(size) * PENALTY * run.result().violation();
  }

  /** Numbers of intervals in even ratios, ending with the problem's. */
  private List<Integer> meshes(List<List<Trajectory>> guesses) {
    int resolved =
        Math.max(COARSEST, INTERVALS_PER_FREQUENCY * (problem.metric().basis().frequencies() + 1));
    boolean ranked = walled && settings.coarseFirst();
    int coarsest =
        ranked
            ? guesses.stream().mapToInt(meshing::intervalsFor).reduce(resolved, Math::max)
            : resolved;
    if (ranked && problem.intervals() < 1.5 * coarsest && guesses.size() > 1) {
      return List.of(problem.intervals(), problem.intervals());
    }
    double ratio = (double) problem.intervals() / coarsest;
    if (!settings.coarseFirst() || ratio < 1.5) {
      return List.of(problem.intervals());
    }
    int refinements = (int) Math.ceil(Math.log(ratio) / Math.log(REFINEMENT));
    return IntStream.rangeClosed(0, refinements)
        .mapToObj(i -> (int) Math.round(coarsest * Math.pow(ratio, (double) i / refinements)))
        .toList();
  }

  private List<Run> finalists(List<Run> rough) {
    List<Run> chosen = new ArrayList<>();
    for (Run run : rough.stream().sorted(BEST_FIRST).toList()) {
      if (chosen.isEmpty()) {
        chosen.add(run);
      } else if (run.hasPlan() && chosen.size() < FINALISTS) {
        double scale =
            Math.abs(
                chosen.get(0).cost()
                    + problem.mixingWeights().map(MixingWeights::reward).orElse(0.0));
        // Costs that all but agree belong to one optimum, or to its mirror image.
        boolean another = run.cost() - chosen.get(chosen.size() - 1).cost() > 1e-3 * scale;
        if (another && run.cost() - chosen.get(0).cost() <= FINALIST_COST_GAP * scale) {
          chosen.add(run);
        }
      }
    }
    return chosen;
  }

  private Run begin(int start, List<Trajectory> guess, int intervals, Stage stage) {
    Problem mesh = problem.onMesh(intervals);
    List<Trajectory> paths = new ArrayList<>();
    for (Trajectory path : guess) {
      Flight flight = problem.flights().get(Math.min(paths.size(), problem.flights().size() - 1));
      double duration =
          problem.isLeastTime()
              ? Math.min(problem.duration(), guess.get(0).duration())
              : mesh.duration(flight);
      int legs = mesh.span(flight).legs();
      paths.add(
          roundWalls(path, duration, legs)
              .orElseGet(
                  () ->
                      Trajectory.sample(
                          duration, legs + 1, time -> path.at(time / duration * path.duration()))));
    }
    return descend(start, mesh, mesh.along(paths), Optional.empty(), List.of(), stage);
  }

  /** Empty where there are no walls, or too few legs to go round them. */
  private Optional<Trajectory> roundWalls(Trajectory path, double duration, int legs) {
    return walled ? meshing.onLegs(path, duration, legs) : Optional.empty();
  }

  private Run refine(Run rough, List<Integer> meshes) {
    Run run = rough;
    for (int intervals : meshes.subList(1, meshes.size())) {
      Stage stage = intervals < problem.intervals() ? Stage.ROUGH : Stage.FINAL;
      run = resume(run, intervals, run.hasPlan(), stage);
    }
    return run;
  }

  /** Goes on from where a run ended, and if it is warm with its multipliers too. */
  private Run resume(Run run, int intervals, boolean warm, Stage stage) {
    return descend(
        run.start(),
        problem.onMesh(intervals),
        run.result().motions(),
        warm ? Optional.of(run.result()) : Optional.empty(),
        run.history(),
        stage);
  }

  private Run descend(
      int start,
      Problem mesh,
      List<Motion> guess,
      Optional<Result> coarser,
      List<Progress> earlier,
      Stage stage) {
    List<Progress> history = new ArrayList<>(earlier);
    Transcription program = mesh.transcribe(guess);
    for (int i = 0; i < guess.size(); i++) {
      int agent = i;
      Trajectory path = guess.get(agent).trajectory();
      int legs = mesh.span(mesh.flights().get(agent)).legs();
      if (legs != path.knots() - 1) {
        roundWalls(path, path.duration(), legs)
            .ifPresent(clear -> program.startAlong(agent, clear));
      }
    }
    Result result =
        descent.run(
            program,
            coarser,
            stage != Stage.FINAL,
            Math.min(stage.mostSteps, settings.iterations()),
            new Descent.Observer() {
              @Override
              public void step(double cost, double violation) {
                Progress progress =
                    new Progress(start, mesh.intervals() + 1, history.size() + 1, cost, violation);
                history.add(progress);
                report(progress);
              }

              @Override
              public boolean isOutOfTime() {
                return System.nanoTime() - began > 1e9 * settings.timeLimit();
              }
            });
    return new Run(start, result, mesh.cost(result.motions()), history);
  }

  private synchronized void report(Progress progress) {
    if (listenerFailed) {
      return; // The other descents are about to be stopped.
    }
    listenerFailed = true;
    listener.accept(progress);
    listenerFailed = false;
  }

  private <A> List<Run> all(List<A> inputs, Function<A, Run> job) {
    // Starting a thread takes as long as a replan does.
    return inPlace && inputs.size() == 1
        ? List.of(job.apply(inputs.get(0)))
        : Parallel.map(inputs, job).orElse(List.of());
  }
}
