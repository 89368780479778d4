package ergorelay.simulation;

import ergorelay.ergodic.Target;
import ergorelay.mission.Activity;
import ergorelay.mission.Scenario;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Every agent at every knot of a simulation, in plain arrays. */
final class Trace {
  /** A row is the position and then these. */
  static final int SOC = 0;

  static final int ESTIMATE = 1;
  static final int VOLTAGE = 2;
  private static final int EXTRAS = 3;

  private final int dimension;
  private final Activity[][] activities;
  private final double[][] values;
  private final NavigableMap<Integer, Target> targets = new TreeMap<>();

  Trace(Scenario scenario) {
    dimension = scenario.space().dimension();
    int ticks = scenario.horizons() * scenario.intervals() + 1;
    activities = new Activity[scenario.agents().size()][ticks];
    values = new double[activities.length][ticks * (dimension + EXTRAS)];
    targets.put(0, scenario.metric().target());
  }

  void put(int tick, Field field) {
    for (int agent = 0; agent < activities.length; agent++) {
      Drone drone = field.drones.get(agent);
      int row = tick * (dimension + EXTRAS);
      activities[agent][tick] = drone.activity;
      System.arraycopy(drone.position(), 0, values[agent], row, dimension);
      values[agent][row + dimension + SOC] = drone.soc();
      values[agent][row + dimension + ESTIMATE] = drone.estimate();
      values[agent][row + dimension + VOLTAGE] = drone.voltage();
    }
    if (!target(tick).equals(field.metric().target())) {
      targets.put(tick, field.metric().target());
    }
  }

  int ticks() {
    return activities[0].length;
  }

  Activity activity(int agent, int tick) {
    return activities[agent][tick];
  }

  double[] position(int agent, int tick) {
    int row = tick * (dimension + EXTRAS);
    return Arrays.copyOfRange(values[agent], row, row + dimension);
  }

  double value(int agent, int tick, int extra) {
    return values[agent][tick * (dimension + EXTRAS) + dimension + extra];
  }

  Target target(int tick) {
    return Objects.requireNonNull(targets.floorEntry(tick)).getValue();
  }
}
