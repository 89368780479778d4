package ergorelay.solver;

import ergorelay.solver.descent.Descent;
import ergorelay.solver.ipopt.IpoptLibrary;
import ergorelay.solver.ipopt.IpoptRun;
import java.nio.file.Path;

/**
 * The same problem on IPOPT 3.11 or 3.14, the paper's solver, through its C interface. IPOPT runs
 * one descent at a time, since its linear solver cannot be shared between threads.
 */
public final class IpoptSolver extends Optimiser {
  /** The system property that can hold the library's path. */
  public static final String LIBRARY_PROPERTY = "ergorelay.ipopt";

  private final IpoptLibrary library;

  /**
   * Looks for the library: at the path in {@link #LIBRARY_PROPERTY} or the variable {@code
   * ERGORELAY_IPOPT}, else in a Python environment with CasADi, else on the system.
   *
   * @throws IpoptMissingException if there is none; the message says how to install one
   */
  public IpoptSolver() {
    this(IpoptLibrary.find(), Settings.DEFAULT);
  }

  /** Uses the library in this file or folder. */
  public IpoptSolver(Path library) {
    this(IpoptLibrary.at(library), Settings.DEFAULT);
  }

  private IpoptSolver(IpoptLibrary library, Settings settings) {
    super(settings);
    this.library = library;
  }

  @Override
  Optimiser with(Settings settings) {
    return new IpoptSolver(library, settings);
  }

  @Override
  Descent descent() {
    return (program, coarser, rough, mostSteps, observer) ->
        new IpoptRun(library, program, observer).solve(coarser.isPresent(), rough, mostSteps);
  }

  @Override
  boolean runsInPlace() {
    return false;
  }

  /** Names the version. */
  @Override
  public String toString() {
    return "IPOPT " + library.version();
  }
}
