package ergorelay.control.transcription;

import ergorelay.control.Motion;
import ergorelay.control.Problem;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A problem as a nonlinear program over one vector z: all that a solver needs to know. */
public final class Transcription {
  /** An optimised weight, whose spectrum is its value times its Gaussian's coefficients. */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  public record WeightSpectrum(int variable, double[] coefficients) {}

  private final Problem problem;
  private final Layout layout;
  private final double[] start;
  private final boolean[] fixed;
  private final List<WeightSpectrum> weightSpectra;
  private final List<Term> costs = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Coverage> coverages = new ArrayList<>();

  private final double typicalCost;

  public Transcription(Problem problem, List<Motion> guess) {
    this.problem = problem;
    layout = new Layout(problem);
    start = layout.variables(guess);
    fixed = new boolean[start.length];
    weightSpectra =
        layout.weights().stream()
            .map(
                weight ->
                    new WeightSpectrum(
                        weight.variable(),
                        GaussianMixture.of(weight.gaussian().withWeight(1))
                            .coefficients(problem.metric().basis())))
            .toList();
    typicalCost =
        problem.isLeastEnergy()
            ? Math.max(problem.energy(guess), crossingEnergy(problem))
            : problem.isLeastTime()
                ? guess.get(0).trajectory().duration()
                : typicalEffort(problem, guess);
  }

  public Problem problem() {
    return problem;
  }

  public Layout layout() {
    return layout;
  }

  /** The z that follows the guess, with the fixed variables at their values. */
  public double[] start() {
    return start.clone();
  }

  /** Starts an agent on other positions, one for each knot of its flight. */
  public void startAlong(int agent, Trajectory path) {
    for (int knot = 0; knot < path.knots(); knot++) {
      int first = layout.ownState(agent, knot);
      if (!fixed[first]) {
        System.arraycopy(path.point(knot), 0, start, first, path.dimension());
      }
    }
  }

  public boolean isFixed(int variable) {
    return fixed[variable];
  }

  /** The terms whose sum is minimised, with those coverages that have a price. */
  public List<Term> costs() {
    return Collections.unmodifiableList(costs);
  }

  /** Those whose term is a {@link Range} may be taken as bounds. */
  public List<Constraint> constraints() {
    return Collections.unmodifiableList(constraints);
  }

  public List<Coverage> coverages() {
    return Collections.unmodifiableList(coverages);
  }

  /** The spectra that follow the agents' own in a {@link Coverage}. */
  public List<WeightSpectrum> weightSpectra() {
    return weightSpectra;
  }

  /** The size of the cost, to within an order of magnitude or so. Never zero. */
  public double typicalCost() {
    return typicalCost;
  }

  /** Metres between knots on a path twice as long as the space. Constraints are scaled by it. */
  public double typicalStep() {
    return 2 * problem.space().longestSide() / problem.intervals();
  }

  void fix(int first, double... values) {
    System.arraycopy(values, 0, start, first, values.length);
    Arrays.fill(fixed, first, first + values.length, true);
  }

  void guess(int variable, double value) {
    start[variable] = value;
  }

  /** About how many ampere-seconds of motion go with a unit of effort. */
  double energyPerEffort() {
    return crossingEnergy(problem) / crossingEffort(problem);
  }

  void add(Term cost) {
    costs.add(cost);
  }

  void add(Constraint constraint) {
    constraints.add(constraint);
  }

  void add(Range range, double scale) {
    add(new Constraint("bound", Constraint.Sense.AT_MOST_ZERO, range, scale, range.margin()));
  }

  void add(Coverage coverage) {
    coverages.add(coverage);
  }

  /** What motion adds to the charge drawn, in crossing the space once. */
  private static double crossingEnergy(Problem problem) {
    double speed = problem.space().longestSide() / problem.duration();
    return problem.flights().stream()
        .map(flight -> flight.battery().orElseThrow())
        .mapToDouble(
            battery ->
                problem.duration()
                    * (battery.current(speed, speed / problem.duration()) - battery.current()))
        .average()
        .orElseThrow();
  }

  private static double typicalEffort(Problem problem, List<Motion> guess) {
    // The guess may stand still, so crossing the space once is the least that counts as typical.
    return Math.max(crossingEffort(problem), problem.effort(guess));
  }

  private static double crossingEffort(Problem problem) {
    double time = problem.duration();
    double crossing = Math.pow(problem.space().longestSide(), 2) / time;
    return problem.flights().stream()
        .mapToDouble(
            flight ->
                flight.vehicle().controlWeight(0)
                    * crossing
                    * (flight.vehicle().isPlain() ? 1 : Math.min(1, 12 / (time * time))))
        .average()
        .orElseThrow();
  }
}
