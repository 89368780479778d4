package ergorelay.simulation;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** What is so at one moment of a simulation: the drones, the stations that work, and the target. */
final class Field {
  final Scenario scenario;
  final List<Drone> drones;
  final List<Simulation.Note> notes = new ArrayList<>();

  /** Legs in a horizon, and the seconds of each. */
  final int intervals;

  final double step;
  private final Set<Station> dead = new HashSet<>();
  private final List<Gaussian> newRegions = new ArrayList<>();
  private ErgodicMetric metric;

  /** Counted from the start of the mission. */
  private int tick;

  Field(Scenario scenario, SplittableRandom seeds) {
    this.scenario = scenario;
    drones =
        scenario.agents().stream()
            .map(agent -> new Drone(agent, scenario, seeds.nextLong()))
            .toList();
    intervals = scenario.intervals();
    step = scenario.horizon() / intervals;
    metric = scenario.metric();
  }

  void moveTo(int tick) {
    this.tick = tick;
    if (knot() == 0 && !scenario.at(horizon()).equals(scenario.at(horizon() - 1))) {
      retarget();
    }
  }

  int horizon() {
    return tick / intervals;
  }

  /** Within the horizon. */
  int knot() {
    return tick % intervals;
  }

  double time() {
    return tick * step;
  }

  ErgodicMetric metric() {
    return metric;
  }

  boolean hasNewRegion() {
    return !newRegions.isEmpty();
  }

  void add(Gaussian region) {
    newRegions.add(region);
    retarget();
  }

  private void retarget() {
    metric = scenario.at(horizon()).metric();
    newRegions.forEach(region -> metric = metric.withTarget(Blend.of(metric.target(), region)));
  }

  boolean works(Station station) {
    return !dead.contains(station);
  }

  void kill(Station station) {
    dead.add(station);
    all(Activity.CHARGING).stream()
        .filter(drone -> drone.station.equals(station))
        .forEach(drone -> drone.land(false));
  }

  List<Drone> all(Activity activity) {
    return drones.stream().filter(drone -> drone.activity == activity).toList();
  }

  List<Drone> aloft() {
    return drones.stream().filter(drone -> drone.activity.isAloft()).toList();
  }

  List<Drone> alive() {
    return drones.stream().filter(drone -> drone.activity != Activity.LOST).toList();
  }

  /**
   * The working station nearest to a place that no other drone has, and that lies so far from where
   * the rest of a team will land. Failing that, the drone's own.
   */
  Station nearestFree(Drone drone, double[] place, List<Drone> team, double separation) {
    return scenario.stations().stream()
        .filter(
            station ->
                works(station)
                    && alive().stream()
                        .allMatch(other -> other.equals(drone) || !other.station.equals(station)))
        .filter(
            station ->
                team.stream()
                    .allMatch(
                        other ->
                            other.equals(drone)
                                || Vectors.distance(other.station.position(), station.position())
                                    >= separation))
        .min(Comparator.comparingDouble(station -> Vectors.distance(station.position(), place)))
        .orElse(drone.station);
  }

  Drone named(String name) {
    return drones.get(scenario.agents().indexOf(scenario.agent(name)));
  }

  void note(String text) {
    notes.add(new Simulation.Note(time(), text));
  }
}
