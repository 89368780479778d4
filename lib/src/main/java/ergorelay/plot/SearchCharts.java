package ergorelay.plot;

import ergorelay.ergodic.Target;
import ergorelay.ergodic.TimedPath;
import ergorelay.search.Findings;
import ergorelay.search.HiddenObject;
import ergorelay.search.belief.Grid;
import ergorelay.search.belief.MissGrid;
import ergorelay.search.belief.Prior;
import ergorelay.search.belief.SearchTask;
import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** What a search has seen, what it has left, and how soon it found things. */
final class SearchCharts {
  private static final int SIZE = 300;
  private static final int GAP = 26;
  private static final int MOST_PATHS = 200;
  private static final int MOST_OBJECTS = 300;
  private static final int SAMPLES = 240;
  private static final Color UNSEEN = new Color(0xC84600);

  private SearchCharts() {}

  static Chart swath(Findings findings, List<HiddenObject> objects) {
    SearchTask task = findings.task();
    List<MapView> views = MapView.of(task.bounds(), SIZE);
    Findings.Origin origin = findings.origin();
    double height = views.stream().mapToDouble(view -> view.height() + Panel.BOTTOM + 14).sum();
    Sheet sheet =
        new Sheet(
            String.format(
                Locale.ROOT,
                "%s: %s, finds %.1f %%%s",
                origin.scenario(),
                origin.method(),
                100 * findings.found(),
                label(origin.simulated())),
            Panel.LEFT + 2 * (views.get(0).width() + GAP),
            height);
    double top = 12;
    for (MapView view : views) {
      sheet.add(seen(findings, view, objects), Panel.LEFT, top, view.width(), view.height());
      sheet.add(
          unseen(findings, view, objects),
          Panel.LEFT + view.width() + GAP,
          top,
          view.width(),
          view.height());
      top += view.height() + Panel.BOTTOM + 14;
    }
    for (String agent : origin.agents()) {
      if (findings.paths().stream().anyMatch(path -> path.agent().equals(agent))) {
        sheet.key(Marker.LINE, colour(findings, agent), Style.label(agent));
      }
    }
    sheet.key(Marker.FILLED_SQUARE, Style.INK, "start");
    Maps.keyGround(sheet, findings.target(findings.duration()), task.airspace().obstacles());
    sheet.key(Marker.BAND, Style.faded(UNSEEN, 0.55), "density not yet seen");
    return (objects.isEmpty()
            ? sheet
            : sheet
                .key(Marker.DOT, Style.INK, "object found")
                .key(Marker.CROSS, Style.INK, "object missed"))
        .chart();
  }

  private static Panel seen(Findings findings, MapView view, List<HiddenObject> objects) {
    Target target = findings.target(findings.duration());
    List<TimedPath> paths = findings.paths().stream().limit(MOST_PATHS).toList();
    Panel panel =
        view.panel(true, true)
            .caption(
                paths.size() < findings.paths().size()
                    ? "The first " + MOST_PATHS + " paths"
                    : "Paths and their swath");
    double[][] density = view.density(target);
    view.shade(panel, density, MapView.peak(density));
    view.samples(panel, target);
    paths.forEach(
        timed ->
            view.swath(
                panel,
                timed.path(),
                findings.task().sensor().radius(),
                Style.faded(colour(findings, timed.agent()), 0.14)));
    view.obstacles(panel, findings.task().airspace().obstacles());
    paths.forEach(timed -> view.path(panel, timed.path(), colour(findings, timed.agent()), 0.7));
    paths.forEach(
        timed ->
            view.marker(
                panel,
                Marker.FILLED_SQUARE,
                timed.path().start(),
                colour(findings, timed.agent())));
    mark(view, panel, objects, true);
    return panel;
  }

  /** Where objects come and go, only the last lifetime's paths count. */
  private static Panel unseen(Findings findings, MapView view, List<HiddenObject> objects) {
    SearchTask task = findings.task();
    Grid grid = view.pixels();
    float[] prior = Prior.of(task, findings.target(findings.duration()), grid);
    MissGrid misses = new MissGrid(grid, task.sensor());
    double since = task.lastAppearance();
    findings.paths().forEach(path -> misses.look(path, since, since + task.lifetime()));
    Panel panel =
        view.panel(true, false)
            .caption(
                since > 0
                    ? String.format(Locale.ROOT, "Not seen in the last %.0f s", task.lifetime())
                    : "Left unseen");
    view.shade(
        panel,
        view.projected(grid, cell -> prior[cell] * misses.missed(cell)),
        MapView.peak(view.projected(grid, cell -> prior[cell])),
        UNSEEN);
    view.obstacles(panel, task.airspace().obstacles());
    mark(view, panel, objects, false);
    return panel;
  }

  private static void mark(MapView view, Panel panel, List<HiddenObject> objects, boolean found) {
    objects.stream()
        .limit(MOST_OBJECTS)
        .filter(object -> object.detected().isPresent() == found)
        .forEach(
            object ->
                view.marker(
                    panel, found ? Marker.DOT : Marker.CROSS, object.position(), Style.INK));
  }

  static Chart found(List<Findings> all) {
    boolean simulated = all.stream().anyMatch(findings -> findings.origin().simulated());
    Curves curves =
        Plots.curves(
            all.get(0).origin().scenario() + ": found against time" + label(simulated),
            "time (s)",
            "share found");
    Map<String, Integer> uses = new HashMap<>();
    for (Findings findings : all) {
      int use = uses.merge(findings.origin().method(), 1, Integer::sum);
      double[] time =
          IntStream.rangeClosed(0, SAMPLES)
              .mapToDouble(i -> findings.duration() * i / SAMPLES)
              .toArray();
      curves =
          curves.with(
              findings.origin().method() + (use > 1 ? " " + use : ""),
              time,
              seconds -> findings.found(seconds));
    }
    return curves.chart();
  }

  static Table table(List<Findings> all) {
    Table table = Table.of("planner", "found", "by half time", "path (m)");
    for (Findings findings : all) {
      table =
          table.row(
              findings.origin().method(),
              findings.found(),
              findings.found(findings.duration() / 2),
              findings.length());
    }
    return table.under(
        all.get(0).origin().scenario()
            + label(all.stream().anyMatch(findings -> findings.origin().simulated())));
  }

  private static Color colour(Findings findings, String agent) {
    return Style.series(findings.origin().agents().indexOf(agent));
  }

  private static String label(boolean simulated) {
    return simulated ? " (simulated)" : "";
  }
}
