package ergorelay.search.patterns;

import ergorelay.battery.ChargeBudget;
import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.control.SpeedLimit;
import ergorelay.control.Vehicle;

/**
 * What one agent can fly, in SI units.
 *
 * @param acceleration may be infinite
 * @param legs how many its path has
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record FlightBudget(
    double[] start,
    double[] landing,
    double seconds,
    int legs,
    SpeedLimit limit,
    double acceleration) {
  /** It flies at this share of the speed that its charge allows, which leaves some for turns. */
  private static final double CHARGE_FOR_SPEED = 0.97;

  /** It stays this share under its limit, so that a plan still holds once a file has rounded it. */
  private static final double SPEED_MARGIN = 2e-4;

  /** With the limits that its controls set, and a speed that its charge can keep up. */
  public static FlightBudget of(Problem problem, Flight flight) {
    double seconds = problem.duration(flight);
    Vehicle vehicle = flight.vehicle();
    double speed = vehicle.attainableSpeed();
    if (flight.charge().isPresent()) {
      double affordable =
          new ChargeBudget(
                  flight.battery().orElseThrow(), flight.charge().get(), problem.overheads())
              .topSpeed(seconds);
      // On a round trip, the mean squared airspeed is that over the ground plus the wind's.
      double overGround =
          Math.sqrt(
              Math.max(0, affordable * affordable - Math.pow(problem.overheads().windSpeed(), 2)));
      speed = Math.min(speed, Math.max(CHARGE_FOR_SPEED * overGround, 1e-3 * speed));
    }
    return new FlightBudget(
        flight.start(),
        flight.landing().orElse(flight.start()),
        seconds,
        problem.span(flight).legs(),
        new SpeedLimit(speed, vehicle.maxSpeed(), problem.wind()).times(1 - SPEED_MARGIN),
        vehicle.attainableAcceleration());
  }

  /** The usual speed over the ground: that across the wind. */
  public double speed() {
    return limit.crosswind();
  }

  /**
   * About how many seconds it takes to turn into the next lane, so many metres away, with braking.
   */
  double turnSeconds(double spacing) {
    double speed = speed();
    double turning = Math.min(speed, Math.sqrt(acceleration * spacing / 2));
    return spacing / turning + Math.pow(speed - turning, 2) / (acceleration * speed);
  }

  /** A loop of so many seconds from a place. */
  FlightBudget lap(double[] place, double lapSeconds) {
    return new FlightBudget(place, place, lapSeconds, legs, limit, acceleration);
  }
}
