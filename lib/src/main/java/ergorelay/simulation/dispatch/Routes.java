package ergorelay.simulation.dispatch;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.AgentState;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.FleetState;
import ergorelay.mission.planning.CoverageState;
import ergorelay.mission.planning.Problems;
import ergorelay.solver.Optimiser;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Solves for the routes of the agents aloft. A new route starts from the point of the old one that
 * an agent is steering for, so the margins of one plan carry over to the next.
 */
public final class Routes {
  /** A descent from the old routes that takes more steps than this is given up. */
  private static final int MOST_WARM_STEPS = 150;

  private static final int COLD_STARTS = 3;

  private static final Optimiser WARM =
      new StructuredSolver().withCoarseFirst(false).withIterations(MOST_WARM_STEPS);

  /**
   * A routine replan takes the first number of steps, or the second if it presses on a constraint.
   */
  private static final int ROUTINE_STEPS = 2;

  private static final int PRESSED_STEPS = 25;

  private final Scenario stage;
  private final CoverageState coverage;

  Routes(Scenario stage, CoverageState coverage) {
    this.stage = stage;
    this.coverage = coverage;
  }

  Scenario stage() {
    return stage;
  }

  /** Seconds between knots. */
  double step() {
    return stage.horizon() / stage.intervals();
  }

  int legsLeft(FleetState fleet) {
    return stage.intervals() - fleet.knot();
  }

  /** So many legs of an agent's route, from now. */
  Trajectory ahead(FleetState fleet, AgentState agent, int legs) {
    return agent.route().orElseThrow().between(fleet.time(), fleet.time() + legs * step());
  }

  /** The point of its route that an agent is steering for. */
  static double[] setpoint(FleetState fleet, AgentState agent) {
    TimedPath route = agent.route().orElseThrow();
    return route.path().point(route.knotAt(fleet.time()));
  }

  /** Whether an agent is where its route has it, to within rounding. */
  boolean isOnRoute(FleetState fleet, AgentState agent) {
    return Vectors.distance(agent.position(), setpoint(fleet, agent))
        < 1e-9 * stage.space().longestSide();
  }

  /**
   * Improves the routes to the end of the horizon. If that fails, they stay as they are.
   *
   * @param observer shown the problem and its start
   */
  FleetState improve(FleetState fleet, BiConsumer<Problem, List<Trajectory>> observer) {
    List<AgentState> team = fleet.aloft();
    List<Trajectory> old =
        team.stream().map(agent -> ahead(fleet, agent, legsLeft(fleet))).toList();
    Problem problem = coverage.remainingProblem(between(team, old));
    observer.accept(problem, old);
    return adopt(fleet, replan(problem, old)).orElse(fleet);
  }

  /** It must be quick rather than finished: the next goes on where this one stops. */
  public static Solution replan(Problem problem, List<Trajectory> old) {
    Solution quick = WARM.withIterations(ROUTINE_STEPS).solveFrom(problem, old);
    return quick.isFeasible() ? quick : WARM.withIterations(PRESSED_STEPS).solveFrom(problem, old);
  }

  /**
   * Routes that search, between the ends of some guesses.
   *
   * @param afresh whether other first guesses are tried even if these lead to a plan
   */
  Solution search(
      FleetState fleet, List<AgentState> team, List<Trajectory> guesses, boolean afresh) {
    if (stage.isSearch()) {
      return coverage
          .searchSolver(stage, fleet, guesses.get(0).duration(), List.of(guesses))
          .solve(between(team, guesses));
    }
    return best(coverage.remainingProblem(between(team, guesses)), guesses, afresh);
  }

  /** The same at least effort, with no regard to coverage. */
  Solution travel(List<AgentState> team, List<Trajectory> guesses) {
    Problem problem = between(team, guesses);
    // In a search, those who stay out keep to their lanes.
    return best(stage.isSearch() ? problem.withReference(guesses) : problem, guesses, false);
  }

  /**
   * The fleet on a solution's routes, each followed by what is left of the old. Empty if it has no
   * plan.
   */
  static Optional<FleetState> adopt(FleetState fleet, Solution solution) {
    if (!solution.isFeasible()) {
      return Optional.empty();
    }
    List<Command> commands = new ArrayList<>();
    for (Flight flight : solution.problem().flights()) {
      AgentState agent = fleet.agent(flight.name());
      Trajectory path = solution.trajectories().get(commands.size());
      TimedPath route =
          agent
              .route()
              .map(old -> old.spliced(fleet.time(), path))
              .orElse(new TimedPath(agent.name(), fleet.time(), path));
      commands.add(
          new Command(
              agent.activity().isAloft() ? agent.activity() : Activity.SEARCHING,
              route,
              agent.station()));
    }
    return Optional.of(fleet.obeying(commands));
  }

  private Solution best(Problem problem, List<Trajectory> guesses, boolean afresh) {
    Solution warm = WARM.solveFrom(problem, guesses);
    if (warm.isFeasible() && !afresh) {
      return warm;
    }
    Solution cold =
        WARM.withCoarseFirst(true).withStarts(COLD_STARTS).withSeed(stage.seed()).solve(problem);
    return warm.isFeasible() && (!cold.isFeasible() || warm.cost() <= cold.cost()) ? warm : cold;
  }

  /** In flight, every agent is replanned as a single integrator. */
  private Problem between(List<AgentState> team, List<Trajectory> guesses) {
    List<Flight> flights = new ArrayList<>();
    for (Trajectory guess : guesses) {
      Agent agent = stage.agent(team.get(flights.size()).name());
      flights.add(
          new Flight(agent.name(), guess.start(), guess.end(), agent.maxSpeed())
              .withBattery(agent.battery()));
    }
    Problem problem =
        Problems.within(stage, flights, guesses.get(0).duration(), guesses.get(0).knots() - 1);
    return Problems.clearOfWalls(problem, stage.conditions().margin()).withLandingTolerance(0);
  }
}
