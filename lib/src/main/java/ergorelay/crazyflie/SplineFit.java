package ergorelay.crazyflie;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * A least-squares spline along a path in three dimensions, through both its ends. Pieces last whole
 * milliseconds, and are split where the spline strays.
 */
final class SplineFit {
  private static final int LONGEST_PIECE = 30_000;
  private static final int SHORTEST_PIECE = 20;
  private static final int SAMPLES_PER_PIECE = 24;

  /** How much more than any other sample an end counts. */
  private static final double PINNED = 1e8;

  private final Trajectory path;
  private final int degree;

  /**
   * How many degrees of freedom each joint adds: the degree, less the derivatives kept continuous.
   */
  private final int multiplicity;

  private final List<Integer> joints = new ArrayList<>();

  SplineFit(Trajectory path, int degree, int continuousDerivatives) {
    this.path = path;
    this.degree = degree;
    multiplicity = degree - continuousDerivatives;
    long total = Math.max(1, Math.round(1e3 * path.duration()));
    long count = (total + LONGEST_PIECE - 1) / LONGEST_PIECE;
    for (long i = 0; i <= count; i++) {
      joints.add((int) (total * i / count));
    }
  }

  /**
   * The first spline within a tolerance in metres, or the best with no more than so many pieces.
   */
  List<Piece> within(double tolerance, int mostPieces, UnaryOperator<Piece> stored) {
    while (true) {
      List<Piece> pieces = solve().stream().map(stored).toList();
      double[] errors =
          IntStream.range(0, pieces.size())
              .mapToDouble(i -> error(path, pieces.get(i), joints.get(i) / 1e3))
              .toArray();
      double worst = Arrays.stream(errors).max().orElseThrow();
      // Only the worst are split at a time, since that also helps their neighbours.
      List<Integer> splits =
          IntStream.range(0, errors.length)
              .boxed()
              .filter(
                  i ->
                      errors[i] > Math.max(tolerance, 0.7 * worst)
                          && joints.get(i + 1) - joints.get(i) >= 2 * SHORTEST_PIECE)
              .sorted(Comparator.comparingDouble(i -> -errors[i]))
              .limit(Math.max(0, Math.min(mostPieces - pieces.size(), 1 + pieces.size() / 8)))
              .map(i -> (joints.get(i) + joints.get(i + 1)) / 2)
              .toList();
      if (splits.isEmpty()) {
        return pieces;
      }
      joints.addAll(splits);
      Collections.sort(joints);
    }
  }

  /** The greatest distance at equal times: at the path's corners, and densely between them. */
  static double error(Trajectory path, Piece piece, double begins) {
    double step = path.time(1);
    int samples = (int) Math.max(SAMPLES_PER_PIECE, 4 * piece.duration() / step);
    DoubleStream corners =
        IntStream.rangeClosed(
                (int) Math.ceil(begins / step), (int) ((begins + piece.duration()) / step))
            .mapToDouble(knot -> knot * step - begins);
    return DoubleStream.concat(
            corners,
            IntStream.rangeClosed(0, samples).mapToDouble(i -> piece.duration() * i / samples))
        .map(time -> Vectors.distance(piece.at(time), path.at(begins + time)))
        .max()
        .orElseThrow();
  }

  private List<Piece> solve() {
    int count = joints.size() - 1;
    int size = degree + 1 + (count - 1) * multiplicity;
    double[] knots =
        IntStream.range(0, size + degree + 1)
            .mapToDouble(
                i ->
                    joints.get(
                            Math.min(
                                count,
                                Math.max(0, Math.floorDiv(i - degree - 1, multiplicity) + 1)))
                        / 1e3)
            .toArray();
    DMatrixRMaj normal = new DMatrixRMaj(size, size);
    DMatrixRMaj pull = new DMatrixRMaj(size, 3);
    double[][][] toBezier = new double[count][][];
    for (int piece = 0; piece < count; piece++) {
      toBezier[piece] = toBezier(knots, degree + piece * multiplicity);
      for (int sample = 0; sample <= SAMPLES_PER_PIECE; sample++) {
        double share = (double) sample / SAMPLES_PER_PIECE;
        double[] basis = new double[degree + 1];
        for (int point = 0; point <= degree; point++) {
          Vectors.addScaled(basis, Piece.bernstein(degree, point, share), toBezier[piece][point]);
        }
        boolean isEnd =
            (piece == 0 && sample == 0) || (piece == count - 1 && sample == SAMPLES_PER_PIECE);
        add(
            normal,
            pull,
            piece * multiplicity,
            basis,
            path.at(
                (joints.get(piece) + share * (joints.get(piece + 1) - joints.get(piece))) / 1e3),
            isEnd ? PINNED : 1);
      }
    }
    var solver = LinearSolverFactory_DDRM.chol(size);
    DMatrixRMaj coefficients = new DMatrixRMaj(size, 3);
    solver.setA(normal);
    solver.solve(pull, coefficients);
    return IntStream.range(0, count)
        .mapToObj(
            piece ->
                new Piece(
                    (joints.get(piece + 1) - joints.get(piece)) / 1e3,
                    IntStream.range(0, 3)
                        .mapToObj(
                            axis -> {
                              double[] own =
                                  IntStream.rangeClosed(0, degree)
                                      .mapToDouble(
                                          i -> coefficients.get(piece * multiplicity + i, axis))
                                      .toArray();
                              return Arrays.stream(toBezier[piece])
                                  .mapToDouble(row -> Vectors.dot(row, own))
                                  .toArray();
                            })
                        .toArray(double[][]::new)))
        .toList();
  }

  private static void add(
      DMatrixRMaj normal,
      DMatrixRMaj pull,
      int first,
      double[] basis,
      double[] point,
      double weight) {
    for (int i = 0; i < basis.length; i++) {
      for (int j = 0; j < basis.length; j++) {
        normal.add(first + i, first + j, weight * basis[i] * basis[j]);
      }
      for (int axis = 0; axis < point.length; axis++) {
        pull.add(first + i, axis, weight * basis[i] * point[axis]);
      }
    }
  }

  /**
   * Each Bézier point of the span that begins at a knot, as a mean of the spline's coefficients. It
   * is de Boor's rule, with the span's end as the argument at that many levels and else its start.
   */
  private double[][] toBezier(double[] knots, int span) {
    double[][] rows = new double[degree + 1][];
    for (int point = 0; point <= degree; point++) {
      double[][] means = CommonOps_DDRM.identity(degree + 1).get2DData();
      for (int level = 1; level <= degree; level++) {
        double time = knots[level <= point ? span + 1 : span];
        for (int i = degree; i >= level; i--) {
          double from = knots[span - degree + i];
          means[i] =
              Vectors.between(
                  means[i - 1], means[i], (time - from) / (knots[span + 1 + i - level] - from));
        }
      }
      rows[point] = means[degree];
    }
    return rows;
  }
}
