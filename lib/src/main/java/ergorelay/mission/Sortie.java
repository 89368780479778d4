package ergorelay.mission;

import ergorelay.battery.BatteryState;
import ergorelay.battery.Discharge;
import ergorelay.control.Motion;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.rotation.Assignment;
import ergorelay.validation.Internal;
import java.util.Locale;
import java.util.Map;

/** One agent's flight through one horizon. */
public final class Sortie {
  private final Assignment assignment;
  private final double start;
  private final Motion motion;
  private final Discharge discharge;

  Sortie(Assignment assignment, double start, Motion motion, BatteryState takeOff) {
    this.start = start;
    this.assignment = assignment;
    this.motion = motion;
    discharge = new Discharge(assignment.agent().battery(), takeOff, motion.trajectory());
  }

  public Agent agent() {
    return assignment.agent();
  }

  public Station from() {
    return assignment.from();
  }

  public Station to() {
    return assignment.to();
  }

  /** When it takes off, in seconds from the start of the mission. */
  public double start() {
    return start;
  }

  @Internal
  public TimedPath timedPath() {
    return new TimedPath(agent().name(), start, trajectory());
  }

  public Trajectory trajectory() {
    return motion.trajectory();
  }

  /** The states and controls behind the trajectory. */
  public Motion motion() {
    return motion;
  }

  /** The state of charge so many seconds after take-off. */
  public double soc(double seconds) {
    return Math.max(0, discharge.state(seconds).soc());
  }

  public double socStart() {
    return soc(0);
  }

  /** The terminal voltage so many seconds after take-off, under the load of flight. */
  public double voltage(double seconds) {
    return discharge.voltage(seconds);
  }

  public double leastVoltage() {
    return discharge.leastVoltage();
  }

  public double socEnd() {
    return soc(trajectory().duration());
  }

  /** The mixing weights δ that the agent followed, by the Gaussian's name. */
  public Map<String, Double> weights() {
    return motion.weights();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s from %s to %s, charge %.3f to %.3f",
        agent().name(),
        from().name(),
        to().name(),
        socStart(),
        socEnd());
  }
}
