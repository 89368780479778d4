package ergorelay.plot;

import ergorelay.control.Obstacle;
import ergorelay.control.Problem;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.solver.Solution;
import ergorelay.validation.Require;
import java.awt.Color;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Named maps side by side: paths over a target, solutions, and functions of position. */
public final class Gallery {
  /** What lies under a map's paths. */
  private sealed interface Ground {}

  private record Density(Target target, List<Obstacle> obstacles) implements Ground {}

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Field(double[][] values) implements Ground {}

  private record Entry(
      String name,
      String caption,
      Space space,
      Ground ground,
      List<Trajectory> team,
      List<String> agents) {}

  private final ErgodicMetric metric;
  private final List<Entry> entries;
  private final String title;
  private final boolean sharedScale;

  Gallery(ErgodicMetric metric) {
    this(metric, List.of(), "", false);
  }

  private Gallery(ErgodicMetric metric, List<Entry> entries, String title, boolean sharedScale) {
    this.metric = metric;
    this.entries = entries;
    this.title = title;
    this.sharedScale = sharedScale;
  }

  /** A copy with one more map, of one agent or of a team, and the metric that it reaches. */
  public Gallery with(String name, Trajectory... team) {
    Require.that(team.length > 0, "team", "%s needs at least one path", name);
    return with(
        new Entry(
            name,
            String.format(Locale.ROOT, "%s\nE = %.1e", name, metric.of(team)),
            metric.basis().space(),
            new Density(metric.masked(metric.target()), List.of()),
            List.of(team),
            List.of()));
  }

  /**
   * A copy with a map of a solution, over its own problem's target and obstacles. Each Gaussian is
   * as dark as the weight that the team follows. The caption gives the effort, or the duration of a
   * minimum-time problem, and the metric.
   */
  public Gallery with(String name, Solution solution) {
    Problem problem = SolutionCharts.requireMotions(solution).problem();
    Target target =
        problem.metric().target() instanceof GaussianMixture mixture
                && problem.mixingWeights().isPresent()
            ? mixture.withWeights(solution.weights())
            : problem.metric().masked(problem.metric().target());
    String cost =
        problem.isLeastTime()
            ? String.format(Locale.ROOT, "%.4g s", solution.duration())
            : String.format(
                Locale.ROOT,
                "effort %.3g",
                solution.effort() < Table.NOISE ? 0 : solution.effort());
    return with(
        new Entry(
            name,
            String.format(
                Locale.ROOT,
                "%s%s, E = %.1e",
                name.isEmpty() ? "" : name + "\n",
                solution.isFeasible() ? cost : "NOT feasible",
                solution.metric()),
            problem.space(),
            new Density(target, problem.obstacles()),
            solution.trajectories(),
            problem.flights().stream().map(flight -> flight.name()).toList()));
  }

  /**
   * A copy with a map of a function of position in metres, under any paths. Zero is white, positive
   * values are blue and negative ones orange, on a linear scale. In three dimensions the map shows
   * the mean over height.
   */
  public Gallery withField(String name, ToDoubleFunction<double[]> value, Trajectory... paths) {
    Space space = metric.basis().space();
    double[][] values = new MapView(space, 1, 1).field(value);
    Require.that(
        Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
        "value",
        "%s must be finite all over the space",
        name);
    return with(new Entry(name, name, space, new Field(values), List.of(paths), List.of()));
  }

  /** A copy in which all fields have one colour scale and one bar. */
  public Gallery sharedScale() {
    return new Gallery(metric, entries, title, true);
  }

  /** A copy with another heading. */
  public Gallery titled(String title) {
    return new Gallery(metric, entries, title, sharedScale);
  }

  public Chart chart() {
    Require.that(!entries.isEmpty(), "paths", "there is no path to draw");
    int lastField =
        IntStream.range(0, entries.size())
            .filter(i -> entries.get(i).ground() instanceof Field)
            .max()
            .orElse(-1);
    Map<List<Object>, double[][]> densities = new HashMap<>();
    MapGrid grid = new MapGrid(entries.stream().map(Entry::space).toList());
    TrackPainter painter =
        TrackPainter.of(entries.stream().flatMap(entry -> entry.team().stream()), grid.size());
    Sheet sheet =
        grid.sheet(
            heading(),
            (i, view, panel) -> {
              Entry entry = entries.get(i);
              if (entry.ground() instanceof Density ground) {
                Target target = ground.target();
                view.target(
                    panel,
                    target,
                    densities.computeIfAbsent(
                        List.of(entry.space(), target), key -> view.density(target)));
                view.obstacles(panel, ground.obstacles());
              } else if (entry.ground() instanceof Field field) {
                ColourScale scale =
                    ColourScale.linear(
                        sharedScale
                            ? grounds(Field.class).map(Field::values)
                            : Stream.<double[][]>of(field.values()));
                view.shade(panel, field.values(), scale);
                if (!sharedScale || i == lastField) {
                  panel.bar(scale, "");
                }
                // A white edge sets a path off from a field of its own colour.
                entry.team().forEach(path -> view.path(panel, path, Color.WHITE, Pen.solid(2.4)));
              }
              view.tracks(panel, Track.of(entry.team(), entry.agents()), painter);
              panel.caption(entry.caption());
            });
    return keyed(sheet, painter).chart();
  }

  private Sheet keyed(Sheet sheet, TrackPainter painter) {
    if (hasPaths()) {
      painter.key(sheet.legend());
    }
    List<Obstacle> obstacles =
        grounds(Density.class).flatMap(ground -> ground.obstacles().stream()).toList();
    grounds(Density.class)
        .findFirst()
        .ifPresent(ground -> Maps.keyGround(sheet, ground.target(), obstacles));
    return sheet;
  }

  private Gallery with(Entry entry) {
    return new Gallery(
        metric, Stream.concat(entries.stream(), Stream.of(entry)).toList(), title, sharedScale);
  }

  private <G extends Ground> Stream<G> grounds(Class<G> kind) {
    return entries.stream().map(Entry::ground).filter(kind::isInstance).map(kind::cast);
  }

  private boolean hasPaths() {
    return entries.stream().anyMatch(entry -> !entry.team().isEmpty());
  }

  private String heading() {
    if (!title.isEmpty()) {
      return title;
    }
    return hasPaths() || entries.isEmpty() ? "Simulated paths" : "Functions of position";
  }

  @Override
  public String toString() {
    return entries.stream()
        .map(Entry::name)
        .collect(Collectors.joining(", ", heading() + ": ", ""));
  }
}
