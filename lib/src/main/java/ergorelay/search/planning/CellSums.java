package ergorelay.search.planning;

import ergorelay.search.belief.Demand;
import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What paths have laid on each cell that they touch, and what that gains. Time is cut into layers
 * where the demand's windows begin and end, and a cell has a sum in each. It is used by one thread.
 */
final class CellSums {
  /** The corner at which a cell is full is rounded over this share of what it lacks, each way. */
  private static final double BEND = 0.15;

  private final float[] prior;
  private final Demand.Window[] windows;
  private final boolean sure;
  private final int layers;
  private final int[] layerOfLeg;

  /** A window takes the layers from its first up to its end. */
  private final int[] firstLayer;

  private final int[] endLayer;

  /** For each cell, its place among those touched, counted from 1. */
  private final int[] slots;

  private int[] touched = new int[1024];
  private double[] sums;
  private int used;

  /** For a sensor that is not sure, a sum is the exponent of the chance of a miss. */
  CellSums(Demand demand, Knots knots, boolean sure) {
    this.sure = sure;
    prior = demand.prior();
    windows = demand.windows().toArray(Demand.Window[]::new);
    ToIntFunction<Double> legAt =
        seconds -> (int) Math.max(0, Math.min(knots.legs(), Math.round(seconds / knots.step())));
    int[] cuts =
        IntStream.concat(
                IntStream.of(0, knots.legs()),
                Stream.of(windows)
                    .flatMap(window -> Stream.of(window.from(), window.to()))
                    .mapToInt(legAt))
            .distinct()
            .sorted()
            .toArray();
    layers = cuts.length - 1;
    layerOfLeg = new int[knots.legs()];
    for (int layer = 0; layer < layers; layer++) {
      Arrays.fill(layerOfLeg, cuts[layer], cuts[layer + 1], layer);
    }
    firstLayer =
        Stream.of(windows)
            .mapToInt(window -> Arrays.binarySearch(cuts, legAt.applyAsInt(window.from())))
            .toArray();
    endLayer =
        Stream.of(windows)
            .mapToInt(window -> Arrays.binarySearch(cuts, legAt.applyAsInt(window.to())))
            .toArray();
    slots = new int[prior.length];
    sums = new double[touched.length * layers];
  }

  int layerOf(int leg) {
    return layerOfLeg[leg];
  }

  /** Adds to a cell's sum in a layer, and returns where that sum stands. */
  int add(int cell, int layer, double amount) {
    if (slots[cell] == 0) {
      if (used == touched.length) {
        touched = Arrays.copyOf(touched, 2 * used);
        sums = Arrays.copyOf(sums, 2 * used * layers);
      }
      touched[used++] = cell;
      slots[cell] = used;
    }
    int place = (slots[cell] - 1) * layers + layer;
    sums[place] += amount;
    return place;
  }

  /**
   * The gain of all cells. After this, only {@link #derivative} and {@link #clear} may be called.
   */
  double gain() {
    double gain = 0;
    double[] before = new double[layers + 1];
    double[] change = new double[layers + 1];
    for (int slot = 0; slot < used; slot++) {
      gain += cellGain(slot, before, change);
    }
    return gain;
  }

  /** That of the gain, by the sum that stands in a place. */
  double derivative(int place) {
    return sums[place];
  }

  void clear() {
    for (int slot = 0; slot < used; slot++) {
      slots[touched[slot]] = 0;
    }
    Arrays.fill(sums, 0, used * layers, 0);
    used = 0;
  }

  /** Replaces a cell's sums by the derivatives of its gain. */
  private double cellGain(int slot, double[] before, double[] change) {
    int cell = touched[slot];
    for (int layer = 0; layer < layers; layer++) {
      before[layer + 1] = before[layer] + sums[slot * layers + layer];
      change[layer] = 0;
    }
    double gain = 0;
    for (int i = 0; i < windows.length; i++) {
      double worth = windows[i].weight() * prior[cell];
      double missed = windows[i].missed()[cell];
      double sum = before[endLayer[i]] - before[firstLayer[i]];
      double slope;
      if (sure) {
        // min(sum, missed), with its corner rounded.
        double half = BEND * missed + 1e-6;
        double fullness = clamped((sum - missed) / half);
        double intoBend = sum - missed + half;
        slope = (1 - fullness) / 2;
        gain +=
            worth
                * (missed
                    - half
                    + (intoBend - Math.abs(intoBend)) / 2
                    + half * (1 + fullness) * (1 + slope) / 2);
      } else {
        slope = missed * Math.exp(-sum);
        gain += worth * (missed - slope);
      }
      change[firstLayer[i]] += worth * slope;
      change[endLayer[i]] -= worth * slope;
    }
    double derivative = 0;
    for (int layer = 0; layer < layers; layer++) {
      derivative += change[layer];
      sums[slot * layers + layer] = derivative;
    }
    return gain;
  }

  /** Within −1 and 1. It has no branch, which the processor could not predict. */
  static double clamped(double x) {
    return (Math.abs(x + 1) - Math.abs(x - 1)) / 2;
  }
}
