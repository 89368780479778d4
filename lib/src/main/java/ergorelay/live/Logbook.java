package ergorelay.live;

import ergorelay.battery.Battery;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Agent;
import ergorelay.mission.loop.ChargeEstimate;
import ergorelay.simulation.plant.ChargeEstimator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one drone's readings tell: its charge, and where it has flown. */
final class Logbook {
  /** Seconds of silence across which a path is not joined up. */
  private static final double LONGEST_GAP = 1;

  /** Seconds between the knots of a measured path. */
  private static final double STEP = 0.2;

  /** A step of so many volts between readings on the ground means another battery. */
  private static final double SWAP_VOLTS = 0.15;

  /** The voltage recovers as fast for so many seconds after the motors stop. */
  private static final double RECOVERY = 8;

  private final Agent agent;
  private final int dimension;

  /** The positions while the motors ran, by time: a map for each unbroken stretch. */
  private final List<NavigableMap<Double, double[]>> stretches = new ArrayList<>();

  private ChargeEstimator estimator;
  private Request.@Nullable Sample last;

  /** When the motors last ran, in seconds. */
  private double flewUntil = Double.NEGATIVE_INFINITY;

  Logbook(Agent agent, int dimension) {
    this.agent = agent;
    this.dimension = dimension;
    estimator = new ChargeEstimator(agent);
  }

  /** A reading that is no later than the one before is passed over. */
  void add(Request.Sample sample) {
    Request.Sample before = last;
    if (before != null && sample.time() <= before.time()) {
      return;
    }
    Battery battery = agent.battery();
    double amperes = sample.motorsOn() ? flightCurrent(sample) : -sample.charging();
    if (before == null || isAnotherBattery(before, sample)) {
      double rested = sample.volts() + amperes * battery.circuit().r0();
      estimator =
          new ChargeEstimator(agent.withSoc(Math.max(0, Math.min(1, battery.curve().soc(rested)))));
    } else {
      estimator.update(sample.time() - before.time(), amperes, sample.volts());
    }
    if (sample.motorsOn()) {
      if (sample.time() - flewUntil > LONGEST_GAP) {
        stretches.add(new TreeMap<>());
      }
      stretches
          .get(stretches.size() - 1)
          .put(sample.time(), Arrays.copyOf(sample.position(), dimension));
      flewUntil = sample.time();
    }
    last = sample;
  }

  /** The model's, at the speed over the last second. */
  private double flightCurrent(Request.Sample sample) {
    Map.Entry<Double, double[]> earlier =
        sample.time() - flewUntil > LONGEST_GAP
            ? null
            : stretches.get(stretches.size() - 1).floorEntry(sample.time() - 1);
    double speed =
        earlier == null
            ? 0
            : Vectors.distance(earlier.getValue(), Arrays.copyOf(sample.position(), dimension))
                / (sample.time() - earlier.getKey());
    return agent.battery().current(speed, 0);
  }

  /** Whether the voltage has jumped, and neither a landing nor a charger is the cause. */
  private boolean isAnotherBattery(Request.Sample before, Request.Sample sample) {
    double r0 = agent.battery().circuit().r0();
    double step = sample.volts() - before.volts() - r0 * (sample.charging() - before.charging());
    return !sample.motorsOn() && sample.time() - flewUntil > RECOVERY && step > SWAP_VOLTS;
  }

  ChargeEstimate estimate() {
    return estimator.estimate();
  }

  /** The seconds of the last reading. */
  double heardAt() {
    return last == null ? Double.NEGATIVE_INFINITY : last.time();
  }

  /** What was measured between two times in seconds. */
  List<TimedPath> flown(double from, double to) {
    List<TimedPath> paths = new ArrayList<>();
    for (NavigableMap<Double, double[]> stretch : stretches) {
      double start = Math.max(from, stretch.firstKey());
      double seconds = Math.min(to, stretch.lastKey()) - start;
      if (seconds >= STEP) {
        Trajectory path =
            Trajectory.sample(
                seconds, 1 + (int) Math.ceil(seconds / STEP), time -> at(stretch, start + time));
        paths.add(new TimedPath(agent.name(), start, path));
      }
    }
    return paths;
  }

  private static double[] at(NavigableMap<Double, double[]> stretch, double time) {
    Map.Entry<Double, double[]> before = Objects.requireNonNull(stretch.floorEntry(time));
    Map.Entry<Double, double[]> after = stretch.higherEntry(time);
    return after == null
        ? before.getValue()
        : Vectors.between(
            before.getValue(),
            after.getValue(),
            (time - before.getKey()) / (after.getKey() - before.getKey()));
  }
}
