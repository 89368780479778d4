package ergorelay.solver.structured;

import ergorelay.control.transcription.Transcription;
import ergorelay.solver.descent.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/** The cost plus every constraint's penalty, and the rules by which those penalties move on. */
public final class Lagrangian {
  /**
   * A kind of constraint's penalty weight grows by the first factor, unless a round cuts its
   * residual to the second.
   */
  private static final double GROWTH = 4;

  private static final double WANTED_PROGRESS = 0.3;

  final LocalTerms local;
  final CoverageTerms coverage;

  /** In an order that is the same for any number of knots. */
  final List<Penalty> penalties = new ArrayList<>();

  private Map<String, Double> lastResiduals = Map.of();

  public Lagrangian(Transcription program) {
    local = new LocalTerms(program);
    coverage = new CoverageTerms(program);
    penalties.addAll(local.penalties());
    penalties.addAll(coverage.penalties());
  }

  public double merit(Point point) {
    return point.cost + measure(point, Penalty::merit).sum();
  }

  /** Whether a step to a point would break an interior constraint that is met. */
  boolean forbids(Point point) {
    return measure(point, (penalty, g) -> penalty.forbids(g) ? 1 : 0).sum() > 0;
  }

  /** The worst constraint's, in tolerances. */
  double violation(Point point) {
    return measure(point, Penalty::violation).max().orElse(0);
  }

  /** What the barriers and unsettled multipliers cost, by keeping a point away from its limits. */
  double complementarity(Point point) {
    return measure(point, Penalty::complementarity).sum();
  }

  /** Says whether any penalty was activated, which changes the merit. */
  public boolean activateViolated(Point point) {
    return measure(point, (penalty, g) -> penalty.activate(g) ? 1 : 0).sum() > 0;
  }

  /** A kind whose residual is within so many tolerances keeps its weight. */
  void updateMultipliers(Point point, double allowed) {
    double[] each = measure(point, Penalty::update).toArray();
    Map<String, Double> residuals = new HashMap<>();
    for (int i = 0; i < each.length; i++) {
      residuals.merge(penalties.get(i).kind, each[i], Math::max);
    }
    for (Penalty penalty : penalties) {
      double now = residuals.getOrDefault(penalty.kind, 0.0);
      if (now > allowed
          && now
              > WANTED_PROGRESS
                  * lastResiduals.getOrDefault(penalty.kind, Double.POSITIVE_INFINITY)) {
        penalty.raiseWeight(GROWTH);
      }
    }
    lastResiduals = residuals;
  }

  /** Applies a function to each penalty and its row's values at a point. */
  private DoubleStream measure(Point point, ToDoubleBiFunction<Penalty, double[]> function) {
    double[] results = new double[penalties.size()];
    int next = 0;
    for (double[][] rows : point.rows) {
      for (double[] g : rows) {
        results[next] = function.applyAsDouble(penalties.get(next), g);
        next++;
      }
    }
    for (double[] g : coverage.rows(point)) {
      results[next] = function.applyAsDouble(penalties.get(next), g);
      next++;
    }
    return Arrays.stream(results);
  }
}
