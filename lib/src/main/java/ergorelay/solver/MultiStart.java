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

  /** How far a descent is taken. */
  private enum Stage {
    /**
     * Among walls a poor start uses up any limit, so only the most promising get more than this.
     */
    TRIAL(50),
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
    boolean trials = walled && guesses.size() > FINALISTS;
    List<Run> runs =
        new ArrayList<>(
            all(
                IntStream.range(0, guesses.size()).boxed().toList(),
                start ->
                    begin(
                        start, guesses.get(start), intervals, trials ? Stage.TRIAL : Stage.ROUGH)));
    double best =
        runs.stream().filter(Run::hasPlan).mapToDouble(Run::cost).min().orElse(Double.MAX_VALUE);
    List<Run> promising =
        runs.stream()
            .filter(run -> trials && run.result().status() == Status.ITERATION_LIMIT)
            .filter(run -> run.cost() < best)
            .sorted(BEST_FIRST)
            .limit(FINALISTS)
            .toList();
    for (Run run : all(promising, run -> resume(run, intervals, true, Stage.ROUGH))) {
      runs.set(run.start(), run);
    }
    return runs;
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
