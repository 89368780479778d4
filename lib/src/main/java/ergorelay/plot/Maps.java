package ergorelay.plot;

import ergorelay.control.Obstacle;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Gaussian;
import ergorelay.ergodic.SampleTarget;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;

/** Single maps: a scenario before it is flown, and paths over a target. */
final class Maps {
  private static final int SIZE = 300;

  private Maps() {}

  static Chart scenario(Scenario scenario) {
    Sheet sheet =
        sheet(
            scenario.name() + ": the space and its target",
            scenario.space(),
            scenario.target(),
            (view, panel) -> {
              view.obstacles(panel, scenario.obstacles());
              for (Gaussian gaussian : scenario.gaussians()) {
                view.marker(panel, Marker.EMPTY_SQUARE, gaussian.mean(), Style.REGION);
                view.label(panel, Style.label(gaussian.name()), gaussian.mean(), 20);
              }
              for (Station station : scenario.stations()) {
                view.marker(panel, Marker.RING, station.position(), Style.MUTED);
                view.label(panel, Style.label(station.name()), station.position(), 7);
              }
              scenario
                  .agents()
                  .forEach(
                      a ->
                          view.marker(
                              panel,
                              Marker.FILLED_SQUARE,
                              scenario.station(a.station()).position(),
                              Style.of(scenario, a)));
            });
    scenario
        .agents()
        .forEach(
            a -> sheet.key(Marker.FILLED_SQUARE, Style.of(scenario, a), Style.label(a.name())));
    keyScenery(sheet, scenario);
    return sheet.chart();
  }

  static Chart paths(ErgodicMetric metric, List<Trajectory> paths) {
    String title =
        paths.isEmpty()
            ? "The target"
            : String.format(Locale.ROOT, "Simulated search with E = %.2e", metric.of(paths));
    Sheet sheet =
        sheet(
            title,
            metric.basis().space(),
            metric.target(),
            (view, panel) -> view.flights(panel, paths, Style.firstSeries(paths.size()), 1.1));
    return (paths.isEmpty() ? sheet : keyEnds(sheet)).chart();
  }

  static Sheet keyEnds(Sheet sheet) {
    return sheet.key(Marker.FILLED_SQUARE, Style.INK, "start").key(Marker.DOT, Style.INK, "end");
  }

  static void keyScenery(Sheet sheet, Scenario scenario) {
    sheet.key(Marker.RING, Style.MUTED, "station");
    if (!scenario.gaussians().isEmpty()) {
      sheet.key(Marker.EMPTY_SQUARE, Style.REGION, "mean of a Gaussian");
    }
    keyGround(sheet, scenario.target(), scenario.obstacles());
  }

  static void keyGround(Sheet sheet, Target target, List<Obstacle> obstacles) {
    if (target instanceof SampleTarget) {
      sheet.key(Marker.DOT, Style.faded(Style.DENSITY, 0.6), "sample point");
    } else if (!target.equals(Target.uniform())) {
      sheet.key(Marker.BAND, Style.faded(Style.DENSITY, 0.6), "density");
    }
    if (!obstacles.isEmpty()) {
      sheet.key(Marker.BAND, Style.OBSTACLE, "obstacle");
    }
  }

  private static Sheet sheet(
      String title, Space space, Target target, BiConsumer<MapView, Panel> content) {
    List<MapView> views = MapView.of(space, SIZE);
    double pitch = views.get(0).width() + Panel.LEFT;
    double height = views.stream().mapToDouble(MapView::height).max().orElseThrow();
    Sheet sheet =
        new Sheet(title, Math.max(SIZE, views.size() * pitch + 20), height + Panel.BOTTOM);
    for (int i = 0; i < views.size(); i++) {
      MapView view = views.get(i);
      Panel panel = view.panel(true, true);
      double[][] density = view.density(target);
      view.shade(panel, density, MapView.peak(density));
      view.samples(panel, target);
      content.accept(view, panel);
      sheet.add(panel, Panel.LEFT + i * pitch, 0, view.width(), view.height());
    }
    return sheet;
  }
}
