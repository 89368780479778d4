package ergorelay.control;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The term {@code scale · a·b + offset}, which covers efforts, speeds and distances alike. */
final class DotProduct implements Term {
  private final Affine a;
  private final Affine b;
  private final double scale;
  private final double offset;
  private final boolean convex;
  private final int size;
  private final int[] variables;
  private final double[] inA;
  private final double[] inB;

  private DotProduct(Affine a, Affine b, double scale, double offset, boolean convex) {
    this.a = a;
    this.b = b;
    this.scale = scale;
    this.offset = offset;
    this.convex = convex;
    size = a.constant.length;
    int[] firsts =
        IntStream.concat(Arrays.stream(a.firsts), Arrays.stream(b.firsts)).distinct().toArray();
    variables = new int[firsts.length * size];
    Arrays.setAll(variables, i -> firsts[i / size] + i % size);
    inA = Arrays.stream(firsts).mapToDouble(a::factorOn).toArray();
    inB = Arrays.stream(firsts).mapToDouble(b::factorOn).toArray();
  }

  /** {@code weight · |a|²}. */
  static Term square(Affine a, double weight) {
    return new DotProduct(a, a, weight, 0, true);
  }

  /** At most zero when |a| ≤ limit. Near the limit it is about |a| − limit. */
  static Term noLongerThan(Affine a, double limit) {
    return new DotProduct(a, a, 1 / (2 * limit), -limit / 2, true);
  }

  /** At most zero when a·b ≥ limit². Near the limit it is about limit − √(a·b). */
  static Term atLeastSquareOf(Affine a, Affine b, double limit) {
    return new DotProduct(a, b, -1 / (2 * limit), limit / 2, false);
  }

  @Override
  public int[] variables() {
    return variables;
  }

  @Override
  public double value(double[] z) {
    double sum = 0;
    for (int axis = 0; axis < size; axis++) {
      sum += a.entry(z, axis) * b.entry(z, axis);
    }
    return scale * sum + offset;
  }

  @Override
  public void gradient(double[] z, double[] out) {
    for (int axis = 0; axis < size; axis++) {
      double ofA = a.entry(z, axis);
      double ofB = b.entry(z, axis);
      for (int i = 0; i < inA.length; i++) {
        out[i * size + axis] = scale * (inA[i] * ofB + inB[i] * ofA);
      }
    }
  }

  @Override
  public void hessian(double[] z, double[] out) {
    int width = variables.length;
    Arrays.fill(out, 0, width * width, 0);
    for (int i = 0; i < inA.length; i++) {
      for (int j = 0; j < inA.length; j++) {
        double entry = scale * (inA[i] * inB[j] + inB[i] * inA[j]);
        for (int axis = 0; axis < size; axis++) {
          out[(i * size + axis) * width + j * size + axis] = entry;
        }
      }
    }
  }

  @Override
  public boolean isConvex() {
    return convex;
  }
}
