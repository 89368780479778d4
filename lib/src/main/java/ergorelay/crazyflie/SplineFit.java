package ergorelay.crazyflie;

import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * A least-squares spline along a path, at rest at both its ends. Pieces last whole milliseconds.
 * They are split where the spline strays, and their joints are moved once none can be split. The
 * velocity is continuous, and so is the acceleration except at the path's own joints.
 */
final class SplineFit {
  /** In milliseconds. */
  private static final int LONGEST_PIECE = 30_000;

  private static final int SHORTEST_PIECE = 20;
  private static final int SAMPLES_PER_PIECE = 24;

  /** How often the joints of a full spline are moved. */
  private static final int MOVES = 40;

  /** How much more a sample of an easing counts, lest its neighbour's error make it harsh. */
  private static final double EASING = 30;

  /** How much more than a sample the ends count. */
  private static final double PINNED = 1e10;

  private final EasedPath path;
  private final int degree;
  private final UnaryOperator<Piece> stored;

  /** The path's ends and its own joints, in milliseconds. They never move. */
  private final NavigableSet<Integer> fixed = new TreeSet<>();

  private List<Integer> joints = new ArrayList<>();

  /** The operator gives a piece as the drone would store it. */
  SplineFit(EasedPath path, int degree, UnaryOperator<Piece> stored) {
    this.path = path;
    this.degree = degree;
    this.stored = stored;
    fixed.addAll(List.of(0, (int) Math.max(1, Math.round(1e3 * path.duration()))));
    path.joints().forEach(seconds -> fixed.add((int) Math.round(1e3 * seconds)));
    for (int from : fixed.headSet(fixed.last())) {
      long span = (long) fixed.ceiling(from + 1) - from;
      long count = (span + LONGEST_PIECE - 1) / LONGEST_PIECE;
      for (long i = 0; i < count; i++) {
        joints.add(from + (int) (span * i / count));
      }
    }
    joints.add(fixed.last());
  }

  /** Pieces, how far each strays, and how far they should. */
  private record Spline(
      List<Piece> pieces, List<EasedPath.Errors> metres, double aim, double tolerance) {
    /** Each piece's error, as a multiple of what is wanted. */
    double[] errors() {
      return metres.stream()
          .mapToDouble(each -> Math.max(each.eased() / aim, each.planned() / tolerance))
          .toArray();
    }

    boolean isTolerable() {
      return metres.stream().allMatch(each -> each.planned() <= tolerance);
    }

    double worst() {
      return Arrays.stream(errors()).max().orElseThrow();
    }
  }

  /**
   * The first spline that is near enough, or the best with no more than so many pieces.
   *
   * @param aim metres from the eased path
   * @param tolerance metres from the plan
   */
  List<Piece> within(double aim, double tolerance, int mostPieces) {
    Spline spline = refined(aim, tolerance, mostPieces);
    Spline best = spline;
    for (int move = 0;
        move < MOVES
            && best.worst() > 1
            && (best.pieces().size() == mostPieces || !best.isTolerable());
        move++) {
      evenOut(spline.errors());
      spline = refined(aim, tolerance, mostPieces);
      best = spline.worst() < best.worst() ? spline : best;
    }
    return best.pieces();
  }

  private Spline refined(double aim, double tolerance, int mostPieces) {
    Spline spline = fit(aim, tolerance);
    while (split(spline, mostPieces)) {
      spline = fit(aim, tolerance);
    }
    return spline;
  }

  private Spline fit(double aim, double tolerance) {
    List<Piece> pieces = solve().stream().map(stored).toList();
    List<EasedPath.Errors> errors =
        IntStream.range(0, pieces.size())
            .mapToObj(i -> path.errors(pieces.get(i), joints.get(i) / 1e3))
            .toList();
    return new Spline(pieces, errors, aim, tolerance);
  }

  /** Halves only the worst pieces, since that also helps their neighbours. False if none. */
  private boolean split(Spline spline, int mostPieces) {
    double[] errors = spline.errors();
    double least = Math.max(1, 0.7 * spline.worst());
    List<Integer> splits =
        IntStream.range(0, errors.length)
            .boxed()
            .filter(i -> errors[i] > least && length(i) >= 2 * SHORTEST_PIECE)
            .sorted(Comparator.comparingDouble(i -> -errors[i]))
            .limit(Math.max(0, Math.min(mostPieces - errors.length, 1 + errors.length / 8)))
            .map(i -> joints.get(i) + length(i) / 2)
            .toList();
    joints.addAll(splits);
    Collections.sort(joints);
    return !splits.isEmpty();
  }

  /** Shortens the pieces that stray most and lengthens the others, between the fixed joints. */
  private void evenOut(double[] errors) {
    // A low power takes small steps, since each piece's error also depends on its neighbours.
    double[] sums = new double[errors.length + 1];
    for (int i = 0; i < errors.length; i++) {
      sums[i + 1] = sums[i] + Math.pow(errors[i] + 0.1, 0.15);
    }
    List<Integer> moved = new ArrayList<>(joints);
    for (int i = 1; i < errors.length; i++) {
      int first = joints.indexOf(fixed.floor(joints.get(i)));
      int last = joints.indexOf(fixed.ceiling(joints.get(i)));
      if (first < last) {
        double sum = sums[first] + (sums[last] - sums[first]) * (i - first) / (last - first);
        int found = Arrays.binarySearch(sums, sum);
        int piece = found < 0 ? -found - 2 : found;
        double share = (sum - sums[piece]) / (sums[piece + 1] - sums[piece]);
        int wanted = joints.get(piece) + (int) Math.round(share * length(piece));
        // The pieces before and after it must keep to their least and greatest lengths.
        long earliest =
            Math.max(
                moved.get(i - 1) + SHORTEST_PIECE,
                joints.get(last) - (long) (last - i) * LONGEST_PIECE);
        long latest =
            Math.min(
                moved.get(i - 1) + LONGEST_PIECE, joints.get(last) - (last - i) * SHORTEST_PIECE);
        moved.set(i, (int) Math.min(latest, Math.max(earliest, wanted)));
      }
    }
    joints = moved;
  }

  private int length(int piece) {
    return joints.get(piece + 1) - joints.get(piece);
  }

  private List<Piece> solve() {
    int count = joints.size() - 1;
    // A knot is repeated as often as the degree, less the derivatives that are continuous there.
    DoubleStream.Builder repeated = DoubleStream.builder();
    int[] firsts = new int[count + 1];
    for (int i = 0; i <= count; i++) {
      int continuous = i == 0 || i == count ? -1 : fixed.contains(joints.get(i)) ? 1 : 2;
      Collections.nCopies(degree - continuous, joints.get(i) / 1e3).forEach(repeated::add);
      firsts[i] = i == 0 ? 0 : firsts[i - 1] + degree - continuous;
    }
    double[] knots = repeated.build().toArray();
    int size = firsts[count];
    DMatrixRMaj normal = new DMatrixRMaj(size, size);
    DMatrixRMaj pull = new DMatrixRMaj(size, 3);
    double[][][] toBezier = new double[count][][];
    for (int piece = 0; piece < count; piece++) {
      toBezier[piece] = toBezier(knots, degree + firsts[piece]);
      double weight = path.isEasing((joints.get(piece) + length(piece) / 2.0) / 1e3) ? EASING : 1;
      for (int sample = 0; sample <= SAMPLES_PER_PIECE; sample++) {
        double share = (double) sample / SAMPLES_PER_PIECE;
        double[] basis = new double[degree + 1];
        for (int point = 0; point <= degree; point++) {
          Vectors.addScaled(basis, Piece.bernstein(degree, point, share), toBezier[piece][point]);
        }
        double[] wanted = path.at((joints.get(piece) + share * length(piece)) / 1e3);
        add(normal, pull, firsts[piece], basis, wanted, weight);
      }
    }
    // Two equal coefficients at an end bring the spline to rest there.
    Map<Integer, double[]> pins = new TreeMap<>();
    List.of(0, 1).forEach(i -> pins.put(i, path.at(0)));
    List.of(size - 2, size - 1).forEach(i -> pins.put(i, path.at(path.duration())));
    pins.forEach((i, point) -> add(normal, pull, i, new double[] {1}, point, PINNED));
    var solver = LinearSolverFactory_DDRM.chol(size);
    DMatrixRMaj solution = new DMatrixRMaj(size, 3);
    solver.setA(normal);
    solver.solve(pull, solution);
    double[][] coefficients = solution.get2DData();
    pins.forEach((i, point) -> coefficients[i] = point);
    return IntStream.range(0, count)
        .mapToObj(i -> piece(length(i) / 1e3, toBezier[i], coefficients, firsts[i]))
        .toList();
  }

  private static Piece piece(
      double seconds, double[][] toBezier, double[][] coefficients, int first) {
    double[][] points = new double[3][toBezier.length];
    for (int axis = 0; axis < 3; axis++) {
      for (int point = 0; point < toBezier.length; point++) {
        for (int i = 0; i < toBezier.length; i++) {
          points[axis][point] += toBezier[point][i] * coefficients[first + i][axis];
        }
      }
    }
    return new Piece(seconds, points);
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
