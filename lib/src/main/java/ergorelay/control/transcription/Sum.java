package ergorelay.control.transcription;

import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Terms of one row, added repeat by repeat. It keeps work arrays, so it serves one thread. */
final class Sum implements Term {
  private final List<Term> parts;

  /** For each of the sum's slots, the first part that has it, and its slot there. */
  private final List<int[]> owners = new ArrayList<>();

  /** [part][its slot]: the sum's slot. */
  private final int[][] places;

  private final double[][] partValues;
  private final double[][] partJacobian;
  private final double[][] partHessian;
  private final int convexWidth;

  /** All parts have the same number of repeats. */
  Sum(List<Term> parts) {
    this.parts = parts;
    List<Integer> variables = new ArrayList<>();
    places = new int[parts.size()][];
    int convex = Integer.MAX_VALUE;
    for (int i = 0; i < places.length; i++) {
      Term part = parts.get(i);
      places[i] = new int[part.width()];
      for (int slot = 0; slot < part.width(); slot++) {
        if (!variables.contains(part.variable(0, slot))) {
          variables.add(part.variable(0, slot));
          owners.add(new int[] {i, slot});
        }
        places[i][slot] = variables.indexOf(part.variable(0, slot));
        convex = slot < part.convexWidth() ? convex : Math.min(convex, places[i][slot]);
      }
    }
    convexWidth = Math.min(convex, owners.size());
    partValues = new double[1][parts.get(0).repeats()];
    partJacobian = new double[1][owners.size()];
    partHessian = new double[owners.size()][owners.size()];
  }

  @Override
  public int repeats() {
    return partValues[0].length;
  }

  @Override
  public int width() {
    return owners.size();
  }

  @Override
  public int variable(int repeat, int slot) {
    return parts.get(owners.get(slot)[0]).variable(repeat, owners.get(slot)[1]);
  }

  @Override
  public void values(double[] z, double[][] out) {
    Arrays.fill(out[0], 0);
    for (Term part : parts) {
      part.values(z, partValues);
      Vectors.addScaled(out[0], 1, partValues[0]);
    }
  }

  @Override
  public void derivatives(
      double[] z, int repeat, double[] weights, double[][] jacobian, double[][] hessian) {
    for (int i = 0; i < places.length; i++) {
      Arrays.fill(partJacobian[0], 0);
      for (double[] row : partHessian) {
        Arrays.fill(row, 0);
      }
      parts.get(i).derivatives(z, repeat, weights, partJacobian, partHessian);
      int[] place = places[i];
      for (int a = 0; a < place.length; a++) {
        jacobian[0][place[a]] += partJacobian[0][a];
        for (int b = 0; b < place.length; b++) {
          hessian[place[a]][place[b]] += partHessian[a][b];
        }
      }
    }
  }

  @Override
  public int convexWidth() {
    return convexWidth;
  }
}
