package ergorelay.control;

import ergorelay.ergodic.ErgodicMetric;
import java.util.List;

/**
 * The requirement that the joint metric of some agents stays at or below γ. It involves all their
 * knots, but only through their coefficients: that is the problem's low-rank part.
 *
 * @param agents places in the problem's list of flights
 */
public record CoverageBound(List<Integer> agents, ErgodicMetric metric, double gamma) {
  /** The share by which a solver should aim under γ. */
  public double margin() {
    return Part.MARGIN;
  }
}
