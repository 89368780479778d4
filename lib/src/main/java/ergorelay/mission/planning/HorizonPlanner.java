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
import ergorelay.mission.rotation.Rotation;
import ergorelay.mission.rotation.Scheduler;
import ergorelay.mission.rotation.TeamChooser;
import ergorelay.mission.rotation.Timetable;
import ergorelay.solver.FeedbackSolver;
import ergorelay.solver.Progress;
import ergorelay.solver.Replay;
import ergorelay.solver.Solution;
import ergorelay.solver.Solver;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Plans the next horizon of a mission or a simulation: the team, its landings and its paths. */
public final class HorizonPlanner {
  /** If the solver finds no plan for the best team, so many are tried in all. */
  private static final int TEAMS_TRIED = 3;

  /** If a timetable has no plan, one with so many times the slack is tried. */
  private static final double MORE_SLACK = 3;

  /**
   * Least time for agents that take turns is searched for from the first multiple of the bare job,
   * in steps of the second.
   */
  private static final double FIRST_LENGTH = 1.05;

  private static final double LONGER = 1.25;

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
    Timetable times =
        Scheduler.timetable(scenario, fleet, team, scenario.horizon(), 1)
            .orElseThrow(
                () -> new InvalidValueException("mission.horizon", noTime(scenario, team)));
    return limited(
        Problems.clearOfParked(Problems.of(scenario, team, times), fleet), scenario, fleet, times);
  }

  /**
   * The plan of the first team that has one, or else the fastest team's failure.
   *
   * @param stage the scenario as it stands now, with only the agents that may fly
   */
  public HorizonPlan plan(Scenario stage, FleetState fleet) {
    TeamChooser.Choice choice = chooser.choose(stage, fleet, TEAMS_TRIED);
    List<HorizonPlan> failed = new ArrayList<>();
    for (List<Agent> team : choice.teams()) {
      List<List<Assignment>> ways = new Landings(stage, fleet, team).promising();
      // A search takes long to plan, so the first way to land that has a plan is taken.
      HorizonPlan best =
          stage.isSearch()
              ? first(ways, way -> timed(stage, fleet, way))
              : cheapest(stage, fleet, ways);
      if (best.canBeFlown()) {
        Solution solution = best.solution().orElseThrow();
        coverage.takePricesFrom(solution);
        chooser.expectPathsLike(solution.trajectories());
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

  private HorizonPlan cheapest(Scenario stage, FleetState fleet, List<List<Assignment>> ways) {
    return ways.stream()
        .map(team -> timed(stage, fleet, team))
        .min(
            Comparator.comparing((HorizonPlan plan) -> !plan.canBeFlown())
                .thenComparingDouble(
                    plan -> plan.solution().map(Solution::cost).orElse(Double.POSITIVE_INFINITY)))
        .orElseThrow();
  }

  /** The first plan that can be flown, or else the first failure. */
  private static <T> HorizonPlan first(List<T> options, Function<T, HorizonPlan> planner) {
    List<HorizonPlan> plans = new ArrayList<>();
    for (T option : options) {
      plans.add(planner.apply(option));
      if (plans.get(plans.size() - 1).canBeFlown()) {
        return plans.get(plans.size() - 1);
      }
    }
    return plans.get(0);
  }

  /** Plans one way to land, on the tightest timetable that has a plan. */
  private HorizonPlan timed(Scenario stage, FleetState fleet, List<Assignment> team) {
    List<Timetable> timetables =
        DoubleStream.of(1, MORE_SLACK)
            .mapToObj(slack -> Scheduler.timetable(stage, fleet, team, stage.horizon(), slack))
            .flatMap(Optional::stream)
            .distinct()
            .toList();
    if (timetables.isEmpty()) {
      return HorizonPlan.cannotFly(noTime(stage, team));
    }
    if (stage.isLeastTime() && timetables.get(0).isStaggered()) {
      timetables = Stream.concat(shorter(stage, fleet, team), timetables.stream()).toList();
    }
    return first(
        timetables,
        times -> {
          Problem problem = Problems.clearOfParked(Problems.of(stage, team, times), fleet);
          return HorizonPlan.of(
              team,
              times.start(),
              stage.isSearch()
                  ? search(stage, fleet, problem, times)
                  : solve(stage, fleet, problem, times));
        });
  }

  /**
   * Turns last so many seconds and cannot shrink with a free duration. So fixed durations are
   * tried, from that of agents that need not keep apart.
   */
  private Stream<Timetable> shorter(Scenario stage, FleetState fleet, List<Assignment> team) {
    Timetable whole =
        Timetable.together(team.size(), fleet.time(), stage.horizon(), stage.intervals());
    Solution bare = solve(stage, fleet, Problems.of(stage, team, whole).withSeparation(0), whole);
    return !bare.isFeasible()
        ? Stream.empty()
        : DoubleStream.iterate(
                FIRST_LENGTH * bare.duration(),
                seconds -> seconds < stage.horizon(),
                seconds -> LONGER * seconds)
            .mapToObj(seconds -> Scheduler.timetable(stage, fleet, team, seconds, 1))
            .flatMap(Optional::stream);
  }

  private static String noTime(Scenario stage, List<Assignment> team) {
    return String.format(
        Locale.ROOT,
        "%s would take turns on stations closer than mission.separation = %.3g m, which leaves no time to fly in mission.horizon",
        Rotation.names(team.stream().map(Assignment::agent).toList()),
        stage.separation());
  }

  private Solution solve(Scenario stage, FleetState fleet, Problem posed, Timetable times) {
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
    Problem problem = coverage.withMemory(posed);
    Solution free =
        coverage.isBlank()
            ? cache.solve(problem, replays, () -> solver.solve(problem, steps))
            : solver.solve(problem, steps);
    if (!free.status().hasPlan()) {
      return free;
    }
    // Most sorties have charge to spare and nobody in their way, and their plan stands.
    Problem limited = limited(problem, stage, fleet, times);
    boolean same =
        limited.traffic().isEmpty()
            && limited.flights().stream().allMatch(flight -> flight.charge().isEmpty());
    return same || limited.faults(free.motions()).equals(free.faults())
        ? free
        : solver.solve(limited, steps);
  }

  private Solution search(Scenario stage, FleetState fleet, Problem problem, Timetable times) {
    return coverage
        .searchSolver(stage, times.start(), times.duration(), List.of())
        .solve(Problems.clearOfWalls(limited(problem, stage, fleet, times), wallMargin), steps);
  }

  /**
   * With earlier sorties, and the charges. The timetable has seen to every battery that draws a
   * constant current.
   */
  private static Problem limited(
      Problem problem, Scenario stage, FleetState fleet, Timetable times) {
    return Problems.withCharges(
        Problems.clearOfTraffic(problem, fleet, times.start()),
        stage,
        fleet,
        times.start(),
        Battery::followsMotion);
  }
}
