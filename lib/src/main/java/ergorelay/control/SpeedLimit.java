package ergorelay.control;

import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;

/**
 * How fast an agent may travel in a steady wind. All are in m/s.
 *
 * @param ground the limit over the ground
 * @param air the limit through the air
 * @param wind with an entry for each axis
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record SpeedLimit(double ground, double air, double[] wind) {
  /** A vehicle's max_speed holds both over the ground and through the air. */
  public static SpeedLimit of(Vehicle vehicle, double[] wind) {
    return new SpeedLimit(vehicle.attainableSpeed(), vehicle.maxSpeed(), wind);
  }

  public SpeedLimit times(double factor) {
    return new SpeedLimit(factor * ground, factor * air, wind);
  }

  /** Over the ground, in the direction of a move. It is 0 if the wind forbids that direction. */
  public double along(double[] move) {
    double length = Vectors.norm(move);
    return withTailwind(length == 0 ? 0 : Vectors.dot(move, wind) / length);
  }

  /** Over the ground, straight into the wind. */
  public double upwind() {
    return withTailwind(-Vectors.norm(wind));
  }

  /** Over the ground, across the wind. */
  public double crosswind() {
    return withTailwind(0);
  }

  /** The least seconds from one place straight to another. */
  public double seconds(double[] from, double[] to) {
    double metres = Vectors.distance(from, to);
    return metres == 0 ? 0 : metres / along(Vectors.minus(to, from));
  }

  /** The wind triangle: what the crosswind leaves of the airspeed, plus the tailwind. */
  private double withTailwind(double tailwind) {
    double squaredWind = Vectors.dot(wind, wind);
    if (squaredWind == 0) {
      return Math.min(ground, air);
    }
    double left = air * air - (squaredWind - tailwind * tailwind);
    return left < 0 ? 0 : Math.max(0, Math.min(ground, tailwind + Math.sqrt(left)));
  }
}
