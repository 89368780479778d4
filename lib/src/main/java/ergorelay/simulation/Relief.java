package ergorelay.simulation;

import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Sends up the fullest drone that can, when too few are searching. It ends the horizon on its own
 * station.
 */
record Relief(Field field, Scenario cautious, Routes routes, Recall recall) {
  /**
   * The shares of a horizon that a drone must be good for: to join others, and if nobody is aloft.
   */
  private static final double WORTH_JOINING = 0.3;

  private static final double BETTER_THAN_NONE = 0.1;

  /** Says whether all is well: nobody was needed or ready, or routes were found. */
  boolean run() {
    while (field.aloft().size() < cautious.aloft()) {
      List<Drone> ready =
          field.alive().stream()
              .filter(this::isReady)
              .sorted(Comparator.comparingDouble(drone -> -drone.estimate()))
              .limit(2)
              .toList();
      if (ready.stream().noneMatch(this::send)) {
        return ready.isEmpty();
      }
    }
    return true;
  }

  private boolean isReady(Drone drone) {
    List<Drone> aloft = field.aloft();
    double[] home = drone.station.position();
    double wanted = cautious.horizon() * (aloft.isEmpty() ? BETTER_THAN_NONE : WORTH_JOINING);
    return !drone.activity.isAloft()
        && drone.range(recall.cruise(drone)) >= wanted
        && aloft.stream()
            .flatMap(other -> Stream.of(other.route[field.knot()], other.station.position()))
            .allMatch(place -> Vectors.distance(place, home) > cautious.separation());
  }

  private boolean send(Drone relief) {
    int legs = field.intervals - field.knot();
    List<Drone> team = Stream.concat(field.aloft().stream(), Stream.of(relief)).toList();
    List<Trajectory> guesses = new ArrayList<>();
    field
        .aloft()
        .forEach(drone -> guesses.add(drone.path(field.knot(), field.intervals, field.step)));
    Trajectory hover =
        Trajectory.sample(legs * field.step, legs + 1, time -> relief.station.position());
    if (legs < 2) {
      if (guesses.stream().anyMatch(path -> path.closestApproach(hover) < cautious.separation())) {
        return false;
      }
      relief.follow(hover, field.knot(), field.intervals);
    } else {
      guesses.add(hover);
      if (!routes.search(team, guesses, legs > field.intervals / 2)) {
        return false;
      }
    }
    relief.landsAt = field.intervals;
    relief.takeOff();
    field.note(
        String.format(
            Locale.ROOT,
            "%s takes over, with an estimated charge of %.2f",
            relief,
            relief.estimate()));
    return true;
  }
}
