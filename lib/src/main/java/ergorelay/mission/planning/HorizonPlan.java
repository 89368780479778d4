package ergorelay.mission.planning;

import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Activity;
import ergorelay.mission.Outcome;
import ergorelay.mission.loop.Command;
import ergorelay.mission.rotation.Assignment;
import ergorelay.solver.Solution;
import ergorelay.solver.Status;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What came of planning one horizon.
 *
 * @param outcome complete if the team can fly the solution
 * @param objection why no team can take off, if so
 * @param start the mission's seconds at which the solution's problem starts
 * @param solution or the nearest miss; empty if nothing was solved
 */
public record HorizonPlan(
    Outcome outcome,
    String objection,
    List<Assignment> team,
    double start,
    Optional<Solution> solution) {
  static HorizonPlan of(List<Assignment> team, double start, Solution solution) {
    boolean flies = solution.isFeasible() || solution.status() == Status.STEERED;
    return new HorizonPlan(
        flies ? Outcome.COMPLETE : Outcome.NO_PLAN, "", team, start, Optional.of(solution));
  }

  static HorizonPlan cannotFly(String objection) {
    return new HorizonPlan(Outcome.CANNOT_FLY, objection, List.of(), 0, Optional.empty());
  }

  /** This failure of a short sortie, where an objection rules out a whole horizon. */
  HorizonPlan despite(String objection) {
    return new HorizonPlan(Outcome.CANNOT_FLY, objection, team, start, solution);
  }

  public boolean canBeFlown() {
    return outcome == Outcome.COMPLETE;
  }

  /** Each agent's path on the mission's clock. */
  public List<TimedPath> paths() {
    return solution.orElseThrow().problem().timed(solution.orElseThrow().trajectories(), start);
  }

  /** Sends the team up, each agent at its own time. */
  public List<Command> commands() {
    List<TimedPath> paths = paths();
    return IntStream.range(0, team.size())
        .mapToObj(i -> new Command(Activity.SEARCHING, paths.get(i), team.get(i).to()))
        .toList();
  }
}
