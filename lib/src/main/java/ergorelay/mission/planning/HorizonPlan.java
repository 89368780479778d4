package ergorelay.mission.planning;

import ergorelay.ergodic.TimedPath;
import ergorelay.mission.Activity;
import ergorelay.mission.Outcome;
import ergorelay.mission.loop.Command;
import ergorelay.mission.rotation.Assignment;
import ergorelay.mission.rotation.Rotation;
import ergorelay.solver.Solution;
import ergorelay.solver.Status;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What came of planning one horizon.
 *
 * @param outcome complete if the team can fly the solution
 * @param reason why not, in words that follow "horizon N"
 * @param start the mission's seconds at which the solution's problem starts
 * @param solution empty if no team could take off
 */
public record HorizonPlan(
    Outcome outcome,
    String reason,
    List<Assignment> team,
    double start,
    Optional<Solution> solution) {
  static HorizonPlan of(List<Assignment> team, double start, Solution solution) {
    if (solution.isFeasible() || solution.status() == Status.STEERED) {
      return new HorizonPlan(Outcome.COMPLETE, "", team, start, Optional.of(solution));
    }
    String reason =
        ": the solver found no feasible plan for "
            + Rotation.names(team.stream().map(Assignment::agent).toList())
            + " (status "
            + solution.status()
            + ")"
            + (solution.faults().isEmpty()
                ? ""
                : ". In the nearest miss " + String.join("; ", solution.faults()));
    return new HorizonPlan(Outcome.NO_PLAN, reason, team, start, Optional.of(solution));
  }

  static HorizonPlan cannotFly(String objection) {
    return new HorizonPlan(
        Outcome.CANNOT_FLY, " cannot be flown: " + objection, List.of(), 0, Optional.empty());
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
