package ergorelay.mission.planning;

import ergorelay.control.Problem;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.rotation.TeamChooser;
import ergorelay.solver.Progress;
import ergorelay.solver.Solution;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Plans the next horizon of a mission or a simulation: the team, its landings and its paths. */
public final class HorizonPlanner {
  /** If the solver finds no plan for the best team, so many are tried in all. */
  private static final int TEAMS_TRIED = 3;

  private final CoverageState coverage;
  private final SolutionCache cache;
  private final double wallMargin;
  private final Consumer<Progress> steps;
  private final TeamChooser chooser = new TeamChooser();
  private List<Trajectory> lastPaths = List.of();
  private @Nullable Target lastTarget;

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
    return new TeamPlanner(
            scenario,
            fleet,
            new CoverageState(scenario),
            new SolutionCache(),
            List.of(),
            0,
            step -> {})
        .firstProblem(choice.teams().get(0));
  }

  /**
   * The plan of the first team that has one, or else the fastest team's failure.
   *
   * @param stage the scenario as it stands now, with only the agents that may fly
   */
  public HorizonPlan plan(Scenario stage, FleetState fleet) {
    TeamChooser.Choice choice = chooser.choose(stage, fleet, TEAMS_TRIED);
    // A disturbed simulation will replan anyway, so it need not have the very plan that `plan`
    // makes.
    List<Trajectory> earlier =
        fleet.isExact() || !stage.target().equals(lastTarget) ? List.of() : lastPaths;
    List<HorizonPlan> failed = new ArrayList<>();
    for (List<Agent> team : choice.teams()) {
      HorizonPlan best =
          new TeamPlanner(stage, fleet, coverage, cache, earlier, wallMargin, steps).plan(team);
      if (best.canBeFlown()) {
        Solution solution = best.solution().orElseThrow();
        coverage.takePricesFrom(solution);
        chooser.expectPathsLike(solution.trajectories());
        lastPaths = solution.trajectories();
        lastTarget = stage.target();
        return best;
      }
      failed.add(best);
    }
    if (failed.isEmpty()) {
      return HorizonPlan.cannotFly(choice.objection());
    }
    // The fastest team has the most to say of what can be planned.
    HorizonPlan nearest =
        Collections.max(
            failed,
            Comparator.comparingDouble(
                plan -> plan.team().stream().mapToDouble(one -> one.agent().maxSpeed()).sum()));
    return choice.objection().isEmpty() ? nearest : nearest.despite(choice.objection());
  }
}
