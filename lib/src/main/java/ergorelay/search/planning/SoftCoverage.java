package ergorelay.search.planning;

import ergorelay.ergodic.Vectors;
import ergorelay.search.belief.Demand;
import ergorelay.search.belief.Grid;
import ergorelay.search.patterns.Ground;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A smooth stand-in for what paths gain, with its gradient. It is used by one thread.
 *
 * <p>For a sure sensor, each leg lays a rectangle one swath wide on the grid, with soft edges that
 * add up to 1 where two lanes just touch. A cell is seen once they sum to 1. For another sensor,
 * each moment lays a soft disc, and the sum is the exponent of the chance of a miss.
 */
final class SoftCoverage {
  /** Legs are taken in pieces of at most so many radii: rectangles, and discs. */
  private static final double LONGEST_RECTANGLE = 2;

  private static final double DISC_SPACING = 0.7;

  private final Grid grid;
  private final float[] prior;
  private final Knots knots;
  private final CellSums cells;
  private final boolean sure;
  private final double radius;
  private final double rate;

  /** Half the width of an edge, in metres: one cell. */
  private final double edge;

  /** The cells' centres: [axis][place]. */
  private final double[][] centres = new double[3][];

  /**
   * For each time that a piece touched a cell: where that cell's sum stands, and its derivatives by
   * both ends of the leg.
   */
  private int[] places = new int[1024];

  private float[] slopes;
  private int touches;

  /** The piece being laid, and the shares of its leg at which it begins and ends. */
  private final double[] from = new double[3];

  private final double[] to = new double[3];
  private double begins;
  private double ends;

  SoftCoverage(Demand demand, Knots knots, double topSpeed) {
    this.knots = knots;
    grid = demand.grid();
    prior = demand.prior();
    OptionalDouble sureRadius = Ground.sureRadius(demand.task().sensor(), topSpeed);
    sure = sureRadius.isPresent();
    radius = sureRadius.orElse(demand.task().sensor().radius());
    rate = demand.task().sensor().rate();
    cells = new CellSums(demand, knots, sure);
    edge = IntStream.range(0, 3).mapToDouble(grid::width).max().orElseThrow();
    Arrays.setAll(
        centres,
        axis ->
            IntStream.range(0, grid.count(axis))
                .mapToDouble(place -> grid.centre(axis, place))
                .toArray());
    slopes = new float[places.length * 2 * knots.dimension()];
  }

  /** The gain of the knots. Its gradient, times a factor, is added to another. */
  double gain(double[] z, double factor, double[] gradient) {
    int[] lastTouch = new int[knots.agents() * knots.legs()];
    touches = 0;
    for (int leg = 0; leg < lastTouch.length; leg++) {
      lay(
          z,
          knots.index(leg / knots.legs(), leg % knots.legs()),
          cells.layerOf(leg % knots.legs()));
      lastTouch[leg] = touches;
    }
    double gain = cells.gain();
    for (int leg = 0; leg < lastTouch.length; leg++) {
      gather(
          leg == 0 ? 0 : lastTouch[leg - 1],
          lastTouch[leg],
          factor,
          gradient,
          knots.index(leg / knots.legs(), leg % knots.legs()));
    }
    cells.clear();
    return gain;
  }

  private void gather(int firstTouch, int endTouch, double factor, double[] gradient, int first) {
    int width = 2 * knots.dimension();
    for (int entry = 0; entry < width; entry += 2) {
      double one = 0;
      double next = 0;
      for (int touch = firstTouch; touch < endTouch; touch++) {
        double worth = cells.derivative(places[touch]);
        one += worth * slopes[touch * width + entry];
        next += worth * slopes[touch * width + entry + 1];
      }
      gradient[first + entry] += factor * one;
      gradient[first + entry + 1] += factor * next;
    }
  }

  private void lay(double[] z, int first, int layer) {
    int dimension = knots.dimension();
    int pieces =
        1
            + (int)
                (knots.distance(z, first, first + dimension)
                    / ((sure ? LONGEST_RECTANGLE : DISC_SPACING) * radius));
    for (int piece = 0; piece < pieces; piece++) {
      begins = (piece + (sure ? 0 : 0.5)) / pieces;
      ends = (piece + (sure ? 1 : 0.5)) / pieces;
      for (int axis = 0; axis < dimension; axis++) {
        double move = z[first + dimension + axis] - z[first + axis];
        from[axis] = z[first + axis] + begins * move;
        to[axis] = z[first + axis] + ends * move;
      }
      if (sure) {
        rectangle(layer);
      } else {
        disc(layer, rate * knots.step() / pieces);
      }
    }
  }

  private void rectangle(int layer) {
    double length = Vectors.distance(from, to);
    if (length < 1e-6 * radius) {
      return;
    }
    double perLength = 1 / length;
    double ux = (to[0] - from[0]) * perLength;
    double uy = (to[1] - from[1]) * perLength;
    double uz = (to[2] - from[2]) * perLength;
    double reach = radius + edge;
    double padX = edge * Math.abs(ux) + reach * Math.sqrt(Math.abs(1 - ux * ux));
    double padY = edge * Math.abs(uy) + reach * Math.sqrt(Math.abs(1 - uy * uy));
    int firstX = first(0, padX);
    int lastX = last(0, padX);
    int firstY = first(1, padY);
    int lastY = last(1, padY);
    double sharpness = 1 / edge;
    boolean solid = knots.dimension() == 3;
    double[] xs = centres[0];
    for (int k = first(2, reach + edge), lastZ = last(2, reach + edge); k <= lastZ; k++) {
      double dz = centres[2][k] - from[2];
      for (int j = firstY; j <= lastY; j++) {
        double dy = centres[1][j] - from[1];
        int row = grid.index(0, j, k);
        for (int i = firstX; i <= lastX; i++) {
          double dx = xs[i] - from[0];
          double along = dx * ux + dy * uy + dz * uz;
          double aside =
              solid
                  ? Math.sqrt(Math.abs(dx * dx + dy * dy + dz * dz - along * along))
                  : Math.abs(dy * ux - dx * uy);
          if (aside >= reach || along <= -edge || along >= length + edge || prior[row + i] == 0) {
            continue;
          }
          double pastStart = CellSums.clamped(along * sharpness);
          double pastEnd = CellSums.clamped((along - length) * sharpness);
          double within = CellSums.clamped((radius - aside) * sharpness);
          double lengthwise = ramp(pastStart) - ramp(pastEnd);
          double crosswise = ramp(within);
          int at = touch(row + i, layer, lengthwise * crosswise);
          // Along the piece, each end moves only its own edge. Across it, an end both shifts and
          // turns it.
          double atStart = sharpness * crosswise * rampSlope(pastStart);
          double atEnd = sharpness * crosswise * rampSlope(pastEnd);
          double sideways = sharpness * lengthwise * rampSlope(within) / (aside + 1e-9 * edge);
          double turning = (atStart - atEnd + sideways * along) * perLength;
          double laterAcross = begins * (sideways - turning) + ends * turning;
          double laterAlong = ends * atEnd - begins * atStart;
          double earlierAcross = sideways - laterAcross;
          double earlierAlong = atEnd - atStart - laterAlong;
          setSlopes(at, dx - along * ux, ux, earlierAcross, earlierAlong, laterAcross, laterAlong);
          setSlopes(
              at + 1, dy - along * uy, uy, earlierAcross, earlierAlong, laterAcross, laterAlong);
          if (solid) {
            setSlopes(
                at + 2, dz - along * uz, uz, earlierAcross, earlierAlong, laterAcross, laterAlong);
          }
        }
      }
    }
  }

  /**
   * One axis of the derivatives by the leg's earlier and later knot, each of which has a part
   * across the leg and one along it.
   */
  private void setSlopes(
      int at,
      double offset,
      double unit,
      double earlierAcross,
      double earlierAlong,
      double laterAcross,
      double laterAlong) {
    slopes[at] = (float) (offset * earlierAcross + unit * earlierAlong);
    slopes[at + knots.dimension()] = (float) (offset * laterAcross + unit * laterAlong);
  }

  private void disc(int layer, double chances) {
    double reach = radius + edge;
    double[] offset = new double[3];
    for (int k = first(2, reach), lastZ = last(2, reach); k <= lastZ; k++) {
      offset[2] = centres[2][k] - from[2];
      for (int j = first(1, reach), lastY = last(1, reach); j <= lastY; j++) {
        offset[1] = centres[1][j] - from[1];
        for (int i = first(0, reach), lastX = last(0, reach), cell = grid.index(i, j, k);
            i <= lastX;
            i++, cell++) {
          offset[0] = centres[0][i] - from[0];
          double distance =
              Math.sqrt(offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2]);
          if (distance < reach && prior[cell] > 0) {
            double within = CellSums.clamped((radius - distance) / edge);
            int at = touch(cell, layer, chances * ramp(within));
            double pull = chances * rampSlope(within) / (edge * (distance + 1e-9 * edge));
            for (int axis = 0; axis < knots.dimension(); axis++) {
              setSlopes(at + axis, offset[axis], 0, (1 - begins) * pull, 0, begins * pull, 0);
            }
          }
        }
      }
    }
  }

  /** Adds to a cell's sum, and returns where the derivatives of that go. */
  private int touch(int cell, int layer, double amount) {
    if (touches == places.length) {
      places = Arrays.copyOf(places, 2 * places.length);
      slopes = Arrays.copyOf(slopes, 2 * slopes.length);
    }
    places[touches] = cells.add(cell, layer, amount);
    return 2 * knots.dimension() * touches++;
  }

  private int first(int axis, double pad) {
    return grid.along(axis, Math.min(from[axis], to[axis]) - pad + grid.width(axis) / 2);
  }

  private int last(int axis, double pad) {
    return grid.along(axis, Math.max(from[axis], to[axis]) + pad - grid.width(axis) / 2);
  }

  /**
   * From 0 at −1 to 1 at 1. Its slope is a triangle, whose samples on the grid sum to the same
   * wherever it lies.
   */
  private static double ramp(double x) {
    return 0.5 + x - x * Math.abs(x) / 2;
  }

  private static double rampSlope(double x) {
    return 1 - Math.abs(x);
  }
}
