package ergorelay.control;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Internal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** All that one agent does in a horizon: its states, its controls and the weights it follows. */
public final class Motion {
  private final Flight flight;
  private final double[][] states;
  private final double[][] controls;
  private final Trajectory trajectory;
  private final Map<String, Double> weights;

  /** Keeps the arrays: a state for each knot, and a control for each but the last. */
  @Internal
  public Motion(
      Flight flight,
      double duration,
      double[][] states,
      double[][] controls,
      Map<String, Double> weights) {
    this.flight = flight;
    this.states = states;
    this.controls = controls;
    this.weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
    int dimension = flight.start().length;
    double[][] points = new double[states.length][];
    Arrays.setAll(points, knot -> Arrays.copyOf(states[knot], dimension));
    trajectory = new Trajectory(duration, points);
  }

  /** The same motion, said to follow other weights. */
  public Motion withWeights(Map<String, Double> weights) {
    return new Motion(flight, trajectory.duration(), states, controls, weights);
  }

  /** The positions alone. */
  public Trajectory trajectory() {
    return trajectory;
  }

  public double[] state(int knot) {
    return states[knot].clone();
  }

  /** The control that is held from a knot to the next. At the last knot, the one before it. */
  public double[] control(int knot) {
    return controls[knot == controls.length ? knot - 1 : knot].clone();
  }

  /** The mixing weights δ, by the Gaussian's name. Empty if the target has no Gaussians. */
  public Map<String, Double> weights() {
    return weights;
  }

  /** ∫ uᵀRu dt. For a single integrator with R = I, that is ∫ speed² dt in m²/s. */
  public double effort() {
    double sum = 0;
    for (double[] control : controls) {
      for (int i = 0; i < control.length; i++) {
        sum += flight.vehicle().controlWeight(i) * control[i] * control[i];
      }
    }
    return sum * trajectory.time(1);
  }

  /**
   * The most metres by which the motion leaves the straight line between two knots, halfway along
   * it. It is 0 for a single integrator.
   */
  public double deviation() {
    return IntStream.range(0, flight.vehicle().isPlain() ? 0 : controls.length)
        .mapToDouble(leg -> (leg + 0.5) / controls.length)
        .map(
            share -> Vectors.distance(trajectory.at(share * trajectory.duration()), stateAt(share)))
        .max()
        .orElse(0);
  }

  /** The state at a share of the way from the first knot to the last. */
  @Internal
  public double[] stateAt(double share) {
    double place = share * controls.length;
    int knot = Math.min((int) place, controls.length - 1);
    double part = place - knot;
    if (flight.vehicle().isPlain()) {
      return Vectors.between(states[knot], states[knot + 1], part);
    }
    // Along the dynamics, with whatever they miss the next knot by spread over the step.
    DoubleFunction<double[]> flown =
        s ->
            Integrator.RUNGE_KUTTA.step(
                flight.dynamics(), states[knot], controls[knot], s * trajectory.time(1));
    return Vectors.plus(flown.apply(part), part, Vectors.minus(states[knot + 1], flown.apply(1)));
  }

  /** The mean control between two such shares. */
  @Internal
  public double[] controlOver(double from, double to) {
    double[] mean = new double[controls[0].length];
    for (int knot = (int) (from * controls.length);
        knot < Math.min(controls.length, to * controls.length);
        knot++) {
      double overlap =
          Math.min(to, (knot + 1.0) / controls.length)
              - Math.max(from, (double) knot / controls.length);
      Vectors.addScaled(mean, overlap / (to - from), controls[knot]);
    }
    return mean;
  }

  @Override
  public String toString() {
    return flight.name() + ": " + trajectory;
  }
}
