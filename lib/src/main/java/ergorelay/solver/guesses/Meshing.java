package ergorelay.solver.guesses;

import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import java.util.List;
import java.util.Optional;

/** Carries paths from one number of knots to another, among a problem's obstacles. */
public final class Meshing {
  /** A mesh needs so many legs for each straight stretch of a path, to leave it room to move. */
  private static final int LEGS_PER_STRETCH = 4;

  private final Problem problem;
  private final double margin;

  public Meshing(Problem problem) {
    this.problem = problem;
    margin = Roadmap.margin(problem, Roadmap.LEAST_ROOM * problem.space().longestSide());
  }

  /** The fewest intervals on which a team can follow its paths. */
  public int intervalsFor(List<Trajectory> team) {
    return team.stream()
        .mapToInt(
            path ->
                (int)
                    (LEGS_PER_STRETCH
                        * Polyline.of(path).stretches(this::isFree)
                        * Math.max(1, problem.duration() / path.duration())))
        .max()
        .orElse(0);
  }

  /** The path on so many legs, none of which cuts a corner. Empty if they are too few. */
  public Optional<Trajectory> onLegs(Trajectory path, double duration, int legs) {
    Polyline line = Polyline.of(path);
    if (problem.obstacles().stream().anyMatch(obstacle -> obstacle.blocks(path))) {
      line = line.rerouted(Roadmap.of(problem));
    }
    return line.knots(duration, legs, this::isFree);
  }

  private boolean isFree(double[] from, double[] to) {
    return Roadmap.isFree(problem.obstacles(), from, to, margin);
  }
}
