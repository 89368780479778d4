package ergorelay.search;

import ergorelay.validation.Require;

/**
 * What an agent aloft sees. After s seconds in view, an object is detected with probability 1 −
 * exp(−rate · s). Obstacles do not block the view.
 *
 * @param radius the metres within which an object is in view
 * @param rate detections per second in view; infinite for a sensor that never misses
 */
public record Sensor(double radius, double rate) {
  public Sensor {
    Require.positive("radius", radius);
    Require.limit("rate", rate);
  }

  /** One that never misses. */
  public Sensor(double radius) {
    this(radius, Double.POSITIVE_INFINITY);
  }
}
