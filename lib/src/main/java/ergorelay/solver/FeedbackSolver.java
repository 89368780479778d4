package ergorelay.solver;

import ergorelay.control.Flight;
import ergorelay.control.Motion;
import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.feedback.SpectralLaw;
import ergorelay.solver.feedback.WeightSearch;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/**
 * The planner behind the paper's published figures. An agent with regions flies alone, with weights
 * that are replayed or searched for. The others compete: they share their coefficients, and then
 * fly straight to their stations.
 *
 * <p>The law knows nothing of γ, separation, obstacles or speed limits, and has its own number of
 * knots. What it breaks is listed in the solution's faults.
 */
public final class FeedbackSolver implements Solver {
  private final long seed;
  private final Map<String, Replay> replays;

  public FeedbackSolver() {
    this(0, Map.of());
  }

  private FeedbackSolver(long seed, Map<String, Replay> replays) {
    this.seed = seed;
    this.replays = Map.copyOf(replays);
  }

  public FeedbackSolver withSeed(long seed) {
    return new FeedbackSolver(seed, replays);
  }

  /** Flies the named agents from given weights. */
  public FeedbackSolver withReplays(Map<String, Replay> replays) {
    return new FeedbackSolver(seed, replays);
  }

  @Override
  public Solution solve(Problem problem, Consumer<Progress> listener) {
    Require.that(
        !problem.isLeastTime()
            && problem.mixingWeights().isEmpty()
            && problem.flights().stream()
                .allMatch(f -> f.vehicle().isPlain() && f.landing().isPresent()),
        "solver",
        "the feedback law flies single integrators to a station in a fixed time, and has its own search for weights; use another solver");
    Require.that(
        !problem.metric().hasMask(),
        "solver",
        "the feedback law ignores obstacles, so it cannot leave them out of the target; choose another solver, or leave out exclude_obstacles");
    List<Flight> competing =
        problem.flights().stream()
            .filter(f -> f.regions().isEmpty() && !replays.containsKey(f.name()))
            .toList();
    double[][][] shared =
        SpectralLaw.fly(
            new ErgodicMetric(problem.metric().basis(), problem.metric().target()),
            competing.stream().map(Flight::start).toList(),
            SpectralLaw.KNOTS);

    Random random = new Random(seed);
    List<Trajectory> trajectories = new ArrayList<>();
    Map<Integer, Map<String, Double>> found = new HashMap<>();
    for (Flight flight : problem.flights()) {
      if (competing.contains(flight)) {
        double[][] points = shared[competing.indexOf(flight)];
        flyHome(problem.space(), points, flight.landing().orElseThrow());
        trajectories.add(new Trajectory(problem.duration(), points));

        continue;
      }
      Optional<Replay> replay =
          Optional.ofNullable(replays.get(flight.name()))
              .or(
                  () ->
                      WeightSearch.find(
                          problem.metric().basis(),
                          flight,
                          flight.regions().orElseThrow(),
                          random));
      boolean interrupted = Thread.currentThread().isInterrupted();
      if (interrupted || replay.isEmpty()) {
        return new Solution(
            "feedback law",
            problem,
            interrupted ? Status.INTERRUPTED : Status.NO_LANDING,
            List.of(),
            List.of());
      }
      found.put(trajectories.size(), replay.get().weights());
      trajectories.add(flyAlone(problem, flight, replay.get()));
    }
    List<Motion> motions = new ArrayList<>(problem.along(trajectories));
    found.forEach((agent, weights) -> motions.set(agent, motions.get(agent).withWeights(weights)));
    return new Solution("feedback law", problem, Status.STEERED, motions, List.of());
  }

  private static Trajectory flyAlone(Problem problem, Flight flight, Replay replay) {
    Target known = problem.metric().target();
    GaussianMixture mixture =
        known instanceof GaussianMixture all
            ? all
            : flight
                .regions()
                .orElseThrow(
                    () ->
                        new InvalidValueException(
                            "weights", "replayed weights need a target of Gaussians"));
    ErgodicMetric metric =
        new ErgodicMetric(problem.metric().basis(), mixture.withWeights(replay.weights()));
    return new Trajectory(
        problem.duration(), SpectralLaw.fly(metric, List.of(flight.start()), replay.knots())[0]);
  }

  /** Replaces as few last knots as possible by a straight run to the station. */
  private static void flyHome(Space space, double[][] points, double[] station) {
    int last = points.length - 1;
    int turn = last;
    while (turn > 0
        && SpectralLaw.scaledDistance(space, points[turn], station)
            > (last - turn) * SpectralLaw.STRIDE / 2) {
      turn--;
    }
    for (int knot = turn + 1; knot <= last; knot++) {
      points[knot] = Vectors.between(points[turn], station, (double) (knot - turn) / (last - turn));
    }
  }
}
