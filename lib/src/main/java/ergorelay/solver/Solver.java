package ergorelay.solver;

import ergorelay.control.Problem;
import java.util.function.Consumer;

/** Plans one horizon. */
public interface Solver {
  /**
   * How it went is the solution's status. An exception from the listener, or from a user's dynamics
   * or constraint, ends the solve and is thrown on.
   *
   * @param listener told of each step, by one thread at a time
   */
  Solution solve(Problem problem, Consumer<Progress> listener);

  default Solution solve(Problem problem) {
    return solve(problem, progress -> {});
  }
}
