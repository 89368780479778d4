package ergorelay.mission;

import ergorelay.mission.rotation.Assignment;
import ergorelay.mission.rotation.Landings;
import ergorelay.mission.rotation.Rotation;
import ergorelay.solver.Progress;
import ergorelay.solver.Solution;
import ergorelay.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** The loop over horizons: choose a team and its landings, solve, and let the batteries run. */
final class MissionPlanner {
  /** If the solver finds no plan for the best team, so many are tried in all. */
  private static final int TEAMS_TRIED = 3;

  private record Attempt(List<Assignment> team, Solution solution) {}

  private final Scenario scenario;
  private final HorizonSolver solver;
  private final Fleet fleet;

  /** The teams still to come of the order last found. */
  private List<int[]> ahead = List.of();

  MissionPlanner(Scenario scenario, Consumer<Progress> steps) {
    this.scenario = scenario;
    fleet = new Fleet(scenario);
    solver = new HorizonSolver(scenario, fleet, steps);
  }

  Mission plan(Consumer<? super Horizon> progress) {
    List<Horizon> horizons = new ArrayList<>();
    for (int index = 0; index < scenario.horizons(); index++) {
      Rotation rotation = new Rotation(scenario.at(index), fleet);
      List<List<Agent>> teams = rotation.teams(orderFrom(index, rotation), TEAMS_TRIED);
      if (teams.isEmpty()) {
        return new Mission(
            scenario,
            horizons,
            Outcome.CANNOT_FLY,
            "horizon " + index + " cannot be flown: " + rotation.objection());
      }
      Attempt attempt = firstWithPlan(teams, index);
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

  /** The order found before, for as long as all goes as it foresaw. */
  private List<int[]> orderFrom(int index, Rotation rotation) {
    if (ahead.isEmpty() || !rotation.canFly(ahead.get(0))) {
      ahead = rotation.order(scenario.horizons() - index).teams();
    }
    return ahead;
  }

  private boolean wasForeseen(List<Sortie> sorties) {
    return !ahead.isEmpty()
        && !scenario.isLeastTime()
        && sorties.stream().noneMatch(sortie -> sortie.agent().battery().followsMotion())
        && Arrays.equals(
            ahead.get(0),
            sorties.stream().map(Sortie::agent).mapToInt(scenario.agents()::indexOf).toArray());
  }

  /** The first team's attempt if none has a plan. */
  private Attempt firstWithPlan(List<List<Agent>> teams, int index) {
    List<Attempt> failed = new ArrayList<>();
    for (List<Agent> team : teams) {
      Attempt best =
          new Landings(scenario.at(index), fleet, team)
              .promising().stream()
                  .map(assigned -> new Attempt(assigned, solver.solve(index, assigned)))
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

  private Horizon fly(int index, double start, Attempt attempt) {
    Solution solution = attempt.solution();
    List<Sortie> sorties = new ArrayList<>();
    for (Assignment assignment : attempt.team()) {
      sorties.add(
          new Sortie(
              assignment, solution.motions().get(sorties.size()), fleet.state(assignment.agent())));
    }
    fleet.advance(sorties);
    solver.remember(solution);
    ahead = wasForeseen(sorties) ? ahead.subList(1, ahead.size()) : List.of();
    return new Horizon(index, sorties, solution, start, fleet.charges());
  }
}
