package ergorelay.plot;

import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A map for each horizon: its paths in colour, earlier ones grey, Gaussians by their weights. */
final class HorizonGrid {
  private static final int MOST_PANELS = 20;
  private static final int GAP = 22;

  private final Mission mission;
  private final Scenario scenario;
  private final List<Horizon> shown;
  private final int columns;
  private final int rows;

  HorizonGrid(Mission mission) {
    this.mission = mission;
    scenario = mission.scenario();
    shown = mission.horizons().stream().limit(MOST_PANELS).toList();
    columns = shown.size() == 4 ? 2 : Math.min(shown.size(), shown.size() <= 9 ? 3 : 5);
    rows = (shown.size() + columns - 1) / columns;
  }

  Chart chart() {
    List<MapView> views = MapView.of(scenario.space(), Math.min(280, 660 / columns));
    // The last tick label of one panel must clear the first of the next.
    double ticks =
        Pen.width(Math.round(scenario.space().min(0)) + "" + Math.round(scenario.space().max(0)))
            / 2;
    double pitch = views.get(0).width() + Math.max(GAP, Math.ceil(ticks) + 10);
    double height =
        views.stream().mapToDouble(view -> rows * (view.height() + GAP) + Panel.BOTTOM).sum() - 10;
    String cut =
        shown.size() < mission.horizons().size() ? ", first " + shown.size() + " horizons" : "";
    Sheet sheet = new Sheet(Sheet.heading(mission) + cut, Panel.LEFT + columns * pitch, height);
    double top = 12;
    for (MapView view : views) {
      Map<List<Object>, double[][]> densities = new HashMap<>();
      shown.forEach(
          horizon ->
              densities.computeIfAbsent(look(horizon), key -> view.density(followed(horizon))));
      double darkest = densities.values().stream().mapToDouble(MapView::peak).max().orElseThrow();
      for (Horizon horizon : shown) {
        int i = horizon.index();
        Panel panel =
            view.panel(i + columns >= shown.size(), i % columns == 0).caption(Style.label("t" + i));
        earlier(i).forEach(path -> view.path(panel, path, Style.EARLIER, 0.5));
        view.shade(panel, Objects.requireNonNull(densities.get(look(horizon))), darkest);
        draw(horizon, view, panel);
        int row = i / columns;
        sheet.add(
            panel,
            Panel.LEFT + i % columns * pitch,
            top + row * (view.height() + GAP),
            view.width(),
            view.height());
      }
      top += rows * (view.height() + GAP) + Panel.BOTTOM;
    }
    scenario.agents().stream()
        .filter(
            agent -> mission.sorties().stream().anyMatch(sortie -> sortie.agent().equals(agent)))
        .forEach(
            agent -> sheet.key(Marker.LINE, Style.of(scenario, agent), Style.label(agent.name())));
    if (shown.size() > 1) {
      sheet.key(Marker.LINE, Style.EARLIER, "earlier");
    }
    Maps.keyScenery(Maps.keyEnds(sheet), scenario);
    return sheet.chart();
  }

  private void draw(Horizon horizon, MapView view, Panel panel) {
    Scenario stage = scenario.at(horizon.index());
    view.samples(panel, stage.target());
    view.obstacles(panel, scenario.obstacles());
    scenario
        .stations()
        .forEach(station -> view.marker(panel, Marker.RING, station.position(), Style.MUTED));
    List<Color> colors =
        horizon.sorties().stream().map(sortie -> Style.of(scenario, sortie.agent())).toList();
    // The feedback law's paths are several times as long, and would blot out the map.
    double width = (scenario.planner() == Planner.FEEDBACK ? 0.7 : 1) * (columns > 3 ? 1 : 1.3);
    view.flights(panel, horizon.trajectories(), colors, width);
    stage.gaussians().forEach(g -> view.marker(panel, Marker.EMPTY_SQUARE, g.mean(), Style.REGION));
  }

  private List<Trajectory> earlier(int index) {
    return shown.subList(0, index).stream()
        .flatMap(horizon -> horizon.trajectories().stream())
        .distinct()
        .toList();
  }

  /** The weight that the team puts on each Gaussian. */
  private static Map<String, Double> weights(Horizon horizon) {
    Map<String, Double> sum = new HashMap<>();
    horizon
        .sorties()
        .forEach(
            sortie ->
                sortie.weights().forEach((name, weight) -> sum.merge(name, weight, Double::sum)));
    return sum;
  }

  /** Equal for horizons that follow the same density. */
  private List<Object> look(Horizon horizon) {
    return List.of(scenario.at(horizon.index()), weights(horizon));
  }

  private Target followed(Horizon horizon) {
    Target target = scenario.at(horizon.index()).target();
    return target instanceof GaussianMixture mixture
        ? mixture.withWeights(weights(horizon))
        : target;
  }
}
