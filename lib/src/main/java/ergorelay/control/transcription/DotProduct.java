package ergorelay.control.transcription;

import java.util.Arrays;

/** The term Σ w_d a_d b_d + offset, which covers efforts, speeds and distances alike. */
final class DotProduct extends StridedTerm {
  private final Affine a;
  private final Affine b;
  private final double[] axisWeights;
  private final double offset;

  private final int size;

  private final double[] inA;
  private final double[] inB;

  private DotProduct(
      Affine a, Affine b, double[] axisWeights, double offset, int stride, int repeats) {
    super(variables(a.firstsWith(b), axisWeights.length), stride, repeats);
    this.a = a;
    this.b = b;
    this.axisWeights = axisWeights;
    this.offset = offset;

    size = axisWeights.length;
    int[] firsts = a.firstsWith(b);

    inA = new double[firsts.length];
    inB = new double[firsts.length];
    Arrays.setAll(inA, i -> a.factorOn(firsts[i]));
    Arrays.setAll(inB, i -> b.factorOn(firsts[i]));
  }

  /** Σ w_d a_d². */
  static DotProduct square(Affine a, double[] weights) {
    return new DotProduct(a, a, weights, 0, 0, 1);
  }

  /** w |a|². */
  static DotProduct square(Affine a, double weight) {
    return square(a, alike(a, weight));
  }

  /** w a·b + offset. */
  static DotProduct of(Affine a, Affine b, double weight, double offset) {
    return new DotProduct(a, b, alike(a, weight), offset, 0, 1);
  }

  /** At most zero when |a| ≤ limit. Near the limit it is about |a| − limit. */
  static DotProduct noLongerThan(Affine a, double limit) {
    return new DotProduct(a, a, alike(a, 1 / (2 * limit)), -limit / 2, 0, 1);
  }

  /** At most zero when a·b ≥ limit². Near the limit it is about limit − √(a·b). */
  static DotProduct atLeastSquareOf(Affine a, Affine b, double limit) {
    return new DotProduct(a, b, alike(a, -1 / (2 * limit)), limit / 2, 0, 1);
  }

  /** The same term at so many successive knots. */
  DotProduct repeated(Layout layout, int repeats) {
    return new DotProduct(a, b, axisWeights, offset, layout.stride(), repeats);
  }

  double offset() {
    return offset;
  }

  @Override
  public void values(double[] z, double[][] out) {
    for (int repeat = 0; repeat < repeats(); repeat++) {
      out[0][repeat] = product(z, repeat) + offset;
    }
  }

  /** The value without the offset. */
  double product(double[] z, int repeat) {
    double sum = 0;
    for (int axis = 0; axis < size; axis++) {
      double ofA = a.entry(z, repeat * stride, axis);
      sum += axisWeights[axis] * ofA * (a.equals(b) ? ofA : b.entry(z, repeat * stride, axis));
    }
    return sum;
  }

  @Override
  public void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {
    for (int axis = 0; axis < size; axis++) {
      double ofA = axisWeights[axis] * a.entry(z, repeat * stride, axis);
      double ofB = axisWeights[axis] * b.entry(z, repeat * stride, axis);
      double weight = weights[0] * axisWeights[axis];
      for (int i = 0; i < inA.length; i++) {
        jacobian[0][i * size + axis] = inA[i] * ofB + inB[i] * ofA;
        for (int j = 0; j < inA.length; j++) {
          hessian[i * size + axis][j * size + axis] = weight * (inA[i] * inB[j] + inB[i] * inA[j]);
        }
      }
    }
  }

  @Override
  public int convexWidth() {
    return a.equals(b) && axisWeights[0] > 0 ? width() : 0;
  }

  private static int[] variables(int[] firsts, int size) {
    int[] variables = new int[firsts.length * size];
    Arrays.setAll(variables, i -> firsts[i / size] + i % size);
    return variables;
  }

  private static double[] alike(Affine a, double weight) {
    double[] weights = new double[a.constant.length];
    Arrays.fill(weights, weight);
    return weights;
  }
}
