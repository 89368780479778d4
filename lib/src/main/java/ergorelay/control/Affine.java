package ergorelay.control;

import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A vector that is a weighted sum of the problem's vector variables, plus a constant. */
final class Affine {
  /** The index of each vector variable's first entry. */
  final int[] firsts;

  final double[] factors;
  final double[] constant;

  private Affine(int[] firsts, double[] factors, double[] constant) {
    this.firsts = firsts;
    this.factors = factors;
    this.constant = constant;
  }

  static Affine variable(int first, int size) {
    return new Affine(new int[] {first}, new double[] {1}, new double[size]);
  }

  Affine minus(Affine other) {
    return new Affine(
        IntStream.concat(Arrays.stream(firsts), Arrays.stream(other.firsts)).toArray(),
        DoubleStream.concat(Arrays.stream(factors), Arrays.stream(other.factors).map(f -> -f))
            .toArray(),
        Vectors.minus(constant, other.constant));
  }

  Affine minus(double[] point) {
    return new Affine(firsts, factors, Vectors.minus(constant, point));
  }

  Affine times(double factor) {
    return new Affine(firsts, Vectors.times(factor, factors), Vectors.times(factor, constant));
  }

  double entry(double[] z, int axis) {
    double sum = constant[axis];
    for (int i = 0; i < firsts.length; i++) {
      sum += factors[i] * z[firsts[i] + axis];
    }
    return sum;
  }

  /** The factor on the vector variable that starts at an index, 0 if it takes no part. */
  double factorOn(int first) {
    double sum = 0;
    for (int i = 0; i < firsts.length; i++) {
      sum += firsts[i] == first ? factors[i] : 0;
    }
    return sum;
  }
}
