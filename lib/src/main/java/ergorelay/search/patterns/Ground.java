package ergorelay.search.patterns;

import ergorelay.ergodic.Space;
import ergorelay.search.Sensor;
import ergorelay.search.belief.Demand;
import ergorelay.search.belief.Grid;
import ergorelay.solver.guesses.Roadmap;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What each place is worth, and how a sensor's lanes lie on it. Threads may share it. */
public final class Ground {
  /** A sensor counts as sure if a straight pass at full speed gives so many chances to detect. */
  private static final double SURE = 4;

  /** Layers of lanes lie at most so many radii apart, at which touching balls leave no gap. */
  private static final double LAYER_HEIGHT = 1.5;

  /** Lanes of a sensor that may miss lie so many radii apart, which evens out the time in view. */
  private static final double UNSURE_SPACING = 1.5;

  /** Ground worth less than this share of the best is worth nothing. */
  private static final double NEGLIGIBLE = 1e-6;

  final Space bounds;
  final Grid grid;
  final Roadmap roadmap;
  final double radius;

  /** The widest spacing of lanes that leaves no gap, in metres. */
  final double spacing;

  /** The height of each layer of lanes. In the plane there is one, which is ignored. */
  final double[] levels;

  private final float[] values;
  private final double rate;

  /** What a sensor has in view at once, over what a lane serves along each metre. In metres. */
  private final double viewLength;

  public Ground(Demand demand, float[] values, Roadmap roadmap, double topSpeed) {
    this.values = values;
    this.roadmap = roadmap;
    Sensor sensor = demand.task().sensor();
    bounds = demand.task().bounds();
    grid = demand.grid();
    radius = sureRadius(sensor, topSpeed).orElse(sensor.radius());
    rate = sureRadius(sensor, topSpeed).isPresent() ? Double.POSITIVE_INFINITY : sensor.rate();
    boolean solid = bounds.dimension() == 3;
    int layers = solid ? (int) Math.ceil(bounds.size(2) / (LAYER_HEIGHT * radius)) : 1;
    double height = solid ? bounds.size(2) / layers : 0;
    levels =
        IntStream.range(0, layers)
            .mapToDouble(layer -> solid ? bounds.min(2) + (layer + 0.5) * height : 0)
            .toArray();
    spacing =
        Math.min(isSure() ? 2 : UNSURE_SPACING, Math.sqrt(4 - Math.pow(height / radius, 2)))
            * radius;
    viewLength = Math.PI * radius * radius * (solid ? 4 * radius / (3 * height) : 1) / spacing;
  }

  /**
   * The radius of a sensor that never misses and finds about as much. Empty if this one misses too
   * often.
   */
  public static OptionalDouble sureRadius(Sensor sensor, double speed) {
    double chances = sensor.rate() * 2 * sensor.radius() / speed;
    return chances < SURE
        ? OptionalDouble.empty()
        : OptionalDouble.of(sensor.radius() * (1 - 1 / (chances * chances)));
  }

  boolean isSure() {
    return Double.isInfinite(rate);
  }

  double value(int cell) {
    return values[cell];
  }

  /** 0 outside the space. */
  double value(double[] point) {
    return holds(point) ? values[grid.index(point)] : 0;
  }

  boolean holds(double[] point) {
    for (int axis = 0; axis < point.length; axis++) {
      if (point[axis] < bounds.min(axis) || point[axis] > bounds.max(axis)) {
        return false;
      }
    }
    return true;
  }

  /** A place on one of the layers. */
  double[] point(double x, double y, double level) {
    return bounds.dimension() == 3 ? new double[] {x, y, level} : new double[] {x, y};
  }

  /** The share of a sure sensor's objects, or of another's, that one pass at a speed leaves. */
  double missedByOnePass(double speed) {
    return Math.exp(-rate * viewLength / speed);
  }

  /**
   * The seconds for a metre of lane, if ground worth less than a threshold is left out. A sensor
   * that may miss slows down to Koopman's time in view, ln(value / threshold) / rate.
   */
  double pace(double value, double threshold, double speed) {
    return isSure() || value <= threshold
        ? 1 / speed
        : Math.max(1 / speed, Math.log(value / threshold) / (rate * viewLength));
  }

  /**
   * The highest threshold above which lanes take at least so many seconds, or the lowest that
   * counts.
   *
   * @param metres the length of lane that each value stands for
   */
  double threshold(double[] laneValues, double metres, double speed, double seconds) {
    double high = Arrays.stream(laneValues).max().orElse(0);
    double low = NEGLIGIBLE * high;
    for (int halving = 0; halving < 14; halving++) {
      double middle = Math.sqrt(low * high);
      double taken = 0;
      for (double value : laneValues) {
        taken += value > middle ? metres * pace(value, middle, speed) : 0;
      }
      if (taken >= seconds) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
