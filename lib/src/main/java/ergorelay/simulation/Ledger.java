package ergorelay.simulation;

import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Memory;
import ergorelay.solver.Solution;
import java.util.Optional;

/**
 * The coverage that the drones believe they have given, and what the rest of a horizon therefore
 * owes.
 */
final class Ledger {
  private final Field field;
  private final Optional<Memory> memory;

  /** ∫ (f − φ) dt over this horizon, as a share of a whole team's whole horizon. */
  private double[] residual;

  /** The sum of those of earlier horizons. */
  private double[] surplus;

  /** Of this horizon's metric, and of the memory. */
  private double price;

  private double memoryPrice;

  Ledger(Field field, Solution usual) {
    this.field = field;
    memory = field.scenario.memory();
    residual = new double[field.metric().basis().size()];
    surplus = residual.clone();
    memoryPrice = memory.map(kept -> kept.price(usual)).orElse(0.0);
    takePriceFrom(usual);
  }

  /** At this price, replanning an undisturbed horizon changes nothing. */
  void takePriceFrom(Solution plan) {
    price = plan.gammaPrice() + plan.problem().metricWeight();
  }

  void enter(double[] reading) {
    ErgodicMetric metric = field.metric();
    Vectors.addScaled(
        residual,
        1.0 / (field.intervals * field.scenario.aloft()),
        Vectors.minus(metric.basis().at(reading), metric.targetCoefficients()));
  }

  void turnPage() {
    memory.ifPresent(kept -> surplus = kept.after(surplus, residual));
    residual = new double[residual.length];
  }

  /** A whole horizon's problem, with the memory of earlier ones. */
  Problem remembered(Problem problem) {
    return problem.withMemory(surplus, field.horizon() == 0 ? 0 : memoryPrice);
  }

  /**
   * A problem for the rest of the horizon, whose cost takes in the metric of all of it. A price
   * stands in for γ, which a late mishap could put out of reach.
   */
  Problem owed(Problem rest) {
    double team = (double) rest.flights().size() / field.scenario.aloft();
    double share = team * rest.intervals() / field.intervals;
    double earlier = field.horizon() == 0 ? 0 : memoryPrice;
    // λ |r|² + μ |r + R|² is (λ + μ) |r + μ R / (λ + μ)|², and a constant.
    double[] past =
        earlier == 0 ? residual : Vectors.plus(residual, earlier / (price + earlier), surplus);
    return rest.withMemory(
        Vectors.times(1 / share, past), (price + earlier) * share * share / team);
  }
}
