package ergorelay.solver.structured;

import ergorelay.control.transcription.Layout;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.descent.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The coverage Hessian Jᵀ W J as seen by slow motions: those that are linear between a few nodes in
 * time. Only for these is it large beside the effort, so they hold nearly all of its effect in a
 * matrix whose size depends neither on the knots nor on the modes. Optimised weights take part too.
 */
final class CoarseCoverage {
  private static final int USUAL_NODES = 16;

  /** Walls cut steps short after a product or two, so a finer preconditioner would be wasted. */
  private static final int NODES_AMONG_WALLS = 8;

  private static final int LEAST_NODES = 4;

  /** Large teams get fewer nodes, to keep the dense matrix near this size. */
  private static final int RANK = 240;

  /** The columns are made anew once a node has moved this share of the finest half wavelength. */
  private static final double STALE = 0.2;

  private final Transcription program;
  private final Layout layout;

  /** The knots that are nodes, from the first to the last. The first never moves. */
  private final int[] nodes;

  private final double[][] hats;

  /** For each column: the variable that it stands for, and the spectrum that this moves. */
  private final int[] variables;

  private final int[] spectrumOf;
  private final double[] rootWeights;

  /** How each column moves its spectrum, times √Λ: [mode][column]. */
  private final double[][] columns;

  private final double[][] gram;

  /** The variables' values when the columns were made. */
  private final double[] madeAt;

  private final double staleAfter;

  CoarseCoverage(Transcription program, int detail) {
    this.program = program;
    layout = program.layout();
    int intervals = layout.intervals();
    int perNode = layout.agents() * layout.dimension();
    int usual = program.problem().walls().isEmpty() ? USUAL_NODES : NODES_AMONG_WALLS;
    int count =
        Math.min(intervals, Math.max(LEAST_NODES, Math.min(usual * detail, RANK / perNode)));
    nodes = IntStream.rangeClosed(0, count).map(j -> j * intervals / count).toArray();
    hats = new double[count][intervals + 1];
    for (int j = 0; j < count; j++) {
      for (int knot = nodes[j] + 1; knot <= nodes[j + 1]; knot++) {
        hats[j][knot] = (double) (knot - nodes[j]) / (nodes[j + 1] - nodes[j]);
        if (j > 0) {
          hats[j - 1][knot] = 1 - hats[j][knot];
        }
      }
    }
    int moving = count * perNode;
    variables = new int[moving + program.weightSpectra().size()];
    spectrumOf = new int[variables.length];
    for (int c = 0; c < variables.length; c++) {
      spectrumOf[c] = c < moving ? c % perNode / layout.dimension() : layout.agents() + c - moving;
      variables[c] =
          c < moving
              ? layout.state(spectrumOf[c], nodes[c / perNode + 1]) + c % layout.dimension()
              : program.weightSpectra().get(c - moving).variable();
    }
    rootWeights = Arrays.stream(program.problem().metric().weights()).map(Math::sqrt).toArray();
    columns = new double[(rootWeights.length + 3) / 4 * 4][variables.length];
    gram = new double[variables.length][variables.length];
    madeAt = new double[variables.length];
    Arrays.fill(madeAt, Double.NaN);
    staleAfter =
        STALE
            * program.problem().space().longestSide()
            / program.problem().metric().basis().frequencies();
  }

  /** Whether each variable is a state at a node, or belongs to no knot. These cut the band. */
  boolean[] border() {
    boolean[] border = new boolean[layout.size()];
    Arrays.fill(border, layout.firstGlobal(), border.length, true);
    for (int node : nodes) {
      for (int agent = 0; agent < layout.agents(); agent++) {
        Arrays.fill(
            border,
            layout.state(agent, node),
            layout.state(agent, node) + layout.states(agent),
            true);
      }
    }
    return border;
  }

  /** Adds the matrix at the point where the terms were last expanded. */
  void addTo(BorderedMatrix matrix, Point point, CoverageTerms terms) {
    if (Arrays.stream(terms.a).allMatch(a -> a == 0)) {
      return;
    }
    if (!IntStream.range(0, variables.length)
        .allMatch(c -> Math.abs(point.z[variables[c]] - madeAt[c]) <= staleAfter)) {
      makeColumns(point);
    }
    int size = variables.length;
    double[][] pairs = new double[point.spectra.length][point.spectra.length];
    List<double[]> slopes = new ArrayList<>();
    List<Double> stiffness = new ArrayList<>();
    for (int i = 0; i < terms.a.length; i++) {
      if (terms.a[i] > 0) {
        double[] shares = terms.coverages.get(i).shares();
        for (int s = 0; s < shares.length; s++) {
          Vectors.addScaled(pairs[s], terms.a[i] * shares[s], shares);
        }
        double[] slope = new double[size];
        for (int mode = 0; mode < rootWeights.length; mode++) {
          Vectors.addScaled(slope, point.errors[i][mode] / rootWeights[mode], columns[mode]);
        }
        Arrays.setAll(slope, c -> slope[c] * shares[spectrumOf[c]]);
        slopes.add(slope);
        stiffness.add(terms.b[i]);
      }
    }
    double[] row = new double[size];
    for (int r = 0; r < size; r++) {
      double[] pair = pairs[spectrumOf[r]];
      for (int c = 0; c <= r; c++) {
        row[c] = pair[spectrumOf[c]] * gram[r][c];
      }
      for (int i = 0; i < slopes.size(); i++) {
        double[] slope = slopes.get(i);
        double factor = stiffness.get(i) * slope[r];
        for (int c = 0; c <= r && factor != 0; c++) {
          row[c] += factor * slope[c];
        }
      }
      for (int c = 0; c <= r; c++) {
        matrix.add(variables[r], variables[c], row[c]);
      }
    }
  }

  private void makeColumns(Point point) {
    int perNode = layout.agents() * layout.dimension();
    double[] change = new double[rootWeights.length];
    for (int c = 0; c < variables.length; c++) {
      madeAt[c] = point.z[variables[c]];
      double[] column = change;
      if (spectrumOf[c] < layout.agents()) {
        int j = c / perNode;
        Arrays.fill(change, 0);
        point.sampled[spectrumOf[c]].addChange(
            c % layout.dimension(),
            hats[j],
            nodes[j] + 1,
            Math.min(nodes[Math.min(j + 2, hats.length)] + 1, hats[j].length),
            change);
      } else {
        column = program.weightSpectra().get(spectrumOf[c] - layout.agents()).coefficients();
      }
      for (int mode = 0; mode < column.length; mode++) {
        columns[mode][c] = rootWeights[mode] * column[mode];
      }
    }
    for (int r = 0; r < gram.length; r++) {
      Arrays.fill(gram[r], 0);
      for (int mode = 0; mode < columns.length; mode += 4) {
        addFourModes(gram[r], r, mode);
      }
    }
  }

  // Whole rows at a time, in a form that the compiler turns into vector instructions.
  private void addFourModes(double[] row, int r, int mode) {
    double[] m0 = columns[mode];
    double[] m1 = columns[mode + 1];
    double[] m2 = columns[mode + 2];
    double[] m3 = columns[mode + 3];
    double f0 = m0[r];
    double f1 = m1[r];
    double f2 = m2[r];
    double f3 = m3[r];
    for (int c = 0; c <= r; c++) {
      row[c] += (f0 * m0[c] + f1 * m1[c]) + (f2 * m2[c] + f3 * m3[c]);
    }
  }
}
