package ergorelay.simulation;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Brings a drone home early, at the last moment that its charge allows. The others make way. */
record Recall(Field field, Scenario cautious, Routes routes) {
  /**
   * A drone leaves with range for so many trips home, as its battery may be much weaker than its
   * model.
   */
  private static final double TRIPS_IN_HAND = 3;

  /** If there is no way home in the time expected, these multiples of it are tried. */
  private static final double[] DELAYS = {1, 1.5, 2.5};

  /** Says whether all is well: nobody had to come home, or a way was found. */
  boolean run() {
    List<Drone> team = field.aloft();
    if (field.all(Activity.SEARCHING).stream().noneMatch(drone -> isWeak(drone, 0))) {
      return true;
    }
    int soonest = team.stream().mapToInt(this::legsHome).max().orElseThrow();
    // All who return land together, so those who would soon follow come along.
    List<Drone> weak =
        team.stream()
            .filter(drone -> drone.activity == Activity.RETURNING || isWeak(drone, soonest))
            .toList();
    return bringHome(weak, team) || (weak.size() < team.size() && bringHome(team, team));
  }

  /** The speed at which a drone expects to travel, in m/s. */
  double cruise(Drone drone) {
    return Math.min(
        0.7 * cautious.agent(drone.agent.name()).maxSpeed(),
        20 * cautious.space().longestSide() / cautious.horizon());
  }

  private boolean isWeak(Drone drone, int legsFromNow) {
    int left = field.intervals - field.knot();
    double range = drone.range(cruise(drone)) / field.step - legsFromNow;
    return range < left && range < TRIPS_IN_HAND * legsHome(drone) && legsHome(drone) < left;
  }

  private Station refuge(Drone drone) {
    return field.nearestFree(
        drone, drone.route[field.knot()], field.aloft(), cautious.separation());
  }

  private int legsHome(Drone drone) {
    return legsTo(drone, refuge(drone));
  }

  private int legsTo(Drone drone, Station station) {
    double[] here = drone.route[field.knot()];
    boolean blocked =
        cautious.obstacles().stream()
            .anyMatch(obstacle -> obstacle.blocks(here, station.position()));
    return 2
        + (int)
            Math.ceil(
                (blocked ? 1.5 : 1)
                    * Vectors.distance(here, station.position())
                    / (cruise(drone) * field.step));
  }

  private boolean bringHome(List<Drone> weak, List<Drone> team) {
    List<Station> bound = weak.stream().map(drone -> drone.station).toList();
    weak.forEach(drone -> drone.station = refuge(drone));
    int legs = weak.stream().mapToInt(drone -> legsTo(drone, drone.station)).max().orElseThrow();
    int now = field.knot();
    for (double delay : DELAYS) {
      int landing = Math.min(field.intervals, now + (int) (delay * legs));
      double seconds = (landing - now) * field.step;
      List<Trajectory> guesses =
          team.stream()
              .map(
                  drone ->
                      weak.contains(drone)
                          ? Trajectory.sample(
                              seconds,
                              landing - now + 1,
                              new Trajectory(seconds, drone.route[now], drone.station.position())
                                  ::at)
                          : drone.path(now, landing, field.step))
              .toList();
      if (endApart(guesses) && routes.travel(team, guesses)) {
        for (Drone drone : weak) {
          if (drone.activity == Activity.SEARCHING) {
            field.note(
                String.format(
                    Locale.ROOT,
                    "%s turns back to %s, with an estimated charge of %.2f",
                    drone,
                    drone.station.name(),
                    drone.estimate()));
          }
          drone.activity = Activity.RETURNING;
          drone.landsAt = landing;
        }
        return true;
      }
    }
    IntStream.range(0, weak.size()).forEach(i -> weak.get(i).station = bound.get(i));
    return false;
  }

  private boolean endApart(List<Trajectory> paths) {
    return IntStream.range(0, paths.size())
        .allMatch(
            i ->
                paths.subList(0, i).stream()
                    .allMatch(
                        other ->
                            Vectors.distance(other.end(), paths.get(i).end())
                                > cautious.separation()));
  }
}
