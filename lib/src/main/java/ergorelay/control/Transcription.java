package ergorelay.control;

import ergorelay.ergodic.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** A problem as a nonlinear program over one vector z: all that a solver needs to know. */
public final class Transcription {
  private final Problem problem;
  private final SingleIntegrator dynamics;
  private final double[] lower;
  private final double[] upper;
  private final List<Term> costs = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<CoverageBound> coverageBounds = new ArrayList<>();

  Transcription(Problem problem) {
    this.problem = problem;
    dynamics = new SingleIntegrator(problem);
    lower = new double[size()];
    upper = new double[size()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  public Problem problem() {
    return problem;
  }

  /** The length of z. */
  public int size() {
    return dynamics.variableCount();
  }

  /** Where one coordinate of an agent's position stands in z. */
  public int index(int agent, int knot, int axis) {
    return dynamics.index(agent, knot, axis);
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  public boolean isFixed(int variable) {
    return lower[variable] == upper[variable];
  }

  /** The terms whose sum is minimised. */
  public List<Term> costs() {
    return Collections.unmodifiableList(costs);
  }

  public List<Constraint> constraints() {
    return Collections.unmodifiableList(constraints);
  }

  public List<CoverageBound> coverageBounds() {
    return Collections.unmodifiableList(coverageBounds);
  }

  /** Metres between knots on a path twice as long as the space. Constraints are scaled by it. */
  public double typicalStep() {
    return 2 * problem.space().longestSide() / problem.intervals();
  }

  /** The z that follows the given paths, one for each flight, except where it is fixed. */
  public double[] variables(List<Trajectory> team) {
    double[] z = new double[size()];
    for (int agent = 0; agent < team.size(); agent++) {
      Trajectory path = team.get(agent);
      for (int knot = 0; knot <= problem.intervals(); knot++) {
        double[] point = path.at(path.duration() * knot / problem.intervals());
        System.arraycopy(point, 0, z, index(agent, knot, 0), point.length);
      }
    }
    Arrays.setAll(z, i -> isFixed(i) ? lower[i] : z[i]);
    return z;
  }

  public List<Trajectory> trajectories(double[] z) {
    return IntStream.range(0, problem.flights().size())
        .mapToObj(agent -> trajectory(z, agent))
        .toList();
  }

  private Trajectory trajectory(double[] z, int agent) {
    double[][] points = new double[problem.intervals() + 1][];
    int dimension = problem.space().dimension();
    Arrays.setAll(
        points, k -> Arrays.copyOfRange(z, index(agent, k, 0), index(agent, k, 0) + dimension));
    return new Trajectory(problem.duration(), points);
  }

  SingleIntegrator dynamics() {
    return dynamics;
  }

  void bound(int variable, double least, double most) {
    lower[variable] = least;
    upper[variable] = most;
  }

  void add(Term cost) {
    costs.add(cost);
  }

  void add(Constraint constraint) {
    constraints.add(constraint);
  }

  void add(CoverageBound bound) {
    coverageBounds.add(bound);
  }
}
