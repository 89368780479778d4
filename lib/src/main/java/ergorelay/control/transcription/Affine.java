package ergorelay.control.transcription;

import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A vector that is a weighted sum of the problem's vector variables, plus a constant. */
final class Affine {
  /** The index of each vector variable's first entry. None occurs twice. */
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

  static Affine constant(double[] vector) {
    return new Affine(new int[0], new double[0], vector);
  }

  Affine minus(Affine other) {
    int[] both = firstsWith(other);
    double[] differences = new double[both.length];
    Arrays.setAll(differences, i -> factorOn(both[i]) - other.factorOn(both[i]));
    return new Affine(both, differences, Vectors.minus(constant, other.constant));
  }

  Affine minus(double[] point) {
    return new Affine(firsts, factors, Vectors.minus(constant, point));
  }

  Affine times(double factor) {
    return new Affine(firsts, Vectors.times(factor, factors), Vectors.times(factor, constant));
  }

  /** One entry, with every variable taken so many places further on. */
  double entry(double[] z, int shift, int axis) {
    double sum = constant[axis];
    for (int i = 0; i < firsts.length; i++) {
      sum += factors[i] * z[firsts[i] + shift + axis];
    }
    return sum;
  }

  /** The vector variables that either takes part in. */
  int[] firstsWith(Affine other) {
    return IntStream.concat(Arrays.stream(firsts), Arrays.stream(other.firsts))
        .distinct()
        .toArray();
  }

  /** The factor on the vector variable that starts at an index, 0 if it takes no part. */
  double factorOn(int first) {
    for (int i = 0; i < firsts.length; i++) {
      if (firsts[i] == first) {
        return factors[i];
      }
    }
    return 0;
  }
}
