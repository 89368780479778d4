package ergorelay.ergodic;

import java.util.Arrays;
import java.util.List;

/**
 * Integrates a target inside some zones, or outside them. The density is taken at the middle of
 * each cell of a grid, and a cell on a zone's edge is divided further to find how much is inside.
 */
final class ZoneQuadrature {
  /** How often the window is halved to make the cells, by dimension from 1. */
  private static final int[] CELL_DEPTH = {12, 8, 6};

  /** How often more a cell on an edge is halved. */
  private static final int[] EDGE_DEPTH = {10, 4, 2};

  private final Space window;
  private final int dimension;
  private final int cells;

  /** The share of each cell that is in a zone, with the last axis counting fastest. */
  private final double[] inside;

  ZoneQuadrature(Space window, List<Mask.Zone> zones) {
    this.window = window;
    dimension = window.dimension();
    int kind = Math.min(dimension, CELL_DEPTH.length) - 1;
    cells = 1 << CELL_DEPTH[kind];
    inside = new double[(int) Math.pow(cells, dimension)];
    divide(new double[dimension], cells, 1.0 / (1 << EDGE_DEPTH[kind]), zones);
  }

  /** Adds what the zones hold of a cube, whose corner and side are measured in cells. */
  private void divide(double[] corner, double side, double least, List<Mask.Zone> zones) {
    double[] middle = new double[dimension];
    double[] half = new double[dimension];
    int cell = 0;
    for (int axis = 0; axis < dimension; axis++) {
      half[axis] = side / 2 * window.size(axis) / cells;
      middle[axis] = window.min(axis) + corner[axis] * window.size(axis) / cells + half[axis];
      cell = cell * cells + (int) corner[axis];
    }
    double reach = side <= least ? 0 : Vectors.norm(half);
    boolean touched = false;
    for (Mask.Zone zone : zones) {
      if (side <= 1 && zone.holds(middle, -reach)) {
        inside[cell] += Math.pow(side, dimension);
        return;
      }
      touched = touched || (reach > 0 && zone.holds(middle, reach));
    }
    if (!touched) {
      return;
    }
    List<Mask.Zone> near =
        zones.size() == 1 ? zones : zones.stream().filter(z -> z.holds(middle, reach)).toList();
    for (int child = 0; child < 1 << dimension; child++) {
      double[] part = corner.clone();
      for (int axis = 0; axis < dimension; axis++) {
        part[axis] += (child >> axis & 1) * side / 2;
      }
      divide(part, side / 2, least, near);
    }
  }

  /** The coefficients of the part of a target that is in the zones, or of the rest. */
  double[] coefficients(Target target, FourierBasis basis, boolean inZones) {
    double[] sums = new double[inside.length];
    double[] point = new double[dimension];
    double volume = window.volume() / inside.length;
    for (int cell = 0; cell < sums.length; cell++) {
      double share = inZones ? inside[cell] : 1 - inside[cell];
      if (share > 0) {
        for (int axis = dimension - 1, rest = cell; axis >= 0; axis--, rest /= cells) {
          point[axis] = window.min(axis) + (rest % cells + 0.5) * window.size(axis) / cells;
        }
        sums[cell] = basis.amplitude() * share * volume * target.density(basis.space(), point);
      }
    }
    for (int axis = dimension - 1; axis >= 0; axis--) {
      sums = transformLastAxis(sums, meanCosines(basis, axis));
    }
    return sums;
  }

  /** Sums over the last axis's cells, and puts its frequencies first. */
  private double[] transformLastAxis(double[] tensor, double[][] cosines) {
    int rows = tensor.length / cells;
    double[] out = new double[cosines.length * rows];
    for (int row = 0; row < rows; row++) {
      double[] line = Arrays.copyOfRange(tensor, row * cells, (row + 1) * cells);
      for (int k = 0; k < cosines.length; k++) {
        out[k * rows + row] = Vectors.dot(line, cosines[k]);
      }
    }
    return out;
  }

  private double[][] meanCosines(FourierBasis basis, int axis) {
    Space space = basis.space();
    return GridTarget.meanCosines(
        basis.frequencies() + 1,
        cells,
        space.scaled(axis, window.min(axis)),
        window.size(axis) / space.size(axis));
  }
}
