package ergorelay.mission.planning;

import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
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
 * @param solution empty if no team could take off
 */
public record HorizonPlan(
    Outcome outcome, String reason, List<Assignment> team, Optional<Solution> solution) {
  static HorizonPlan of(List<Assignment> team, Solution solution) {
    if (solution.isFeasible() || solution.status() == Status.STEERED) {
      return new HorizonPlan(Outcome.COMPLETE, "", team, Optional.of(solution));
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
    return new HorizonPlan(Outcome.NO_PLAN, reason, team, Optional.of(solution));
  }

  static HorizonPlan cannotFly(String objection) {
    return new HorizonPlan(
        Outcome.CANNOT_FLY, " cannot be flown: " + objection, List.of(), Optional.empty());
  }

  public boolean canBeFlown() {
    return outcome == Outcome.COMPLETE;
  }

  /** Sends the team up at a time in seconds. */
  public List<Command> commands(double time) {
    List<Trajectory> paths = solution.orElseThrow().trajectories();
    return IntStream.range(0, team.size())
        .mapToObj(
            i ->
                new Command(
                    Activity.SEARCHING,
                    new TimedPath(team.get(i).agent().name(), time, paths.get(i)),
                    team.get(i).to()))
        .toList();
  }
}
