package ergorelay.mission;

import ergorelay.mission.rotation.Assignment;
import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.FeedbackSolver;
import ergorelay.solver.IpoptSolver;
import ergorelay.solver.Optimiser;
import ergorelay.solver.Progress;
import ergorelay.solver.Replay;
import ergorelay.solver.Solution;
import ergorelay.solver.Solver;
import ergorelay.solver.StructuredSolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Solves one horizon for a team, and keeps what later horizons can use: solutions, and the memory
 * of coverage.
 */
final class HorizonSolver {
  private static final int MOST_KEPT = 200;

  private record Task(Scenario stage, List<Assignment> team, Map<String, Replay> replays) {}

  private final Scenario scenario;
  private final Fleet fleet;
  private final Consumer<Progress> steps;

  /** A rotation soon repeats itself, and without memory the same task has the same solution. */
  private final Map<Task, Solution> solved = new LinkedHashMap<>();

  private double[] surplus;

  /** Of the memory; 0 until a horizon has set it. */
  private double price;

  HorizonSolver(Scenario scenario, Fleet fleet, Consumer<Progress> steps) {
    this.scenario = scenario;
    this.fleet = fleet;
    this.steps = steps;
    surplus = new double[scenario.metric().basis().size()];
  }

  Solution solve(int index, List<Assignment> team) {
    Task task = new Task(scenario.at(index), team, replays(index));
    Solver solver = solver(task.replays());
    Problem problem = Problems.of(task.stage(), team).withMemory(surplus, price);
    Solution free =
        scenario.memory().isPresent()
            ? solver.solve(problem, steps)
            : solved.computeIfAbsent(task, key -> solver.solve(problem, steps));
    if (solved.size() > MOST_KEPT) {
      solved.remove(solved.keySet().iterator().next());
    }
    if (!free.status().hasPlan()
        || team.stream().noneMatch(assignment -> assignment.agent().battery().followsMotion())) {
      return free;
    }
    // Most sorties have charge to spare, and their plan stands.
    Problem limited = Problems.withCharges(problem, team, fleet);
    return limited.faults(free.motions()).equals(free.faults())
        ? free
        : solver.solve(limited, steps);
  }

  /** Takes note of the solution that is flown. */
  void remember(Solution flown) {
    scenario
        .memory()
        .ifPresent(
            memory -> {
              ErgodicMetric metric = flown.problem().metric();
              surplus =
                  memory.after(
                      surplus,
                      Vectors.minus(
                          metric.basis().coefficients(flown.trajectories()),
                          metric.targetCoefficients()));
              price = price > 0 ? price : memory.price(flown);
            });
  }

  private Map<String, Replay> replays(int index) {
    return scenario.replays().stream()
        .filter(sortie -> sortie.horizon() == index && scenario.planner() == Planner.FEEDBACK)
        .collect(Collectors.toMap(ReplayedSortie::agent, ReplayedSortie::replay));
  }

  private Solver solver(Map<String, Replay> replays) {
    return switch (scenario.planner()) {
      case STRUCTURED -> configured(new StructuredSolver());
      case IPOPT -> configured(new IpoptSolver());
      case FEEDBACK -> new FeedbackSolver().withSeed(scenario.seed()).withReplays(replays);
    };
  }

  private Solver configured(Optimiser optimiser) {
    return optimiser.withSeed(scenario.seed()).withStarts(scenario.starts());
  }
}
