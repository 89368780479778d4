package ergorelay.solver.descent;

import ergorelay.control.transcription.Coverage;
import ergorelay.control.transcription.Layout;
import ergorelay.control.transcription.Term;
import ergorelay.control.transcription.Transcription;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.SampledBasis;
import ergorelay.ergodic.Vectors;
import java.util.Arrays;

/**
 * A value of z, with all of the problem's functions evaluated there. It is reused by one thread.
 */
public final class Point {
  private final Transcription program;
  private final double[] modeWeights;
  private final double[][][] costRows;
  private final double[][] perAxis;

  public final double[] z;

  /** [constraint][row][repeat] */
  public final double[][][] rows;

  /** The basis along each agent's path. */
  public final SampledBasis[] sampled;

  /** See {@link Coverage}. */
  public final double[][] spectra;

  /** For each coverage, Λ (c − φ). */
  public final double[][] errors;

  /** For each coverage, E. */
  public final double[] metrics;

  public double cost;

  public Point(Transcription program) {
    this.program = program;
    Layout layout = program.layout();
    ErgodicMetric metric = program.problem().metric();
    modeWeights = metric.weights();
    z = new double[layout.size()];
    costRows = program.costs().stream().map(Point::room).toArray(double[][][]::new);
    rows =
        program.constraints().stream()
            .map(constraint -> room(constraint.term()))
            .toArray(double[][][]::new);
    perAxis = new double[layout.dimension()][layout.intervals() + 1];
    sampled = new SampledBasis[layout.agents()];
    Arrays.setAll(sampled, agent -> new SampledBasis(metric.basis(), layout.intervals() + 1));
    spectra = new double[layout.agents() + program.weightSpectra().size()][];
    errors = new double[program.coverages().size()][modeWeights.length];
    metrics = new double[errors.length];
  }

  public void moveTo(double[] place) {
    System.arraycopy(place, 0, z, 0, z.length);
    cost = 0;
    for (int i = 0; i < costRows.length; i++) {
      program.costs().get(i).values(z, costRows[i]);
      for (double value : costRows[i][0]) {
        cost += value;
      }
    }
    for (int i = 0; i < rows.length; i++) {
      program.constraints().get(i).term().values(z, rows[i]);
    }
    for (int agent = 0; agent < sampled.length; agent++) {
      program.layout().gather(z, agent, perAxis);
      sampled[agent].moveTo(perAxis);
      spectra[agent] = sampled[agent].coefficients();
    }
    scaleWeightSpectra(z, spectra);
    for (int i = 0; i < errors.length; i++) {
      Coverage coverage = program.coverages().get(i);
      double[] residual = coverage.residual(spectra);
      for (int mode = 0; mode < residual.length; mode++) {
        errors[i][mode] = modeWeights[mode] * residual[mode];
      }
      metrics[i] = Vectors.dot(errors[i], residual) / 2;
      cost += coverage.price() * metrics[i];
    }
  }

  /** The first-order change of the spectra along a direction. */
  public double[][] spectraChange(double[] direction) {
    double[][] changes = new double[spectra.length][];
    for (int agent = 0; agent < sampled.length; agent++) {
      changes[agent] = new double[modeWeights.length];
      program.layout().gather(direction, agent, perAxis);
      for (int axis = 0; axis < perAxis.length; axis++) {
        sampled[agent].addChange(axis, perAxis[axis], 0, perAxis[axis].length, changes[agent]);
      }
    }
    scaleWeightSpectra(direction, changes);
    return changes;
  }

  /** Adds the gradient of the sum of each spectrum's dot product with a series. */
  public void addSlope(double[][] series, double[] sum) {
    Layout layout = program.layout();
    double[] slope = perAxis[0];
    for (int agent = 0; agent < sampled.length; agent++) {
      for (int axis = 0; axis < perAxis.length; axis++) {
        sampled[agent].slope(series[agent], axis, slope);
        for (int knot = 0; knot < slope.length; knot++) {
          sum[layout.state(agent, knot) + axis] += slope[knot];
        }
      }
    }
    for (int i = sampled.length; i < series.length; i++) {
      Transcription.WeightSpectrum weight = program.weightSpectra().get(i - sampled.length);
      sum[weight.variable()] += Vectors.dot(weight.coefficients(), series[i]);
    }
  }

  /** Adds the lower triangle of that sum's Hessian, which stays within single knots. */
  public void addCurvature(double[][] series, Triplets sum) {
    Layout layout = program.layout();
    double[] curvature = perAxis[0];
    for (int agent = 0; agent < sampled.length; agent++) {
      for (int axis = 0; axis < perAxis.length; axis++) {
        for (int other = 0; other <= axis; other++) {
          sampled[agent].curvature(series[agent], axis, other, curvature);
          for (int knot = 0; knot < curvature.length; knot++) {
            sum.add(
                layout.state(agent, knot) + axis,
                layout.state(agent, knot) + other,
                curvature[knot]);
          }
        }
      }
    }
  }

  private void scaleWeightSpectra(double[] factors, double[][] out) {
    for (int i = sampled.length; i < out.length; i++) {
      Transcription.WeightSpectrum weight = program.weightSpectra().get(i - sampled.length);
      out[i] = Vectors.times(factors[weight.variable()], weight.coefficients());
    }
  }

  private static double[][] room(Term term) {
    return new double[term.rows()][term.repeats()];
  }
}
