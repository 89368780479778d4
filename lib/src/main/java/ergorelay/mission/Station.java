package ergorelay.mission;

import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.util.Arrays;

/** A charging station for one agent. Its position is in metres. */
public final class Station {
  private final String name;
  private final double[] position;

  public Station(String name, double... position) {
    this.name = name;
    this.position = Require.finite("position", position);
  }

  public String name() {
    return name;
  }

  public double[] position() {
    return position.clone();
  }

  /** Where it is so many seconds into the mission. Whatever takes off or lands asks this. */
  @Internal
  public double[] positionAt(double seconds) {
    return position();
  }

  @Internal
  public double distanceTo(Station other) {
    return Vectors.distance(position, other.position);
  }

  @Override
  public String toString() {
    return name + " at " + Arrays.toString(position);
  }
}
