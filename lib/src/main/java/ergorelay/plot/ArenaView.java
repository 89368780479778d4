package ergorelay.plot;

import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Agent;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Sortie;
import ergorelay.mission.Station;
import ergorelay.validation.Require;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A plane mission at one instant, in perspective. Heights are drawn for clarity, not planned. */
final class ArenaView {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 300;

  /** Lengths here are shares of the space's longest side, with the origin at its centre. */
  private static final double FLIGHT_HEIGHT = 0.14;

  private static final double CAMERA_DISTANCE = 2.4;
  private static final double AZIMUTH = Math.toRadians(-14);
  private static final double ELEVATION = Math.toRadians(33);

  private final Scenario scenario;
  private final Space space;
  private final Pen pen;
  private final Labels labels = new Labels();

  private ArenaView(Scenario scenario, Pen pen) {
    this.scenario = scenario;
    this.pen = pen;
    space = scenario.space();
  }

  static Chart of(Mission mission, double seconds) {
    Scenario scenario = mission.scenario();
    Require.that(scenario.space().dimension() == 2, "space", "the perspective view is for a plane");
    double end = mission.duration();
    Require.that(seconds >= 0 && seconds < end, "seconds", "the mission runs from 0 to %s s", end);
    return new Sheet(
            String.format(Locale.ROOT, "%s, at %.0f s", Sheet.heading(mission), seconds),
            WIDTH,
            HEIGHT)
        .add(pen -> new ArenaView(scenario, pen).draw(mission, seconds))
        .key(Marker.BAND, colorOf(1), "full")
        .key(Marker.BAND, colorOf(0.5), "half")
        .key(Marker.BAND, colorOf(0), "empty")
        .key(Marker.LINE, Style.BLUE, "trail")
        .key(Marker.EMPTY_SQUARE, Style.REGION, "region of interest")
        .key(Marker.BAND, Style.MUTED, "charging station")
        .chart();
  }

  private void draw(Mission mission, double seconds) {
    Horizon horizon =
        mission.horizons().stream().filter(h -> seconds < h.end()).findFirst().orElseThrow();
    double elapsed = seconds - horizon.start();
    floor();
    scenario
        .stations()
        .forEach(station -> pen.fill(square(station.position(), 0.032, 0), Style.MUTED));
    scenario.gaussians().forEach(this::region);
    for (Agent agent : scenario.agents()) {
      Optional<Sortie> sortie =
          horizon.sorties().stream().filter(s -> s.agent().equals(agent)).findFirst();
      if (sortie.isPresent()) {
        aloft(sortie.get(), elapsed);
      } else {
        parked(agent, mission.horizons().subList(0, horizon.index()), elapsed);
      }
    }
    labels.draw(pen);
  }

  private void floor() {
    Path2D outline =
        Pen.path(
            List.of(onFloor(0, 0), onFloor(1, 0), onFloor(1, 1), onFloor(0, 1), onFloor(0, 0)));
    pen.fill(outline, new Color(0xF3F5F8));
    for (int line = 1; line < 6; line++) {
      pen.draw(
          new Line2D.Double(onFloor(line / 6.0, 0), onFloor(line / 6.0, 1)),
          Color.GRAY,
          Pen.dashes(0.6, 0.6f, 2));
      pen.draw(
          new Line2D.Double(onFloor(0, line / 6.0), onFloor(1, line / 6.0)),
          Color.GRAY,
          Pen.dashes(0.6, 0.6f, 2));
    }
    pen.draw(outline, Style.INK, 0.7);
    labels.avoidLine(outline);
    text(String.format(Locale.ROOT, "x: %.3g m", space.size(0)), onFloor(0.5, -0.09));
    text(String.format(Locale.ROOT, "y: %.3g m", space.size(1)), onFloor(-0.11, 0.5));
  }

  private void region(Gaussian gaussian) {
    double half = 0.04;
    double height = 0.06;
    double[] mean = gaussian.mean();
    for (double level : new double[] {0, height}) {
      pen.fill(square(mean, half, level), Style.faded(Style.REGION, 0.25));
      pen.draw(square(mean, half, level), Style.REGION, 0.9);
    }
    corners(mean, half)
        .forEach(
            corner ->
                pen.draw(
                    new Line2D.Double(project(corner, 0), project(corner, height)),
                    Style.REGION,
                    0.9));
    labels.add(Style.label(gaussian.name()), project(mean, height / 2), 21);
  }

  private void aloft(Sortie sortie, double elapsed) {
    Trajectory path = sortie.trajectory();
    List<Point2D> trail = new ArrayList<>(List.of(project(path.start(), 0)));
    List<Point2D> shadow = new ArrayList<>();
    for (int knot = 0; knot < path.knots() && path.time(knot) <= elapsed; knot++) {
      trail.add(project(path.point(knot), FLIGHT_HEIGHT));
      shadow.add(project(path.point(knot), 0));
    }
    double[] here = path.at(elapsed);
    pen.draw(Pen.path(shadow), Style.faded(Style.BLUE, 0.22), 1);
    pen.draw(Pen.path(trail), Style.BLUE, 1.4);
    labels.avoidLine(Pen.path(trail));
    labels.avoidLine(new Line2D.Double(project(here, 0), project(here, FLIGHT_HEIGHT)));
    pen.draw(
        new Line2D.Double(project(here, 0), project(here, FLIGHT_HEIGHT)),
        Style.MUTED,
        Pen.dashes(0.7, 2, 2));
    drone(sortie.agent(), here, FLIGHT_HEIGHT, sortie.soc(elapsed));
  }

  private void parked(Agent agent, List<Horizon> past, double elapsed) {
    Station station = scenario.station(agent.station());
    double soc = agent.soc();
    for (Horizon horizon : past) {
      soc = horizon.charges().getOrDefault(agent.name(), soc);
      for (Sortie sortie : horizon.sorties()) {
        station = sortie.agent().equals(agent) ? sortie.to() : station;
      }
    }
    drone(
        agent,
        station.position(),
        0.015,
        soc + (scenario.recharge().after(soc) - soc) * elapsed / scenario.horizon());
  }

  private void drone(Agent agent, double[] place, double height, double soc) {
    Point2D centre = project(place, height);
    for (double[] corner : corners(place, 0.022)) {
      Point2D rotor = project(corner, height);
      Shape disc = new Ellipse2D.Double(rotor.getX() - 5.5, rotor.getY() - 3.5, 11, 5);
      pen.draw(new Line2D.Double(centre, rotor), Style.INK, 1.2);
      pen.fill(disc, Style.faded(Color.WHITE, 0.85));
      pen.draw(disc, Style.INK, 0.6);
    }
    Shape sphere = Pen.circle(new Point2D.Double(centre.getX(), centre.getY() - 4), 5.5);
    pen.fill(sphere, colorOf(soc));
    pen.draw(sphere, Style.INK, 0.6);
    labels.add(
        String.format(Locale.ROOT, "%s  %.0f %%", Style.label(agent.name()), 100 * soc),
        centre,
        15);
  }

  private static Color colorOf(double soc) {
    return Color.getHSBColor((float) (soc * soc / 6 + soc / 6), 0.9f, (float) (0.97 - 0.25 * soc));
  }

  private void text(String text, Point2D at) {
    pen.text(text, at.getX(), at.getY(), Pen.CENTRE, Style.INK);
  }

  private Path2D square(double[] centre, double half, double height) {
    Path2D square =
        Pen.path(corners(centre, half).stream().map(corner -> project(corner, height)).toList());
    square.closePath();
    return square;
  }

  private List<double[]> corners(double[] centre, double half) {
    return Stream.of(
            new double[] {-1, -1}, new double[] {1, -1}, new double[] {1, 1}, new double[] {-1, 1})
        .map(side -> Vectors.plus(centre, half * space.longestSide(), side))
        .toList();
  }

  private Point2D onFloor(double across, double along) {
    return project(
        new double[] {space.min(0) + across * space.size(0), space.min(1) + along * space.size(1)},
        0);
  }

  private Point2D project(double[] place, double height) {
    double x = (space.scaled(0, place[0]) - 0.5) * space.size(0) / space.longestSide();
    double y = (space.scaled(1, place[1]) - 0.5) * space.size(1) / space.longestSide();
    double right = x * Math.cos(AZIMUTH) + y * Math.sin(AZIMUTH);
    double away = y * Math.cos(AZIMUTH) - x * Math.sin(AZIMUTH);
    double up = away * Math.sin(ELEVATION) + height * Math.cos(ELEVATION);
    double zoom =
        860 / (CAMERA_DISTANCE + away * Math.cos(ELEVATION) - height * Math.sin(ELEVATION));
    return new Point2D.Double(WIDTH / 2.0 + zoom * right, Sheet.TOP + 0.45 * HEIGHT - zoom * up);
  }
}
