package ergorelay.mission.planning;

import ergorelay.battery.Battery;
import ergorelay.control.Problem;
import ergorelay.mission.Agent;
import ergorelay.mission.Planner;
import ergorelay.mission.ReplayedSortie;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.rotation.Assignment;
import ergorelay.mission.rotation.Landings;
import ergorelay.mission.rotation.TeamChooser;
import ergorelay.solver.FeedbackSolver;
import ergorelay.solver.Progress;
import ergorelay.solver.Replay;
import ergorelay.solver.Solution;
import ergorelay.solver.Solver;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Plans the next horizon of a mission or a simulation: the team, its landings and its paths. */
public final class HorizonPlanner {
  /** If the solver finds no plan for the best team, so many are tried in all. */
  private static final int TEAMS_TRIED = 3;

  private final CoverageState coverage;
  private final SolutionCache cache;
  private final double wallMargin;
  private final Consumer<Progress> steps;
  private final TeamChooser chooser = new TeamChooser();

  /**
   * A planner for one mission.
   *
   * @param wallMargin the metres that a search keeps from the walls. An ergodic plan keeps none,
   *     which could put γ out of reach
   */
  public HorizonPlanner(
      CoverageState coverage, SolutionCache cache, double wallMargin, Consumer<Progress> steps) {
    this.wallMargin = wallMargin;
    this.coverage = coverage;
    this.cache = cache;
    this.steps = steps;
  }

  /** The problem of the team that a mission tries first. */
  public static Problem firstProblem(Scenario scenario) {
    FleetState fleet = FleetState.of(scenario);
    TeamChooser.Choice choice = new TeamChooser().choose(scenario, fleet, 1);
    Require.that(
        !choice.teams().isEmpty(), "agents", "no team can take off: %s", choice.objection());
    List<Assignment> team = new Landings(scenario, fleet, choice.teams().get(0)).promising().get(0);
    return Problems.withCharges(Problems.of(scenario, team, 0), fleet, Battery::followsMotion);
  }

  /**
   * The plan of the first team that has one, or else the first team's failure.
   *
   * @param stage the scenario as it stands now, with only the agents that may fly
   */
  public HorizonPlan plan(Scenario stage, FleetState fleet) {
    TeamChooser.Choice choice = chooser.choose(stage, fleet, TEAMS_TRIED);
    List<HorizonPlan> failed = new ArrayList<>();
    for (List<Agent> team : choice.teams()) {
      List<List<Assignment>> ways = new Landings(stage, fleet, team).promising();
      HorizonPlan best =
          stage.isSearch() ? search(stage, fleet, ways) : cheapest(stage, fleet, ways);
      if (best.canBeFlown()) {
        Solution solution = best.solution().orElseThrow();
        coverage.takePricesFrom(solution);
        chooser.expectPathsLike(solution.trajectories());
        return best;
      }
      failed.add(best);
    }
    return failed.isEmpty() ? HorizonPlan.cannotFly(choice.objection()) : failed.get(0);
  }

  private HorizonPlan cheapest(Scenario stage, FleetState fleet, List<List<Assignment>> ways) {
    return ways.stream()
        .map(team -> HorizonPlan.of(team, solve(stage, fleet, team)))
        .min(
            Comparator.comparing((HorizonPlan plan) -> !plan.canBeFlown())
                .thenComparingDouble(plan -> plan.solution().orElseThrow().cost()))
        .orElseThrow();
  }

  private Solution solve(Scenario stage, FleetState fleet, List<Assignment> team) {
    Map<String, Replay> replays =
        stage.replays().stream()
            .filter(
                sortie ->
                    sortie.horizon() == fleet.horizon() && stage.planner() == Planner.FEEDBACK)
            .collect(Collectors.toMap(ReplayedSortie::agent, ReplayedSortie::replay));
    Solver solver =
        stage.planner() == Planner.FEEDBACK
            ? new FeedbackSolver().withSeed(stage.seed()).withReplays(replays)
            : Problems.optimiser(stage);
    Problem problem = coverage.withMemory(Problems.of(stage, team, fleet.time()));
    Solution free =
        coverage.isBlank()
            ? cache.solve(problem, replays, () -> solver.solve(problem, steps))
            : solver.solve(problem, steps);
    // The rotation has seen to every battery that draws a constant current.
    if (!free.status().hasPlan()
        || team.stream().noneMatch(assignment -> assignment.agent().battery().followsMotion())) {
      return free;
    }
    // Most sorties have charge to spare, and their plan stands.
    Problem limited = Problems.withCharges(problem, fleet, Battery::followsMotion);
    return limited.faults(free.motions()).equals(free.faults())
        ? free
        : solver.solve(limited, steps);
  }

  /** A search takes long to plan, so the first way to land that has a plan is taken. */
  private HorizonPlan search(Scenario stage, FleetState fleet, List<List<Assignment>> ways) {
    Solver solver = coverage.searchSolver(stage, fleet, stage.horizon(), List.of());
    List<HorizonPlan> plans = new ArrayList<>();
    for (List<Assignment> team : ways) {
      Problem problem =
          Problems.withCharges(
              Problems.of(stage, team, fleet.time()), fleet, Battery::followsMotion);
      plans.add(
          HorizonPlan.of(team, solver.solve(Problems.clearOfWalls(problem, wallMargin), steps)));
      if (plans.get(plans.size() - 1).canBeFlown()) {
        return plans.get(plans.size() - 1);
      }
    }
    return plans.get(0);
  }
}
