package ergorelay.benchmarks;

import ergorelay.battery.Overheads;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A plan that is made without a solver: each horizon's team flies one tour in single file, slowly
 * where the target is dense. Its knots are the scenario's.
 *
 * @param sorties one for each agent, with the first horizon's team first
 * @param metric the highest of any horizon
 */
record Witness(List<TimedPath> sorties, double metric) {
  /** Agents set off so many separations of flight apart, at their mean speed. */
  private static final double HEADWAY = 4;

  /** The share of what the wind leaves of its top speed that an agent uses at most. */
  private static final double CRUISE = 0.95;

  /**
   * Empty if this way of flying breaks a constraint.
   *
   * @param flown the share of a horizon for which the charge lasts
   */
  static Optional<Witness> of(Scenario scenario, List<double[]> tour, double flown) {
    Overheads overheads = scenario.overheads();
    double step = scenario.horizon() / scenario.intervals();
    int available = (int) (flown * scenario.intervals());
    int overStation = (int) Math.ceil(overheads.seconds() / step);
    int headway =
        overStation + (int) Math.ceil(HEADWAY * scenario.separation() * available / length(tour));
    int legs = available - overStation - (scenario.aloft() - 1) * headway - 1;
    List<TimedPath> sorties = new ArrayList<>();
    for (Agent agent : scenario.agents()) {
      int horizon = sorties.size() / scenario.aloft();
      double first =
          Math.ceil(overheads.takeOff() / step) + sorties.size() % scenario.aloft() * headway;
      Optional<Trajectory> path = path(scenario, agent, tour, legs, step);
      if (path.isEmpty()) {
        return Optional.empty();
      }
      sorties.add(
          new TimedPath(agent.name(), horizon * scenario.horizon() + first * step, path.get()));
    }
    return isClear(scenario, sorties)
        ? Optional.of(new Witness(sorties, worstMetric(scenario, sorties)))
        : Optional.empty();
  }

  /** Empty if the tour is too long for the time. */
  private static Optional<Trajectory> path(
      Scenario scenario, Agent agent, List<double[]> tour, int legs, double step) {
    List<double[]> corners = new ArrayList<>(tour);
    corners.add(0, scenario.station(agent.station()).position());
    corners.add(corners.get(0));
    double speed = CRUISE * (agent.maxSpeed() - scenario.overheads().windSpeed());
    double spare = legs * step - length(corners) / speed;
    double[] metres = new double[corners.size()];
    double[] masses = new double[corners.size()];
    for (int i = 1; i < metres.length; i++) {
      double leg = Vectors.distance(corners.get(i - 1), corners.get(i));
      double[] middle = Vectors.between(corners.get(i - 1), corners.get(i), 0.5);
      metres[i] = metres[i - 1] + leg;
      masses[i] = masses[i - 1] + leg * scenario.target().density(scenario.space(), middle);
    }
    double[] times = new double[metres.length];
    Arrays.setAll(times, i -> metres[i] / speed + spare * masses[i] / masses[masses.length - 1]);
    return spare < 0
        ? Optional.empty()
        : Optional.of(Trajectory.sample(legs * step, legs + 1, time -> at(corners, times, time)));
  }

  private static double[] at(List<double[]> corners, double[] times, double time) {
    int next = 1;
    while (next < times.length - 1 && times[next] <= time) {
      next++;
    }
    double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return Vectors.between(corners.get(next - 1), corners.get(next), share);
  }

  static double length(List<double[]> corners) {
    return IntStream.range(1, corners.size())
        .mapToDouble(i -> Vectors.distance(corners.get(i - 1), corners.get(i)))
        .sum();
  }

  private static boolean isClear(Scenario scenario, List<TimedPath> sorties) {
    Overheads overheads = scenario.overheads();
    for (int i = 0; i < sorties.size(); i++) {
      TimedPath sortie = sorties.get(i);
      for (TimedPath other : sorties.subList(0, i)) {
        if (sortie.closestApproach(other, overheads.takeOff(), overheads.landing())
            < scenario.separation()) {
          return false;
        }
      }
      for (int knot = 1; knot < sortie.path().knots(); knot++) {
        double[] from = sortie.path().point(knot - 1);
        double[] to = sortie.path().point(knot);
        if (scenario.obstacles().stream().anyMatch(o -> o.blocks(from, to, scenario.clearance()))) {
          return false;
        }
      }
    }
    return true;
  }

  private static double worstMetric(Scenario scenario, List<TimedPath> sorties) {
    List<Trajectory> paths = sorties.stream().map(TimedPath::path).toList();
    int aloft = scenario.aloft();
    return IntStream.range(0, scenario.horizons())
        .mapToDouble(h -> scenario.metric().of(paths.subList(h * aloft, (h + 1) * aloft)))
        .max()
        .orElseThrow();
  }
}
