package ergorelay.simulation;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.solver.Optimiser;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Solves for the routes of the drones aloft. A new route starts from the point of the old one that
 * a drone is steering for, so the margins of one plan carry over to the next.
 */
final class Routes {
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

  private final Field field;
  private final Scenario cautious;
  private final Ledger ledger;
  private final BiConsumer<Problem, List<Trajectory>> observer;

  /** The observer is shown each routine replan, with its start. */
  Routes(
      Field field,
      Scenario cautious,
      Ledger ledger,
      BiConsumer<Problem, List<Trajectory>> observer) {
    this.field = field;
    this.cautious = cautious;
    this.ledger = ledger;
    this.observer = observer;
  }

  /** Improves the routes to the end of the horizon. If that fails, they stay as they are. */
  void improve(List<Drone> team) {
    List<Trajectory> old =
        team.stream().map(drone -> drone.path(field.knot(), field.intervals, field.step)).toList();
    Problem problem = ledger.owed(between(team, old));
    observer.accept(problem, old);
    adopt(team, replan(problem, old));
  }

  /** It must be quick rather than finished: the next goes on where this one stops. */
  static Solution replan(Problem problem, List<Trajectory> old) {
    Solution quick = WARM.withIterations(ROUTINE_STEPS).solveFrom(problem, old);
    return quick.isFeasible() ? quick : WARM.withIterations(PRESSED_STEPS).solveFrom(problem, old);
  }

  /**
   * Finds routes between the ends of some guesses, and says whether it did.
   *
   * @param afresh whether other first guesses are tried even if these lead to a plan
   */
  boolean search(List<Drone> team, List<Trajectory> guesses, boolean afresh) {
    return adopt(team, best(ledger.owed(between(team, guesses)), guesses, afresh));
  }

  /** The same at least effort, with no regard to coverage. */
  boolean travel(List<Drone> team, List<Trajectory> guesses) {
    return adopt(team, best(between(team, guesses), guesses, false));
  }

  private Solution best(Problem problem, List<Trajectory> guesses, boolean afresh) {
    Solution warm = WARM.solveFrom(problem, guesses);
    if (warm.isFeasible() && !afresh) {
      return warm;
    }
    Solution cold =
        WARM.withCoarseFirst(true).withStarts(COLD_STARTS).withSeed(cautious.seed()).solve(problem);
    return warm.isFeasible() && (!cold.isFeasible() || warm.cost() <= cold.cost()) ? warm : cold;
  }

  private Problem between(List<Drone> team, List<Trajectory> guesses) {
    List<Flight> flights =
        IntStream.range(0, team.size())
            .mapToObj(
                i -> {
                  Agent agent = cautious.agent(team.get(i).agent.name());
                  return Flight.of(agent.name(), agent.vehicle(), guesses.get(i).start())
                      .withLanding(guesses.get(i).end())
                      .withBattery(agent.battery());
                })
            .toList();
    Problem problem =
        new Problem(field.metric(), flights, guesses.get(0).duration(), guesses.get(0).knots() - 1)
            .withLandingTolerance(0)
            .withSeparation(cautious.separation())
            .withClearance(cautious.clearance())
            .withObstacles(cautious.obstacles());
    return cautious.isLeastEnergy() ? problem.withLeastEnergy() : problem;
  }

  private boolean adopt(List<Drone> team, Solution solution) {
    for (int i = 0; i < team.size() && solution.isFeasible(); i++) {
      team.get(i).follow(solution.trajectories().get(i), field.knot(), field.intervals);
    }
    return solution.isFeasible();
  }
}
