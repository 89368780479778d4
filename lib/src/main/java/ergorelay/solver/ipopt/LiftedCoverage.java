package ergorelay.solver.ipopt;

import ergorelay.control.transcription.Coverage;
import ergorelay.control.transcription.Layout;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.Vectors;
import ergorelay.solver.descent.Point;
import ergorelay.solver.descent.Triplets;
import ergorelay.solver.structured.BandedMatrix;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The coverages with their coefficients as variables of their own. Rows tie those to the paths, and
 * the Hessian, which would be dense in all knots, stays within single knots and single modes.
 *
 * <p>Agents that count alike in every coverage form a group, with one set of coefficients. After
 * the groups' come each coverage's residuals. Both are in units in which E is a sum of squares, 1
 * at the tightest bound. There is a defining row for each variable, and then one for each bound.
 */
final class LiftedCoverage {
  private final Transcription program;
  private final Point point;
  private final List<Coverage> coverages;
  private final List<List<Integer>> groups;
  private final int first;
  private final int modes;

  /** The metric at which the squares add up to 1. */
  private final double unit;

  private final double[] scales;

  /** Takes the paths from a point, wherever that has been moved to. */
  LiftedCoverage(Transcription program, Point point) {
    this.program = program;
    this.point = point;
    coverages = program.coverages();
    groups =
        coverages.isEmpty()
            ? List.of()
            : List.copyOf(
                IntStream.range(0, program.layout().agents())
                    .boxed()
                    .collect(
                        Collectors.groupingBy(
                            agent -> coverages.stream().map(c -> c.shares()[agent]).toList(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values());
    first = program.layout().size();
    unit =
        coverages.stream()
            .mapToDouble(c -> c.isBound() ? c.gamma() : program.typicalCost() / c.price())
            .min()
            .orElse(1);
    scales =
        Arrays.stream(program.problem().metric().weights())
            .map(weight -> Math.sqrt(weight / (2 * unit)))
            .toArray();
    modes = scales.length;
  }

  int rows() {
    return variables() + inequalities();
  }

  int inequalities() {
    return (int) coverages.stream().filter(Coverage::isBound).count();
  }

  /** z followed by the values that satisfy the defining rows. */
  double[] extend(double[] z) {
    double[] x = Arrays.copyOf(z, first + variables());
    for (int block = 0; block < groups.size() + coverages.size(); block++) {
      System.arraycopy(definition(x, block), 0, x, first + block * modes, modes);
    }
    return x;
  }

  /** What turns the cost with the paths' metrics into the cost with the variables' metrics. */
  double costCorrection(double[] x) {
    return IntStream.range(0, coverages.size())
        .mapToDouble(i -> coverages.get(i).price() * (metric(x, i) - point.metrics[i]))
        .sum();
  }

  void addGradient(double[] x, double[] gradient) {
    for (int i = 0; i < coverages.size(); i++) {
      for (int at = residuals(i); at < residuals(i) + modes; at++) {
        gradient[at] += 2 * coverages.get(i).price() * unit * x[at];
      }
    }
  }

  void writeRows(double[] x, double[] rows, int firstRow) {
    int next = firstRow;
    for (int block = 0; block < groups.size() + coverages.size(); block++) {
      double[] expected = definition(x, block);
      for (int mode = 0; mode < modes; mode++) {
        rows[next++] = expected[mode] - x[first + block * modes + mode];
      }
    }
    for (int i = 0; i < coverages.size(); i++) {
      if (coverages.get(i).isBound()) {
        rows[next++] = metric(x, i) / coverages.get(i).gamma() - 1;
      }
    }
  }

  void addJacobian(double[] x, int firstRow, Triplets out) {
    for (int i = 0; i < variables(); i++) {
      out.add(firstRow + i, first + i, -1);
    }
    for (int group = 0; group < groups.size(); group++) {
      for (int agent : groups.get(group)) {
        addPathSlopes(agent, firstRow + group * modes, out);
      }
    }
    int boundRow = firstRow + variables();
    for (int i = 0; i < coverages.size(); i++) {
      Coverage coverage = coverages.get(i);
      for (int mode = 0; mode < modes; mode++) {
        int variable = residuals(i) + mode;
        addResidualSlopes(coverage.shares(), mode, firstRow + variable - first, out);
        if (coverage.isBound()) {
          out.add(boundRow, variable, 2 * unit * x[variable] / coverage.gamma());
        }
      }
      boundRow += coverage.isBound() ? 1 : 0;
    }
  }

  private void addPathSlopes(int agent, int firstRow, Triplets out) {
    Layout layout = program.layout();
    double[] slope = new double[layout.intervals() + 1];
    for (int mode = 1; mode < modes; mode++) {
      int[] index = program.problem().metric().basis().index(mode);
      for (int axis = 0; axis < index.length; axis++) {
        if (index[axis] > 0) {
          point.sampled[agent].slopeOfMode(mode, axis, slope);
          for (int knot = 0; knot < slope.length; knot++) {
            out.add(firstRow + mode, layout.state(agent, knot) + axis, scales[mode] * slope[knot]);
          }
        }
      }
    }
  }

  private void addResidualSlopes(double[] shares, int mode, int row, Triplets out) {
    for (int group = 0; group < groups.size(); group++) {
      double share = shares[groups.get(group).get(0)];
      if (share != 0) {
        out.add(row, first + group * modes + mode, share);
      }
    }
    int spectrum = program.layout().agents();
    for (Transcription.WeightSpectrum weight : program.weightSpectra()) {
      out.add(
          row, weight.variable(), shares[spectrum++] * scales[mode] * weight.coefficients()[mode]);
    }
  }

  /** Takes the multipliers of this class's rows alone. */
  void addHessian(double costFactor, double[] multipliers, Triplets out) {
    double[][] series = new double[program.layout().agents()][modes];
    for (int group = 0; group < groups.size(); group++) {
      int offset = group * modes;
      groups
          .get(group)
          .forEach(
              agent ->
                  Arrays.setAll(series[agent], mode -> scales[mode] * multipliers[offset + mode]));
    }
    point.addCurvature(series, out);
    int boundRow = variables();
    for (int i = 0; i < coverages.size(); i++) {
      Coverage coverage = coverages.get(i);
      double factor =
          coverage.isBound()
              ? multipliers[boundRow++] / coverage.gamma()
              : costFactor * coverage.price();
      for (int at = residuals(i); at < residuals(i) + modes; at++) {
        out.add(at, at, 2 * unit * factor);
      }
    }
  }

  /** What one group's coefficients, or one coverage's residuals, must equal. */
  private double[] definition(double[] x, int block) {
    double[] expected = new double[modes];
    if (block < groups.size()) {
      groups.get(block).forEach(agent -> Vectors.addScaled(expected, 1, point.spectra[agent]));
      Arrays.setAll(expected, mode -> scales[mode] * expected[mode]);
      return expected;
    }
    Coverage coverage = coverages.get(block - groups.size());
    for (int i = program.layout().agents(); i < point.spectra.length; i++) {
      Vectors.addScaled(expected, coverage.shares()[i], point.spectra[i]);
    }
    Arrays.setAll(expected, mode -> scales[mode] * (expected[mode] - coverage.fixedTarget()[mode]));
    for (int group = 0; group < groups.size(); group++) {
      int at = first + group * modes;
      Vectors.addScaled(
          expected,
          coverage.shares()[groups.get(group).get(0)],
          Arrays.copyOfRange(x, at, at + modes));
    }
    return expected;
  }

  private double metric(double[] x, int coverage) {
    return unit * BandedMatrix.dot(x, residuals(coverage), x, residuals(coverage), modes);
  }

  private int variables() {
    return (groups.size() + coverages.size()) * modes;
  }

  private int residuals(int coverage) {
    return first + (groups.size() + coverage) * modes;
  }
}
