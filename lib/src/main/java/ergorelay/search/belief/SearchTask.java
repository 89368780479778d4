package ergorelay.search.belief;

import ergorelay.control.Airspace;
import ergorelay.control.Obstacle;
import ergorelay.ergodic.Space;
import ergorelay.search.Sensor;

/**
 * What is looked for, where, and with what.
 *
 * @param lifetime the seconds that an object stays; infinite if all are there from the start and
 *     for good
 * @param duration the seconds of the whole mission
 */
public record SearchTask(Airspace airspace, Sensor sensor, double lifetime, double duration) {
  public Space bounds() {
    return airspace.bounds();
  }

  /** The same task with a sensor that reaches so many times as far. */
  SearchTask widened(double factor) {
    return new SearchTask(
        airspace, new Sensor(factor * sensor.radius(), sensor.rate()), lifetime, duration);
  }

  /** Objects count if they appear by this time, in seconds. */
  public double lastAppearance() {
    return Math.max(0, duration - lifetime);
  }

  /** Whether an object can be at a point. */
  public boolean holds(double[] point) {
    for (Obstacle obstacle : airspace.obstacles()) {
      if (obstacle.contains(point)) {
        return false;
      }
    }
    return airspace.excess(point) == 0;
  }
}
