package ergorelay.crazyflie;

import ergorelay.battery.Log;
import ergorelay.validation.Require;
import java.util.stream.Stream;

/** Where a drone's log puts it, at times on the clock that the log's origin is given in. */
record Track(Log log) {
  /** Metres above the floor that still count as on it. */
  private static final double GROUND = 0.1;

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

  boolean isAloft(double time) {
    return isKnown(time) && at(time)[2] > GROUND;
  }
}
