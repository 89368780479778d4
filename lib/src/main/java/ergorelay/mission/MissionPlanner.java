package ergorelay.mission;

import ergorelay.solver.FeedbackSolver;
import ergorelay.solver.IpoptSolver;
import ergorelay.solver.Optimiser;
import ergorelay.solver.Progress;
import ergorelay.solver.Replay;
import ergorelay.solver.Solution;
import ergorelay.solver.Solver;
import ergorelay.solver.Status;
import ergorelay.solver.StructuredSolver;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The loop over horizons: choose a team and its landings, solve, and let the batteries run. */
final class MissionPlanner {
  /** If the solver finds no plan for the best team, so many are tried in all. */
  private static final int TEAMS_TRIED = 3;

  private record Task(List<Assignment> team, Map<String, Replay> replays) {}

  private record Attempt(List<Assignment> team, Solution solution) {}

  private final Scenario scenario;
  private final Consumer<Progress> steps;
  private final Fleet fleet;

  /** A rotation soon repeats itself, and the same task has the same solution. */
  private final Map<Task, Solution> solved = new HashMap<>();

  MissionPlanner(Scenario scenario, Consumer<Progress> steps) {
    this.scenario = scenario;
    this.steps = steps;
    fleet = new Fleet(scenario);
  }

  Mission plan(Consumer<Horizon> progress) {
    List<Horizon> horizons = new ArrayList<>();
    for (int index = 0; index < scenario.horizons(); index++) {
      Rotation rotation = new Rotation(scenario, fleet, TEAMS_TRIED);
      if (rotation.teams().isEmpty()) {
        return new Mission(
            scenario,
            horizons,
            Outcome.CANNOT_FLY,
            "horizon " + index + " cannot be flown: " + rotation.objection());
      }
      Attempt attempt = firstWithPlan(rotation.teams(), index);
      if (Thread.currentThread().isInterrupted()) {
        return new Mission(
            scenario, horizons, Outcome.INTERRUPTED, "interrupted in horizon " + index);
      }
      if (!isUsable(attempt.solution())) {
        return new Mission(
            scenario, horizons, Outcome.NO_PLAN, "horizon " + index + ": " + failure(attempt));
      }
      horizons.add(fly(index, index == 0 ? 0 : horizons.get(index - 1).end(), attempt));
      progress.accept(horizons.get(index));
    }
    return new Mission(scenario, horizons, Outcome.COMPLETE, "");
  }

  /** The first team's attempt if none has a plan. */
  private Attempt firstWithPlan(List<List<Agent>> teams, int index) {
    List<Attempt> failed = new ArrayList<>();
    for (List<Agent> team : teams) {
      Attempt best =
          new Landings(scenario, fleet, team)
              .promising().stream()
                  .map(
                      assigned ->
                          new Attempt(
                              assigned,
                              solved.computeIfAbsent(
                                  new Task(assigned, replays(index)), this::solve)))
                  .min(
                      Comparator.comparing((Attempt a) -> !isUsable(a.solution()))
                          .thenComparingDouble(a -> a.solution().cost()))
                  .orElseThrow();
      if (isUsable(best.solution())) {
        return best;
      }
      failed.add(best);
    }
    return failed.get(0);
  }

  private static boolean isUsable(Solution solution) {
    return solution.isFeasible() || solution.status() == Status.STEERED;
  }

  private static String failure(Attempt attempt) {
    List<String> faults = attempt.solution().faults();
    return "the solver found no feasible plan for "
        + Rotation.names(attempt.team().stream().map(Assignment::agent).toList())
        + " (status "
        + attempt.solution().status()
        + ")"
        + (faults.isEmpty() ? "" : ". In the nearest miss " + String.join("; ", faults));
  }

  private Map<String, Replay> replays(int index) {
    return scenario.replays().stream()
        .filter(sortie -> sortie.horizon() == index && scenario.planner() == Planner.FEEDBACK)
        .collect(Collectors.toMap(ReplayedSortie::agent, ReplayedSortie::replay));
  }

  private Solution solve(Task task) {
    Solver solver =
        switch (scenario.planner()) {
          case STRUCTURED -> configured(new StructuredSolver());
          case IPOPT -> configured(new IpoptSolver());
          case FEEDBACK ->
              new FeedbackSolver().withSeed(scenario.seed()).withReplays(task.replays());
        };
    return solver.solve(Problems.of(scenario, task.team()), steps);
  }

  private Solver configured(Optimiser optimiser) {
    return optimiser.withSeed(scenario.seed()).withStarts(scenario.starts());
  }

  private Horizon fly(int index, double start, Attempt attempt) {
    Solution solution = attempt.solution();
    List<Sortie> sorties = new ArrayList<>();
    for (Assignment assignment : attempt.team()) {
      sorties.add(
          new Sortie(
              assignment, solution.motions().get(sorties.size()), fleet.state(assignment.agent())));
    }
    fleet.advance(sorties);
    return new Horizon(index, sorties, solution, start, fleet.charges());
  }
}
