package ergorelay.search.patterns;

import ergorelay.battery.ChargeBudget;
import ergorelay.control.Dynamics;
import ergorelay.control.Flight;
import ergorelay.control.Vehicle;
import java.util.Arrays;

/**
 * What one agent can fly, in SI units.
 *
 * @param acceleration may be infinite
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record FlightBudget(
    double[] start, double[] landing, double seconds, double speed, double acceleration) {
  /** It flies at this share of the speed that its charge allows, which leaves some for turns. */
  private static final double CHARGE_FOR_SPEED = 0.97;

  /** It stays this share under its limit, so that a plan still holds once a file has rounded it. */
  private static final double SPEED_MARGIN = 2e-4;

  /** With the limits that its controls set, and a speed that its charge can keep up. */
  public static FlightBudget of(Flight flight, double seconds) {
    Vehicle vehicle = flight.vehicle();
    double[] limits = vehicle.controlLimits();
    double least = Arrays.stream(limits).min().orElseThrow();
    double speed = vehicle.maxSpeed();
    double acceleration = vehicle.maxAcceleration();
    Dynamics dynamics = vehicle.dynamics(flight.start().length);
    if (vehicle.controlsAcceleration()) {
      acceleration = Math.min(acceleration, least);
    } else if (dynamics.equals(Dynamics.unicycle())) {
      speed = Math.min(speed, limits[0]);
      acceleration = Math.min(acceleration, speed * limits[limits.length - 1]);
    } else if (dynamics.equals(Dynamics.singleIntegrator(flight.start().length))) {
      speed = Math.min(speed, least);
    }
    if (flight.charge().isPresent()) {
      double affordable =
          new ChargeBudget(flight.battery().orElseThrow(), flight.charge().get()).topSpeed(seconds);
      speed = Math.min(speed, Math.max(CHARGE_FOR_SPEED * affordable, 1e-3 * speed));
    }
    return new FlightBudget(
        flight.start(),
        flight.landing().orElse(flight.start()),
        seconds,
        (1 - SPEED_MARGIN) * speed,
        acceleration);
  }

  /**
   * About how many seconds it takes to turn into the next lane, so many metres away, with braking.
   */
  double turnSeconds(double spacing) {
    double turning = Math.min(speed, Math.sqrt(acceleration * spacing / 2));
    return spacing / turning + Math.pow(speed - turning, 2) / (acceleration * speed);
  }

  /** A loop of so many seconds from a place. */
  FlightBudget lap(double[] place, double lapSeconds) {
    return new FlightBudget(place, place, lapSeconds, speed, acceleration);
  }
}
