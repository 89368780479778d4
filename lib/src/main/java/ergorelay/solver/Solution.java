package ergorelay.solver;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How a solve ended and what it found, checked against every constraint of its problem. */
public final class Solution {
  private final Status status;
  private final List<Trajectory> trajectories;
  private final List<Map<String, Double>> weights;
  private final int iterations;
  private final List<String> faults;

  Solution(
      Problem problem,
      Status status,
      List<Trajectory> trajectories,
      List<Map<String, Double>> weights,
      int iterations) {
    this.status = status;
    this.trajectories = List.copyOf(trajectories);
    this.weights = List.copyOf(weights);
    this.iterations = iterations;
    faults = trajectories.isEmpty() ? List.of() : problem.faults(trajectories);
  }

  /** A solution whose agents follow the weights that the problem gives them. */
  Solution(Problem problem, Status status, List<Trajectory> trajectories, int iterations) {
    this(
        problem,
        status,
        trajectories,
        problem.flights().stream().map(f -> givenWeights(problem, f)).toList(),
        iterations);
  }

  static Map<String, Double> givenWeights(Problem problem, Flight flight) {
    Target target =
        flight.regions().isPresent() ? flight.regions().get() : problem.metric().target();
    return target instanceof GaussianMixture mixture ? mixture.weights() : Map.of();
  }

  public Status status() {
    return status;
  }

  /** One for each flight. If the status has no plan, the nearest miss or nothing. */
  public List<Trajectory> trajectories() {
    return trajectories;
  }

  /** The mixing weights δ that an agent followed, by the Gaussian's name. */
  public Map<String, Double> weights(int agent) {
    return weights.get(agent);
  }

  /** Newton steps of the start that won, or trial flights of the feedback law. */
  public int iterations() {
    return iterations;
  }

  /** A sentence for each constraint that the trajectories break. */
  public List<String> faults() {
    return faults;
  }

  public boolean isFeasible() {
    return status.hasPlan() && faults.isEmpty();
  }

  /** The mean over the agents of ∫ speed² dt, in m²/s. */
  public double effort() {
    return trajectories.stream().mapToDouble(Trajectory::effort).average().orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s, effort %.4g m²/s", status, effort())
        + (faults.isEmpty() ? "" : ": " + String.join("; ", faults));
  }
}
