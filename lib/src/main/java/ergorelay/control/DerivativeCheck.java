package ergorelay.control;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;

/** Compares a function's derivatives with finite differences, and names each entry that is off. */
public final class DerivativeCheck {
  private static final int POINTS = 5;
  private static final double TOLERANCE = 1e-4;

  private final StateFunction function;
  private final int states;

  /** The first mismatch of each entry, by the entry's name. */
  private final Map<String, String> faults = new LinkedHashMap<>();

  private DerivativeCheck(StateFunction function, int states) {
    this.function = function;
    this.states = states;
  }

  /** Checks at a few seeded points whose entries lie between 0.1 and 1. */
  public static DerivativeCheck of(Dynamics dynamics) {
    return of(dynamics, dynamics.states(), dynamics.controls());
  }

  /** The same for any function of so many states and controls. */
  public static DerivativeCheck of(StateFunction function, int states, int controls) {
    DerivativeCheck check = new DerivativeCheck(function, states);
    Random random = new Random(1);
    for (int i = 0; i < POINTS; i++) {
      check.compareAt(
          random.doubles(states, 0.1, 1).toArray(), random.doubles(controls, 0.1, 1).toArray());
    }
    return check;
  }

  /** Checks at one point of the caller's choice. */
  public static DerivativeCheck at(StateFunction function, double[] state, double[] control) {
    DerivativeCheck check = new DerivativeCheck(function, state.length);
    check.compareAt(state, control);
    return check;
  }

  public boolean passed() {
    return faults.isEmpty();
  }

  /** A sentence for each wrong entry. */
  public List<String> faults() {
    return List.copyOf(faults.values());
  }

  private void compareAt(double[] state, double[] control) {
    double[][] expected = Differences.jacobian(function, state, control);
    // Second derivatives are checked against the first, which must be right for that.
    if (!compare(
        "jacobian", function.jacobian(state, control), expected, row -> "value[" + row + "] by ")) {
      return;
    }
    for (int entry = 0; entry < expected.length; entry++) {
      double[] weights = new double[expected.length];
      weights[entry] = 2;
      String name = "2 · value[" + entry + "] by ";
      compare(
          "hessian",
          function.hessian(state, control, weights),
          Differences.hessian(function, state, control, weights),
          row -> name + variable(row) + " and ");
    }
  }

  private boolean compare(
      String method, double[][] given, double[][] expected, IntFunction<String> rowName) {
    int width = expected[0].length;
    if (given.length != expected.length
        || Arrays.stream(given).anyMatch(row -> row.length != width)) {
      faults.put(
          method, method + " must have " + expected.length + " rows of " + width + " numbers");
      return false;
    }
    boolean agree = true;
    for (int row = 0; row < expected.length; row++) {
      for (int column = 0; column < width; column++) {
        double truth = expected[row][column];
        if (!(Math.abs(given[row][column] - truth) <= TOLERANCE * Math.max(1, Math.abs(truth)))) {
          String entry = method + ": " + rowName.apply(row) + variable(column);
          faults.putIfAbsent(
              entry,
              String.format(
                  Locale.ROOT,
                  "%s is %.5g, but finite differences give %.5g",
                  entry,
                  given[row][column],
                  truth));
          agree = false;
        }
      }
    }
    return agree;
  }

  private String variable(int column) {
    return column < states ? "state[" + column + "]" : "control[" + (column - states) + "]";
  }

  @Override
  public String toString() {
    return passed() ? "the derivatives agree with finite differences" : String.join("\n", faults());
  }
}
