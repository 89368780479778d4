package ergorelay.mission;

import ergorelay.control.Motion;
import ergorelay.ergodic.Trajectory;
import java.util.Locale;
import java.util.Map;

/** One agent's flight through one horizon. */
public final class Sortie {
  private final Assignment assignment;
  private final Motion motion;
  private final double socStart;

  Sortie(Assignment assignment, Motion motion, double socStart) {
    this.assignment = assignment;
    this.motion = motion;
    this.socStart = socStart;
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
    return Math.max(0, socStart - agent().battery().drain(seconds));
  }

  public double socStart() {
    return socStart;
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
        socStart,
        socEnd());
  }
}
