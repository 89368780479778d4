package ergorelay.solver;

import ergorelay.control.Problem;

/** Plans one horizon. */
public interface Solver {
  /** Always returns: how it went is the solution's status. */
  Solution solve(Problem problem);
}
