package ergorelay.simulation;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes down what truly happens, knot by knot, and measures it. */
final class Recorder {
  private final Field field;
  private final Trace trace;
  private final double[] horizonMetrics;

  /** Σ (f − φ) over the knots flown: in this horizon, and in all. */
  private double[] residual;

  private final double[] totalResidual;
  private int flown;
  private long totalFlown;
  private int unattended;
  private int shortHanded;
  private int trespassing;
  private double separation = Double.POSITIVE_INFINITY;
  private double stray;
  private double leastSoc = Double.POSITIVE_INFINITY;
  private double leastVoltage = Double.POSITIVE_INFINITY;
  private double squaredError;
  private int flat;
  private int returns;

  Recorder(Field field) {
    this.field = field;
    trace = new Trace(field.scenario);
    horizonMetrics = new double[field.scenario.horizons()];
    residual = new double[field.metric().basis().size()];
    totalResidual = residual.clone();
  }

  void knot(int tick) {
    trace.put(tick, field);
  }

  /** Takes the drones aloft, and where each was a moment ago. */
  void moved(List<Drone> aloft, List<double[]> before, double offRoute) {
    stray = Math.max(stray, offRoute);
    for (int i = 0; i < aloft.size(); i++) {
      for (int j = 0; j < i; j++) {
        double[] from = Vectors.minus(before.get(i), before.get(j));
        double[] to = Vectors.minus(aloft.get(i).position(), aloft.get(j).position());
        separation =
            Math.min(
                separation,
                Vectors.norm(Vectors.nearestOnSegment(from, to, new double[to.length])));
      }
    }
  }

  /** Takes the drones that have just flown a leg, and where each began it. */
  void leg(List<Drone> aloft, List<double[]> before) {
    unattended += aloft.isEmpty() ? 1 : 0;
    shortHanded += aloft.size() < field.scenario.aloft() ? 1 : 0;
    ErgodicMetric metric = field.metric();
    for (int i = 0; i < aloft.size(); i++) {
      Drone drone = aloft.get(i);
      double[] from = before.get(i);
      trespassing +=
          field.scenario.obstacles().stream()
                  .anyMatch(obstacle -> obstacle.blocks(from, drone.position()))
              ? 1
              : 0;
      Vectors.addScaled(
          residual,
          1,
          Vectors.minus(
              metric.basis().at(Vectors.between(from, drone.position(), 0.5)),
              metric.targetCoefficients()));
      flown++;
      leastSoc = Math.min(leastSoc, drone.soc());
      leastVoltage = Math.min(leastVoltage, drone.voltage());
      squaredError += Math.pow(drone.estimate() - drone.soc(), 2);
      flat += drone.soc() == 0 ? 1 : 0;
      returns += drone.activity == Activity.RETURNING && drone.landsAt == field.knot() + 1 ? 1 : 0;
    }
    if (field.knot() == field.intervals - 1) {
      horizonMetrics[field.horizon()] = metricOf(residual, flown);
      Vectors.addScaled(totalResidual, 1, residual);
      totalFlown += flown;
      residual = new double[residual.length];
      flown = 0;
    }
  }

  Simulation finish(long seed) {
    Map<Figure, Double> figures = new TreeMap<>();
    figures.put(Figure.FLAT_BATTERIES, (double) flat);
    figures.put(Figure.LEAST_SEPARATION, separation);
    figures.put(Figure.UNATTENDED, unattended * field.step);
    figures.put(Figure.SHORT_HANDED, shortHanded * field.step);
    figures.put(Figure.IN_OBSTACLES, trespassing * field.step);
    figures.put(Figure.LEAST_SOC, leastSoc);
    figures.put(Figure.LEAST_VOLTAGE, leastVoltage);
    figures.put(Figure.EARLY_RETURNS, (double) returns);
    figures.put(
        Figure.MEAN_METRIC,
        Arrays.stream(horizonMetrics).filter(Double::isFinite).average().orElse(Double.NaN));
    figures.put(Figure.MISSION_METRIC, metricOf(totalResidual, totalFlown));
    figures.put(Figure.TRACKING_ERROR, stray);
    figures.put(Figure.SOC_ERROR, Math.sqrt(squaredError / totalFlown));
    figures.replaceAll((figure, value) -> Double.isFinite(value) ? value : Double.NaN);
    return new Simulation(field.scenario, seed, trace, figures, field.notes);
  }

  private double metricOf(double[] sum, long count) {
    return field
        .metric()
        .ofCoefficients(Vectors.plus(field.metric().targetCoefficients(), 1.0 / count, sum));
  }
}
