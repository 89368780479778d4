package ergorelay.mission.planning;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.Optimiser;
import ergorelay.solver.Solution;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Starts a horizon from the paths of the one before. Among walls that saves most of a solve, since
 * the way through the doors is known.
 */
final class WarmStart {
  /** This share of a path at each end is replaced by a straight line to the new station. */
  private static final double REPLACED = 0.1;

  private static final int MOST_STEPS = 150;

  private WarmStart() {}

  /** Empty if there are no walls, or the earlier paths do not lead to a plan. */
  static Optional<Solution> solve(Problem problem, List<Trajectory> earlier, Optimiser optimiser) {
    if (problem.walls().isEmpty() || earlier.size() != problem.flights().size()) {
      return Optional.empty();
    }
    List<Trajectory> guesses =
        IntStream.range(0, earlier.size())
            .mapToObj(i -> moved(earlier.get(i), problem.flights().get(i)))
            .toList();
    return guesses.stream()
            .anyMatch(
                guess -> problem.obstacles().stream().anyMatch(obstacle -> obstacle.blocks(guess)))
        ? Optional.empty()
        : Optional.of(optimiser.withIterations(MOST_STEPS).solveFrom(problem, guesses))
            .filter(Solution::isFeasible);
  }

  private static Trajectory moved(Trajectory path, Flight flight) {
    double whole = path.duration();
    double seconds = REPLACED * whole;
    return Trajectory.sample(
        whole,
        path.knots(),
        time -> {
          if (time < seconds) {
            return Vectors.between(flight.start(), path.at(seconds), time / seconds);
          }
          return time > whole - seconds
              ? Vectors.between(
                  flight.landing().orElseThrow(),
                  path.at(whole - seconds),
                  (whole - time) / seconds)
              : path.at(time);
        });
  }
}
