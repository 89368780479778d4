package ergorelay.solver;

import ergorelay.control.Problem;
import ergorelay.control.Transcription;
import ergorelay.ergodic.FourierBasis;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The coverage Hessian Jᵀ W J as seen by slow motions: those that are linear between a few nodes in
 * time. Only for these is it large beside the effort, so they hold nearly all of its effect in a
 * matrix whose size depends neither on the knots nor on the modes.
 */
final class CoarseCoverage {
  private static final int MOST_NODES = 20;
  private static final int LEAST_NODES = 4;

  /** Large teams get fewer nodes, to keep the dense matrix near this size. */
  private static final int RANK = 240;

  private final CoverageTerms coverage;
  private final int agents;
  private final int dimension;

  /** The knots that are nodes, from the first to the last. The first never moves. */
  private final int[] nodes;

  private final double[][] hats;
  private final int[] variables;
  private final double[] rootWeights;
  private final double[][] columns;

  CoarseCoverage(Transcription program, CoverageTerms coverage) {
    this.coverage = coverage;
    Problem problem = program.problem();
    agents = problem.flights().size();
    dimension = problem.space().dimension();
    int intervals = problem.intervals();
    int count =
        Math.min(
            intervals, Math.max(LEAST_NODES, Math.min(MOST_NODES, RANK / (agents * dimension))));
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
    variables = new int[agents * dimension * count];
    Arrays.setAll(
        variables, c -> program.index(agentOf(c), nodes[c % count + 1], c / count % dimension));
    FourierBasis basis = problem.metric().basis();
    rootWeights =
        IntStream.range(0, basis.size())
            .mapToDouble(mode -> Math.sqrt(basis.weight(mode)))
            .toArray();
    columns = new double[variables.length][basis.size()];
  }

  /** The variable that each row and column stands for. */
  int[] variables() {
    return variables;
  }

  /** Writes the matrix at the point last evaluated. */
  void fill(DMatrixRMaj matrix) {
    int size = variables.length;
    for (int c = 0; c < size; c++) {
      int j = c % hats.length;
      Arrays.fill(columns[c], 0);
      int end = nodes[Math.min(j + 2, hats.length)] + 1;
      coverage
          .sampled(agentOf(c))
          .addChange(c / hats.length % dimension, hats[j], nodes[j], end, columns[c]);
    }
    matrix.zero();
    double[][] pairWeights = new double[agents][agents];
    for (CoveragePenalty bound : coverage.bounds()) {
      List<Integer> members = bound.bound.agents();
      double share = 1.0 / members.size();
      members.forEach(i -> members.forEach(j -> pairWeights[i][j] += bound.a() * share * share));
      int[] own = IntStream.range(0, size).filter(c -> members.contains(agentOf(c))).toArray();
      double[] slopes =
          Arrays.stream(own)
              .mapToDouble(c -> share * Vectors.dot(columns[c], bound.error()))
              .toArray();
      double b = bound.b();
      for (int i = 0; i < own.length; i++) {
        for (int j = 0; j <= i; j++) {
          matrix.data[own[i] * size + own[j]] += b * slopes[i] * slopes[j];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      for (int mode = 0; mode < rootWeights.length; mode++) {
        columns[i][mode] *= rootWeights[mode];
      }
      for (int j = 0; j <= i; j++) {
        matrix.data[i * size + j] +=
            pairWeights[agentOf(i)][agentOf(j)] * Vectors.dot(columns[i], columns[j]);
        matrix.data[j * size + i] = matrix.data[i * size + j];
      }
    }
  }

  private int agentOf(int column) {
    return column / (hats.length * dimension);
  }
}
