package ergorelay.control.transcription;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A term whose slopes are taken by central differences, and whose curvature is left out. */
final class NearlyLinear implements Term {
  private static final double STEP = 1e-6;

  private final int[] variables;
  private final int[] strides;
  private final int repeats;
  private final int rows;
  private final UnaryOperator<double[]> function;

  /** From one repeat to the next, each variable moves on by its own stride. */
  NearlyLinear(
      int[] variables, int[] strides, int repeats, int rows, UnaryOperator<double[]> function) {
    this.variables = variables;
    this.strides = strides;
    this.repeats = repeats;
    this.rows = rows;
    this.function = function;
  }

  @Override
  public int repeats() {
    return repeats;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int width() {
    return variables.length;
  }

  @Override
  public int variable(int repeat, int slot) {
    return variables[slot] + repeat * strides[slot];
  }

  @Override
  public void values(double[] z, double[][] out) {
    for (int repeat = 0; repeat < repeats; repeat++) {
      double[] value = function.apply(arguments(z, repeat));
      for (int row = 0; row < rows; row++) {
        out[row][repeat] = value[row];
      }
    }
  }

  @Override
  public void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {
    for (int slot = 0; slot < width(); slot++) {
      double[] moved = arguments(z, repeat);
      moved[slot] += STEP;
      double[] above = function.apply(moved);
      moved[slot] -= 2 * STEP;
      double[] below = function.apply(moved);
      for (int row = 0; row < rows; row++) {
        jacobian[row][slot] = (above[row] - below[row]) / (2 * STEP);
      }
    }
  }

  private double[] arguments(double[] z, int repeat) {
    double[] arguments = new double[width()];
    Arrays.setAll(arguments, slot -> z[variable(repeat, slot)]);
    return arguments;
  }
}
