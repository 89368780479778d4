package ergorelay.solver.ipopt;

import com.sun.jna.Pointer;
import ergorelay.control.transcription.Transcription;
import ergorelay.solver.Parallel;
import ergorelay.solver.Status;
import ergorelay.solver.descent.Descent;
import ergorelay.solver.descent.Descent.Result;
import ergorelay.solver.descent.Triplets;
import java.lang.ref.Reference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One descent by IPOPT. Nothing is thrown through its native frames. */
public final class IpoptRun {
  private static final ReentrantLock ONE_AT_A_TIME = new ReentrantLock();

  // IPOPT's return codes.
  private static final int SOLVED = 0;
  private static final int ACCEPTABLE = 1;
  private static final int OUT_OF_ITERATIONS = -1;

  private static final int LOCALLY_INFEASIBLE = 2;
  private static final int STOPPED_BY_CALLBACK = 5;
  private static final int RESTORATION_FAILED = -2;
  private static final int STEP_FAILED = -3;
  private static final int INVALID_OPTION = -12;
  private static final int INVALID_NUMBER = -13;

  /** This code and those below say that IPOPT could not run at all. */
  private static final int FIRST_SETUP_ERROR = -10;

  private final IpoptApi api;
  private final Transcription transcription;
  private final SparseProgram program;
  private final Descent.Observer observer;
  private final Triplets jacobian = new Triplets();
  private final Triplets hessian = new Triplets();
  private @Nullable Throwable failure;

  /** Whether the last iterate met the interior constraints. */
  private boolean inside;

  public IpoptRun(IpoptLibrary library, Transcription transcription, Descent.Observer observer) {
    api = library.api();
    this.transcription = transcription;
    this.observer = observer;
    program = new SparseProgram(transcription);
  }

  /**
   * See {@link Descent#run}.
   *
   * @param warm whether the start is near an optimum, which a large barrier would push it off
   */
  public Result solve(boolean warm, boolean rough, int mostSteps) {
    double[] x = program.variables();
    int code = OUT_OF_ITERATIONS;
    ONE_AT_A_TIME.lock();
    try {
      if (!Thread.currentThread().isInterrupted()) {
        code = call(x, options(warm, rough, mostSteps));
      }
    } finally {
      ONE_AT_A_TIME.unlock();
    }
    if (failure != null) {
      throw Parallel.unchecked(failure);
    }

    program.moveTo(x);
    double violation = program.violation();
    return new Result(
        status(code, violation <= 1),
        transcription.layout().motions(x),
        violation,
        List.of(),
        Double.NaN);
  }

  static Status status(int code, boolean feasible) {
    if (Thread.currentThread().isInterrupted()) {
      return Status.INTERRUPTED;
    }
    if (feasible && code > FIRST_SETUP_ERROR) {
      return code == SOLVED || code == ACCEPTABLE ? Status.OPTIMAL : Status.FEASIBLE;
    }
    return switch (code) {
      // The restoration phase fails where it cannot lower the violation any further.
      case LOCALLY_INFEASIBLE, RESTORATION_FAILED -> Status.INFEASIBLE;
      case OUT_OF_ITERATIONS -> Status.ITERATION_LIMIT;
      case STOPPED_BY_CALLBACK -> Status.TIME_LIMIT;
      case STEP_FAILED -> Status.BAD_PIVOT;
      case INVALID_NUMBER -> Status.NOT_FINITE;
      default -> Status.IPOPT_ERROR;
    };
  }

  private Map<String, Object> options(boolean warm, boolean rough, int mostSteps) {
    Map<String, Object> options = new LinkedHashMap<>();
    options.put("sb", "yes");
    options.put("print_level", 0);
    options.put("option_file_name", ""); // Or an ipopt.opt in the current folder would be read.
    options.put("max_iter", mostSteps);
    options.put("tol", rough ? 1e-5 : 1e-7);
    options.put("constr_viol_tol", program.rowTolerance());
    options.put("acceptable_constr_viol_tol", program.rowTolerance());
    options.put("bound_relax_factor", 0.0);
    options.put("mu_init", warm ? 1e-6 : 1e-3);
    options.put("bound_push", warm ? 1e-5 : 1e-2);
    options.put("bound_frac", warm ? 1e-5 : 1e-2);
    // MUMPS is several times faster with no scaling, and an order that expects dense rows.
    options.put("mumps_permuting_scaling", 0);
    options.put("mumps_scaling", 0);
    options.put("mumps_pivot_order", 6);
    return options;
  }

  /** Leaves the last iterate in x, and returns IPOPT's code. */
  private int call(double[] x, Map<String, Object> options) {
    program.jacobian(jacobian);
    program.hessian(1, new double[program.rowLower.length], hessian);
    IpoptApi.Dense cost =
        (n, at, isNew, out, user) -> guarded(() -> write(movedTo(at, n).cost(), out));
    IpoptApi.Dense gradient =
        (n, at, isNew, out, user) -> guarded(() -> write(movedTo(at, n).gradient(), n, out));
    IpoptApi.Rows rows =
        (n, at, isNew, m, out, user) ->
            guarded(() -> isAllowed(movedTo(at, n)) && write(program.rows(), m, out));
    IpoptApi.Jacobian slopes =
        (n, at, isNew, m, entries, is, js, out, user) ->
            guarded(
                () -> {
                  if (out == null) {
                    return writePlaces(jacobian, is, js);
                  }
                  movedTo(at, n).jacobian(jacobian);
                  return write(jacobian.values, entries, out);
                });
    IpoptApi.Hessian curvatures =
        (n, at, isNew, factor, m, multipliers, areNew, entries, is, js, out, user) ->
            guarded(
                () -> {
                  if (out == null) {
                    return writePlaces(hessian, is, js);
                  }
                  movedTo(at, n)
                      .hessian(
                          factor,
                          m == 0 ? new double[0] : multipliers.getDoubleArray(0, m),
                          hessian);
                  return write(hessian.values, entries, out);
                });
    IpoptApi.Iteration iteration =
        (mode, count, f, primal, dual, mu, norm, shift, dualStep, primalStep, trials, user) ->
            guarded(
                () -> {
                  inside = program.meetsInterior();
                  if (count > 0) {
                    observer.step(program.trueCost(), program.violation());
                  }
                  return !Thread.currentThread().isInterrupted() && !observer.isOutOfTime();
                });
    Pointer problem =
        Objects.requireNonNull(
            api.createIpoptProblem(
                x.length,
                program.lower,
                program.upper,
                program.rowLower.length,
                program.rowLower,
                program.rowUpper,
                jacobian.count,
                hessian.count,
                0,
                cost,
                rows,
                gradient,
                slopes,
                curvatures),
            "IPOPT refused the problem");
    try {
      if (!options.entrySet().stream()
          .allMatch(option -> set(problem, option.getKey(), option.getValue()))) {
        return INVALID_OPTION;
      }
      api.setIntermediateCallback(problem, iteration);
      return api.ipoptSolve(problem, x, null, new double[1], null, null, null, null);
    } finally {
      api.freeIpoptProblem(problem);
      // IPOPT holds only their addresses, which the garbage collector cannot see.
      Stream.of(cost, gradient, rows, slopes, curvatures, iteration)
          .forEach(Reference::reachabilityFence);
    }
  }

  /** Says whether IPOPT took the option. */
  private boolean set(Pointer problem, String name, Object value) {
    if (value instanceof Integer whole) {
      return api.addIpoptIntOption(problem, name, whole) != 0;
    }
    return (value instanceof Double number
            ? api.addIpoptNumOption(problem, name, number)
            : api.addIpoptStrOption(problem, name, value.toString()))
        != 0;
  }

  /**
   * Keeps the first failure for later, and from then on refuses every call, so that IPOPT stops.
   */
  private int guarded(BooleanSupplier callback) {
    try {
      return failure == null && callback.getAsBoolean() ? 1 : 0;
    } catch (Throwable e) {
      failure = e;
      return 0;
    }
  }

  /** IPOPT shortens a step to a point that is refused, and so cannot jump into a thin wall. */
  private boolean isAllowed(SparseProgram trial) {
    return !inside || trial.meetsInterior();
  }

  private SparseProgram movedTo(Pointer x, int variables) {
    program.moveTo(x.getDoubleArray(0, variables));
    return program;
  }

  private static boolean write(double value, Pointer out) {
    return write(new double[] {value}, 1, out);
  }

  /** Refuses values that are not finite: IPOPT then shortens its step, where MUMPS might crash. */
  private static boolean write(double[] values, int count, Pointer out) {
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(values[i])) {
        return false;
      }
    }
    if (count > 0) {
      out.write(0, values, 0, count);
    }
    return true;
  }

  private static boolean writePlaces(Triplets matrix, Pointer rows, Pointer columns) {
    if (matrix.count > 0) {
      rows.write(0, matrix.rows, 0, matrix.count);
      columns.write(0, matrix.columns, 0, matrix.count);
    }
    return true;
  }
}
