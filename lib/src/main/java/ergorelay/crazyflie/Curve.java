package ergorelay.crazyflie;

import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Require;
import java.util.Arrays;
import java.util.List;

/** Polynomials in x, y and z, flown one after another. */
public final class Curve {
  /** Seconds between the points at which exported curves are checked. */
  static final double CHECK_STEP = 0.02;

  private final List<Piece> pieces;

  /** When each piece begins, and then when the last ends. */
  private final double[] times;

  public Curve(List<Piece> pieces) {
    Require.that(!pieces.isEmpty(), "pieces", "a curve needs at least one piece");
    this.pieces = List.copyOf(pieces);
    times = new double[pieces.size() + 1];
    for (int i = 0; i < pieces.size(); i++) {
      times[i + 1] = times[i] + pieces.get(i).duration();
    }
  }

  public List<Piece> pieces() {
    return pieces;
  }

  /** In seconds. */
  public double duration() {
    return times[pieces.size()];
  }

  /** The position in metres. Before the start and after the end it stands still. */
  public double[] at(double seconds) {
    double time = Math.max(0, Math.min(duration(), seconds));
    int found = Arrays.binarySearch(times, time);
    int i = Math.min(pieces.size() - 1, found < 0 ? -found - 2 : found);
    return pieces.get(i).at(time - times[i]);
  }

  /** Points along it, at most so many seconds apart. */
  public Trajectory sampled(double seconds) {
    return Trajectory.sample(
        duration(), (int) Math.ceil(duration() / seconds - 1e-9) + 1, this::at);
  }
}
