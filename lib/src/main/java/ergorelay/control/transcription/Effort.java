package ergorelay.control.transcription;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.control.Vehicle;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The cost: ∫ uᵀRu dt averaged over the agents aloft, or else the duration. {@link Energy} can take
 * the place of both.
 */
public final class Effort implements Part {
  /**
   * Least time or energy leaves some controls free to do anything. Effort breaks that tie, at a
   * price that adds this share to the cost of an agent that is always at its limits.
   */
  private static final double TIE_BREAK = 1e-3;

  private static final double LEAST_STRETCH = 1e-4;

  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    Layout layout = transcription.layout();
    for (int agent = 0; agent < layout.agents(); agent++) {
      Flight flight = problem.flights().get(agent);
      double weight =
          problem.isLeastEnergy()
              ? TIE_BREAK * transcription.energyPerEffort()
              : problem.isLeastTime() ? TIE_BREAK / fullPower(flight) : 1;
      double price = weight * problem.step() / layout.agents();
      double[] weights = new double[flight.dynamics().controls()];
      Arrays.setAll(weights, i -> price * flight.vehicle().controlWeight(i));
      boolean plain = flight.vehicle().isPlain();
      DotProduct square =
          DotProduct.square(
              plain ? layout.velocity(agent, 0) : layout.firstControl(agent), weights);
      transcription.add(
          layout.stretched(square.repeated(layout, layout.legs(agent)), plain ? -1 : 1));
    }
    if (problem.isLeastTime() && !problem.isLeastEnergy()) {
      transcription.add(
          new Linear(new int[] {layout.stretch()}, new double[] {problem.duration()}, 0));
    }
    if (problem.isLeastTime()) {
      transcription.add(
          new Range(layout.stretch(), 0, 1, LEAST_STRETCH, 1, LEAST_STRETCH / 2),
          0.1 / Math.sqrt(layout.intervals()));
    }
  }

  /** About uᵀRu at the vehicle's limits. */
  private static double fullPower(Flight flight) {
    Vehicle vehicle = flight.vehicle();
    double[] general =
        vehicle.controlsAcceleration()
            ? new double[] {vehicle.maxAcceleration(), vehicle.maxSpeed()}
            : new double[] {vehicle.maxSpeed(), vehicle.maxAcceleration()};
    double sum = 0;
    for (int i = 0; i < flight.dynamics().controls(); i++) {
      double limit =
          Stream.of(new double[] {vehicle.controlLimit(i)}, general, vehicle.controlLimits())
              .flatMapToDouble(Arrays::stream)
              .filter(Double::isFinite)
              .findFirst()
              .orElse(Double.POSITIVE_INFINITY);
      sum += vehicle.controlWeight(i) * limit * limit;
    }
    return sum;
  }
}
