package ergorelay.crazyflie;

import ergorelay.battery.Log;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where a drone's log puts it, at times on the clock that the log's origin is given in. */
record Track(Log log) {
  /** Metres above the floor that still count as on it. */
  static final double GROUND = 0.1;

  /** Across a longer silence, in seconds, a drone's place is not known. */
  static final double LONGEST_GAP = 2;

  Track {
    Require.that(
        log.has(Log.Signal.X) && log.has(Log.Signal.Y) && log.has(Log.Signal.Z),
        "log",
        "%s: a report needs x, y and z; name their columns, as in --column x=NAME",
        log.name());
  }

  boolean isKnown(double time) {
    return log.covers(time - log.origin(), LONGEST_GAP);
  }

  double[] at(double time) {
    return Stream.of(Log.Signal.X, Log.Signal.Y, Log.Signal.Z)
        .mapToDouble(axis -> log.at(axis, time - log.origin()))
        .toArray();
  }

  /** Each unbroken stretch in the air, take-off and landing included. */
  List<TimedPath> stretchesAloft(String agent) {
    List<TimedPath> stretches = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    double step = FlownSortie.STEP;
    for (long i = 0; (i - 1) * step <= log.duration() + LONGEST_GAP; i++) {
      double time = log.origin() + (i + 0.5) * step;
      if (isAloft(time)) {
        points.add(at(time));
        continue;
      }
      if (points.size() > 1) {
        Trajectory path =
            new Trajectory((points.size() - 1) * step, points.toArray(double[][]::new));
        stretches.add(new TimedPath(agent, time - points.size() * step, path));
      }
      points.clear();
    }
    return stretches;
  }

  boolean isAloft(double time) {
    return isKnown(time) && at(time)[2] > GROUND;
  }
}
