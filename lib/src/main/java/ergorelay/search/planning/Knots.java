package ergorelay.search.planning;

import ergorelay.ergodic.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a team's knots lie in one vector: agent by agent, and then knot by knot.
 *
 * @param step seconds between knots
 */
record Knots(int agents, int legs, int dimension, double step) {
  int index(int agent, int knot) {
    return (agent * (legs + 1) + knot) * dimension;
  }

  int size() {
    return index(agents, 0);
  }

  double[] pack(List<Trajectory> paths) {
    double[] z = new double[size()];
    for (int agent = 0; agent < agents; agent++) {
      for (int knot = 0; knot <= legs; knot++) {
        System.arraycopy(paths.get(agent).point(knot), 0, z, index(agent, knot), dimension);
      }
    }
    return z;
  }

  List<Trajectory> unpack(double[] z, double duration) {
    return IntStream.range(0, agents)
        .mapToObj(
            agent ->
                new Trajectory(
                    duration,
                    IntStream.rangeClosed(0, legs)
                        .mapToObj(knot -> point(z, index(agent, knot)))
                        .toArray(double[][]::new)))
        .toList();
  }

  double[] point(double[] z, int first) {
    return Arrays.copyOfRange(z, first, first + dimension);
  }

  /** Between the points that begin at two indices. */
  double distance(double[] z, int one, int other) {
    double squared = 0;
    for (int axis = 0; axis < dimension; axis++) {
      squared += (z[one + axis] - z[other + axis]) * (z[one + axis] - z[other + axis]);
    }
    return Math.sqrt(squared);
  }
}
