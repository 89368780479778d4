package ergorelay.simulation.plant;

import ergorelay.ergodic.Vectors;

/** A PI controller with feedforward, which holds one drone to its route for one sortie. */
final class TrackingController {
  /** The gains on the position error and on its integral, in 1/s and 1/s². */
  private static final double GAIN = 2;

  private static final double INTEGRAL_GAIN = 1;

  private final double maxSpeed;

  /** The integral term, which comes to equal the wind. */
  private double[] drift;

  /** The integral starts at the wind that was planned for, in m/s. */
  TrackingController(double maxSpeed, double[] wind) {
    this.maxSpeed = maxSpeed;
    drift = wind;
  }

  /** The velocity through the air to hold for so many seconds, in m/s. */
  double[] command(double[] setpoint, double[] routeVelocity, double[] reading, double seconds) {
    double[] error = Vectors.minus(setpoint, reading);
    double[] command = Vectors.minus(Vectors.plus(routeVelocity, GAIN, error), drift);
    double excess = Vectors.norm(command) / maxSpeed;
    if (excess > 1) {
      return Vectors.times(1 / excess, command); // The integral rests, or it would wind up.
    }
    drift = Vectors.plus(drift, -INTEGRAL_GAIN * seconds, error);
    return command;
  }
}
