package ergorelay.search.belief;

import ergorelay.ergodic.TimedPath;
import ergorelay.search.Sensor;
import java.util.Arrays;

/** The chance that an object at the centre of each cell has been missed by some paths. */
public final class MissGrid {
  private final Grid grid;
  private final Sensor sensor;
  private final float[] missed;

  /** Nothing has been seen yet. */
  public MissGrid(Grid grid, Sensor sensor) {
    this.grid = grid;
    this.sensor = sensor;
    missed = new float[grid.size()];
    Arrays.fill(missed, 1);
  }

  /** Takes in the part of a path between two times in seconds. */
  public void look(TimedPath timed, double from, double to) {
    if (timed.end() <= from || timed.start() >= to) {
      return;
    }
    double[] point = new double[grid.dimension()];
    for (int leg = Math.max(0, timed.knotAt(from) - 1);
        leg <= Math.min(timed.knotAt(to), timed.path().knots() - 2);
        leg++) {
      Pass pass = new Pass(timed, leg, sensor.radius());
      grid.forEachNear(
          pass.from,
          pass.to,
          sensor.radius(),
          cell -> {
            for (int axis = 0; axis < point.length; axis++) {
              point[axis] = grid.centre(axis, grid.place(cell, axis));
            }
            if (missed[cell] > 0 && pass.sees(point, 0)) {
              double seconds = Math.min(to, pass.leaves) - Math.max(from, pass.enters);
              missed[cell] *= seconds > 0 ? (float) Math.exp(-sensor.rate() * seconds) : 1;
            }
          });
    }
  }

  public float missed(int cell) {
    return missed[cell];
  }
}
