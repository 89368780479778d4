package ergorelay.solver.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * IPOPT's C interface. Its {@code Bool} is an int in 3.11 and one byte in 3.14, so flags are read
 * as a byte and returned as an int, which suits both. Method names are capitalised on lookup.
 */
interface IpoptApi extends Library {
  @Nullable Pointer createIpoptProblem(
      int variables,
      double[] lower,
      double[] upper,
      int rows,
      double[] rowLower,
      double[] rowUpper,
      int jacobianEntries,
      int hessianEntries,
      int firstIndex,
      Dense cost,
      Rows rowValues,
      Dense gradient,
      Jacobian jacobian,
      Hessian hessian);

  void freeIpoptProblem(Pointer problem);

  byte addIpoptStrOption(Pointer problem, String name, String value);

  byte addIpoptNumOption(Pointer problem, String name, double value);

  byte addIpoptIntOption(Pointer problem, String name, int value);

  byte setIntermediateCallback(Pointer problem, Iteration callback);

  int ipoptSolve(
      Pointer problem,
      double[] x,
      @Nullable Pointer rowValues,
      double[] cost,
      @Nullable Pointer rowMultipliers,
      @Nullable Pointer lowerMultipliers,
      @Nullable Pointer upperMultipliers,
      @Nullable Pointer user);

  /** Absent before 3.14. */
  void getIpoptVersion(int[] major, int[] minor, int[] release);

  /** The cost, or its gradient. */
  interface Dense extends Callback {
    int invoke(int variables, Pointer x, byte isNew, Pointer out, Pointer user);
  }

  /** The constraints' values. */
  interface Rows extends Callback {
    int invoke(int variables, Pointer x, byte isNew, int rows, Pointer out, Pointer user);
  }

  /** Asks for the entries' places if {@code values} is null, and otherwise for their values. */
  interface Jacobian extends Callback {
    int invoke(
        int variables,
        Pointer x,
        byte isNew,
        int rows,
        int entries,
        Pointer rowsOut,
        Pointer columnsOut,
        @Nullable Pointer values,
        Pointer user);
  }

  /** The Lagrangian's lower triangle, asked for like the {@link Jacobian}. */
  interface Hessian extends Callback {
    int invoke(
        int variables,
        Pointer x,
        byte isNew,
        double costFactor,
        int rows,
        Pointer multipliers,
        byte areNew,
        int entries,
        Pointer rowsOut,
        Pointer columnsOut,
        @Nullable Pointer values,
        Pointer user);
  }

  /** Called after each iteration. Returning 0 stops the solve. */
  interface Iteration extends Callback {
    int invoke(
        int mode,
        int iteration,
        double cost,
        double primalError,
        double dualError,
        double barrier,
        double stepNorm,
        double regularisation,
        double dualStep,
        double primalStep,
        int trials,
        Pointer user);
  }
}
