package ergorelay.mission.advice;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import ergorelay.search.belief.Grid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A lower bound on the metric of every plan, from where agents can be and how soon.
 *
 * <p>A plan's coefficients c are a mean of the basis f over the places that it visits. So for any
 * error e, the product Λe · (c − φ) is at least the mean over time of the least Λe · (f − φ) within
 * reach at that time. If that is m > 0, the Cauchy–Schwarz inequality gives E ≥ m² / (2 Λe · e).
 * The Frank–Wolfe method finds a good e.
 */
final class MetricBound {
  /** Along each axis, by the dimension. */
  private static final int[] CELLS = {0, 256, 64, 16};

  /** The highest that is used, by the dimension. To leave a mode out only lowers the bound. */
  private static final int[] FREQUENCIES = {0, 9, 6, 3};

  /** The first half of a sortie is cut into so many stretches. The second half mirrors it. */
  private static final int STRETCHES = 16;

  private static final int ITERATIONS = 150;

  /** A corner of a cell that may be visited, from some stretch on. It holds f − φ there. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Node(int stretch, double[] error) {}

  private final FourierBasis basis;
  private final double[] weights;

  /** For each mode, the most by which f differs within a cell from its interpolant. */
  private final double[] curving;

  private final List<Node> nodes = new ArrayList<>();

  private MetricBound(Scenario scenario, Access access) {
    Space space = scenario.space();
    ErgodicMetric metric = scenario.metric();
    int dimension = space.dimension();
    int cells = CELLS[dimension];
    basis = new FourierBasis(space, Math.min(scenario.frequencies(), FREQUENCIES[dimension]));
    weights = ownModes(metric, metric.weights());
    double[] target = ownModes(metric, metric.targetCoefficients());
    double amplitude = basis.at(corner(space, new int[dimension], cells))[0];
    curving = new double[basis.size()];
    Arrays.setAll(
        curving,
        mode ->
            Arrays.stream(basis.index(mode))
                .mapToDouble(k -> amplitude * Math.pow(Math.PI * k / cells, 2) / 8)
                .sum());

    Grid grid = new Grid(space, cells, cells, cells);
    Map<List<Double>, Integer> stretches = new LinkedHashMap<>();
    for (int cell = 0; cell < grid.size(); cell++) {
      List<double[]> corners = corners(space, grid, cell);
      double[] centre = grid.centre(cell);
      // The mean over time is taken at the knots, which can gain a plan up to a step.
      double share =
          access.shareToReach(centre, Vectors.distance(centre, corners.get(0)))
              - 1.0 / scenario.intervals();
      int stretch = (int) (2 * STRETCHES * Math.max(0, Math.min(1, share)));
      if (stretch < STRETCHES && !access.isShut(corners)) {
        corners.forEach(
            corner -> stretches.merge(Arrays.stream(corner).boxed().toList(), stretch, Math::min));
      }
    }
    stretches.forEach(
        (corner, stretch) -> {
          double[] point = corner.stream().mapToDouble(Double::doubleValue).toArray();
          nodes.add(new Node(stretch, Vectors.minus(basis.at(point), target)));
        });
    nodes.sort(Comparator.comparingInt(Node::stretch));
  }

  /** It is 0 where nothing can be proved, as when the solver may choose the target's weights. */
  static double of(Scenario scenario, Access access) {
    return scenario.mixingWeights().isPresent() ? 0 : new MetricBound(scenario, access).best();
  }

  private double best() {
    double best = 0;
    double[] error = nodes.get(0).error();
    for (int i = 0; i < ITERATIONS; i++) {
      double[] slope = weighted(error);
      double[] vertex = lowestMean(slope);
      double least =
          Vectors.dot(slope, vertex)
              - Vectors.dot(Arrays.stream(slope).map(Math::abs).toArray(), curving);
      if (least > 0) {
        best = Math.max(best, least * least / (2 * Vectors.dot(slope, error)));
      }
      double[] move = Vectors.minus(vertex, error);
      double step = -Vectors.dot(slope, move) / Vectors.dot(weighted(move), move);
      if (!(step > 0)) {
        break;
      }
      error = Vectors.plus(error, Math.min(1, step), move);
    }
    return best;
  }

  /** The mean error of spending each stretch at the node in reach that is lowest along a slope. */
  private double[] lowestMean(double[] slope) {
    double[] mean = new double[slope.length];
    double[] lowest = nodes.get(0).error();
    double least = Double.POSITIVE_INFINITY;
    int next = 0;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      for (; next < nodes.size() && nodes.get(next).stretch() <= stretch; next++) {
        double height = Vectors.dot(slope, nodes.get(next).error());
        if (height < least) {
          least = height;
          lowest = nodes.get(next).error();
        }
      }
      Vectors.addScaled(mean, 1.0 / STRETCHES, lowest);
    }
    return mean;
  }

  private double[] weighted(double[] error) {
    return IntStream.range(0, error.length).mapToDouble(k -> weights[k] * error[k]).toArray();
  }

  private double[] ownModes(ErgodicMetric metric, double[] values) {
    return IntStream.range(0, basis.size())
        .mapToDouble(mode -> values[metric.basis().mode(basis.index(mode))])
        .toArray();
  }

  /** The first and the last are opposite. */
  private static List<double[]> corners(Space space, Grid grid, int cell) {
    List<double[]> corners = new ArrayList<>();
    for (int code = 0; code < 1 << space.dimension(); code++) {
      int[] place = new int[space.dimension()];
      for (int axis = 0; axis < place.length; axis++) {
        place[axis] = grid.place(cell, axis) + ((code >> axis) & 1);
      }
      corners.add(corner(space, place, grid.count(0)));
    }
    return corners;
  }

  private static double[] corner(Space space, int[] place, int cells) {
    return IntStream.range(0, place.length)
        .mapToDouble(axis -> space.min(axis) + space.size(axis) * place[axis] / cells)
        .toArray();
  }
}
