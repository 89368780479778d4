package ergorelay.mission;

import ergorelay.validation.Internal;
import ergorelay.ergodic.Vectors;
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

  @Internal
  public double distanceTo(Station other) {
    return Vectors.distance(position, other.position);
  }

  @Override
  public String toString() {
    return name + " at " + Arrays.toString(position);
  }
}
