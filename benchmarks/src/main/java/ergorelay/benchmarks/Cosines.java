package ergorelay.benchmarks;

/** The plain cosine basis of the unit square, for scoring plans without the library's metric. */
final class Cosines {
  private Cosines() {}

  /** cos(π i x) cos(π j y), with j counting fastest. */
  static double[] at(int orders, double x, double y) {
    double[] values = new double[orders * orders];
    for (int i = 0; i < orders; i++) {
      for (int j = 0; j < orders; j++) {
        values[i * orders + j] = Math.cos(Math.PI * i * x) * Math.cos(Math.PI * j * y);
      }
    }
    return values;
  }

  /** So many points along each side, both edges included. */
  static double[][] grid(int side) {
    double[][] points = new double[side * side][];
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < side; j++) {
        points[i * side + j] = new double[] {i / (side - 1.0), j / (side - 1.0)};
      }
    }
    return points;
  }
}
