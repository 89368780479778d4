package ergorelay.simulation;

import ergorelay.control.Problem;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Activity;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs the mission from what the drones measure: it launches, replans, recalls and relieves. */
final class Replanner implements Dispatcher {
  /** After a search for routes has failed, this share of a horizon passes before the next. */
  private static final double PAUSE = 0.01;

  private final Field field;
  private final Scenario cautious;
  private final Ledger ledger;
  private final Routes routes;
  private final Launch launch;
  private final Recall recall;
  private final Relief relief;
  private int pausedUntil;

  /** Whether an event still waits for its answer. */
  private boolean unsettled;

  Replanner(
      Field field,
      Scenario cautious,
      Solution usual,
      Function<Problem, Solution> solver,
      BiConsumer<Problem, List<Trajectory>> observer) {
    this.field = field;
    this.cautious = cautious;
    ledger = new Ledger(field, usual);
    routes = new Routes(field, cautious, ledger, observer);
    launch = new Launch(field, cautious, ledger, solver);
    recall = new Recall(field, cautious, routes);
    relief = new Relief(field, cautious, routes, recall);
  }

  @Override
  public void begin() {
    ledger.turnPage();
    pausedUntil = 0;
    launch.run();
  }

  @Override
  public void attend(boolean upset) {
    int knot = field.knot();
    unsettled |= upset;
    if (knot >= pausedUntil || field.aloft().isEmpty()) {
      // While some return, the routes have no common end to plan for.
      boolean well = recall.run() && (!field.all(Activity.RETURNING).isEmpty() || relief.run());
      pausedUntil = well ? 0 : knot + 1 + (int) (PAUSE * field.intervals);
    }
    List<Drone> team = field.aloft();
    if (!team.isEmpty()
        && team.equals(field.all(Activity.SEARCHING))
        && field.intervals - knot >= 2) {
      int replans = cautious.conditions().replans();
      if (unsettled) {
        answerEvent(team);
      } else if (knot > 0
          && (long) knot * replans / field.intervals > (knot - 1L) * replans / field.intervals) {
        routes.improve(team);
      }
      unsettled = false;
    }
    team.forEach(drone -> ledger.enter(drone.reading()));
  }

  /** Steers clear of dead stations, and looks for routes that suit a new target. */
  private void answerEvent(List<Drone> team) {
    List<Station> bound = team.stream().map(drone -> drone.station).toList();
    List<Trajectory> guesses = new ArrayList<>();
    for (Drone drone : team) {
      Trajectory old = drone.path(field.knot(), field.intervals, field.step);
      drone.station =
          field.works(drone.station)
              ? drone.station
              : field.nearestFree(drone, old.end(), team, cautious.separation());
      double[] shift = Vectors.minus(drone.station.position(), old.end());
      guesses.add(
          Trajectory.sample(
              old.duration(),
              old.knots(),
              time ->
                  time >= old.duration() - field.step / 2
                      ? drone.station.position()
                      : Vectors.plus(old.at(time), time / old.duration(), shift)));
    }
    if (!routes.search(team, guesses, field.hasNewRegion())) {
      IntStream.range(0, team.size()).forEach(i -> team.get(i).station = bound.get(i));
    }
  }
}
