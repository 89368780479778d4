package ergorelay.crazyflie;

import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Finds a {@code mission.clearance} with which a new plan leaves a drone room. That plan may take
 * another way, so every obstacle counts, and not only the one that was too near.
 *
 * @param lag seconds by which the drone lags
 * @param height the least z of the export, in metres
 */
record ClearanceAdvice(
    Scenario scenario, List<Solid> solids, double lag, double height, List<PlannedSortie> sorties) {
  /** Metres for the error of the fit, and for the planner's. */
  private static final double SPARE = 0.008;

  /** A new plan may be so many times as fast as the old. */
  private static final double FASTER = 1.5;

  /** What to change, given that the present plan lacks so many metres. */
  String forShortfall(double metres) {
    double speed = sorties.stream().mapToDouble(this::speed).max().orElse(0);
    double needed = solids.stream().mapToDouble(solid -> needed(solid, speed)).max().orElse(0);
    double clearance =
        Math.ceil(100 * Math.max(needed, scenario.clearance() + metres + SPARE) - 1e-6) / 100;
    String change =
        String.format(Locale.ROOT, "plan again with mission.clearance = %.2f", clearance);
    for (Station station : scenario.stations()) {
      for (Solid solid : solids) {
        double gap = solid.distance().applyAsDouble(Arrays.copyOf(station.position(), 3));
        if (gap <= clearance) {
          return String.format(
              Locale.ROOT,
              "station %s is only %.3f m from %s, so move every station more than %.2f m from the obstacles, and %s",
              station.name(),
              Room.roundedDown(gap),
              solid.obstacle(),
              clearance,
              change);
        }
      }
    }
    return change;
  }

  /** In m/s. */
  private double speed(PlannedSortie sortie) {
    double flown = sortie.path().topSpeed();
    double limit = scenario.agents().stream().mapToDouble(Agent::maxSpeed).max().orElse(flown);
    return Math.max(flown, Math.min(limit, FASTER * flown));
  }

  /**
   * A setpoint that circles at a radius R and a speed v draws a lagging drone round a circle of R /
   * √(1 + (v · lag / R)²). This solves for the R at which that circle has room.
   */
  private double needed(Solid solid, double speed) {
    double inner = solid.radius() + Room.METRES + SPARE;
    double outer = Math.sqrt(inner * (inner + Math.hypot(inner, 2 * speed * lag)) / 2);
    // A path that passes under an overhang at the bottom of the space is lifted towards it.
    double lifted = Math.max(0, solid.widest() - height);
    if (scenario.space().dimension() == 3 && lifted < outer) {
      double planned = Math.max(lifted, solid.widest() - scenario.space().min(2));
      outer = Math.sqrt(outer * outer - lifted * lifted + planned * planned);
    }
    return outer - solid.radius();
  }
}
