package ergorelay.mission;

import ergorelay.battery.BatteryState;
import ergorelay.control.Motion;
import ergorelay.ergodic.Trajectory;
import java.util.Locale;
import java.util.Map;

/** One agent's flight through one horizon. */
public final class Sortie {
  private final Assignment assignment;
  private final Motion motion;
  private final BatteryState takeOff;

  Sortie(Assignment assignment, Motion motion, BatteryState takeOff) {
    this.assignment = assignment;
    this.motion = motion;
    this.takeOff = takeOff;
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

  public Trajectory trajectory() {
    return motion.trajectory();
  }

  /** The states and controls behind the trajectory. */
  public Motion motion() {
    return motion;
  }

  /** The state of charge so many seconds after take-off. */
  public double soc(double seconds) {
    return Math.max(0, socStart() - agent().battery().drain(seconds));
  }

  public double socStart() {
    return takeOff.soc();
  }

  /** The terminal voltage so many seconds after take-off, under the load of flight. */
  public double voltage(double seconds) {
    return agent().battery().terminalVoltage(state(seconds), agent().battery().current());
  }

  public double leastVoltage() {
    return agent().battery().leastVoltage(takeOff, trajectory().duration());
  }

  BatteryState state(double seconds) {
    BatteryState state = agent().battery().step(takeOff, agent().battery().current(), seconds);
    return new BatteryState(state.v1(), state.v2(), soc(seconds));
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
