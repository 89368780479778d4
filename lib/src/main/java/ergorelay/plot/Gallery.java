package ergorelay.plot;

import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Trajectory;
import ergorelay.validation.Require;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Named paths side by side over one target, each with the metric that it reaches. */
public final class Gallery {
  private record Entry(String name, List<Trajectory> team) {}

  private final ErgodicMetric metric;
  private final List<Entry> entries;

  Gallery(ErgodicMetric metric) {
    this(metric, List.of());
  }

  private Gallery(ErgodicMetric metric, List<Entry> entries) {
    this.metric = metric;
    this.entries = entries;
  }

  /** A copy with one more map, of one agent or of a team. */
  public Gallery with(String name, Trajectory... team) {
    Require.that(team.length > 0, "team", "%s needs at least one path", name);
    return new Gallery(
        metric,
        Stream.concat(entries.stream(), Stream.of(new Entry(name, List.of(team)))).toList());
  }

  public Chart chart() {
    Require.that(!entries.isEmpty(), "paths", "there is no path to draw");
    MapGrid grid = new MapGrid(Collections.nCopies(entries.size(), metric.basis().space()));
    Sheet sheet =
        grid.sheet(
            "Simulated paths",
            (i, view, panel) -> {
              double[][] density = view.density(metric.target());
              view.shade(panel, density, MapView.peak(density));
              view.samples(panel, metric.target());
              List<Trajectory> team = entries.get(i).team();
              view.flights(panel, team, Style.firstSeries(team.size()), 0.9);
              panel.caption(
                  String.format(Locale.ROOT, "%s, E %.1e", entries.get(i).name(), metric.of(team)));
            });
    Maps.keyGround(Maps.keyEnds(sheet), metric.target(), List.of());
    return sheet.chart();
  }

  @Override
  public String toString() {
    return entries.stream()
        .map(Entry::name)
        .collect(Collectors.joining(", ", "Simulated paths: ", ""));
  }
}
