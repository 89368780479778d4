package ergorelay.mission.advice;

import ergorelay.ergodic.Space;
import ergorelay.mission.Scenario;
import java.util.Optional;

/** Signs that a scenario's lengths are not in metres. */
final class ScaleWarnings {
  /** A box in degrees is at most this wide, and so many of its widths from the origin. */
  private static final double WIDEST = 1.5;

  private static final double WIDTHS_AWAY = 20;

  /** No arena is narrower than so many metres, wherever it lies. */
  private static final double NARROWEST_ARENA = 0.11;

  private ScaleWarnings() {}

  static Optional<String> degrees(Scenario scenario) {
    Space space = scenario.space();
    if (space.dimension() < 2) {
      return Optional.empty();
    }
    double x = Math.abs(space.min(0) + space.max(0)) / 2;
    double y = Math.abs(space.min(1) + space.max(1)) / 2;
    double width = width(space);
    double away = Math.hypot(x, y) / width;
    // Some give longitudes from 0 to 360.
    boolean onGlobe = Math.min(x, y) <= 90 && Math.max(x, y) <= 360;
    return onGlobe
            && width <= WIDEST
            && (away >= WIDTHS_AWAY || (width < NARROWEST_ARENA && away > 2))
        ? Optional.of(
            Words.format(
                "space.min and space.max look like degrees of latitude and longitude, but are read as metres: the box is %s m by %s m. Give every position in metres east and north of one point; a degree of latitude is 111 km",
                Words.number(space.size(0)), Words.number(space.size(1))))
        : Optional.empty();
  }

  static Optional<String> tolerance(Scenario scenario) {
    double width = width(scenario.space());
    return scenario.landingTolerance() < width / 2
        ? Optional.empty()
        : Optional.of(
            Words.format(
                "mission.landing_tolerance is %s m in a box %s m wide, so a sortie may end far across the box from its station",
                Words.number(scenario.landingTolerance()), Words.number(width)));
  }

  /** Over the ground, since a height may be in metres where the rest is not. */
  private static double width(Space space) {
    return Math.max(space.size(0), space.size(Math.min(1, space.dimension() - 1)));
  }
}
