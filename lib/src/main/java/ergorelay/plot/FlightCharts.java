package ergorelay.plot;

import ergorelay.battery.Log;
import ergorelay.battery.Prediction;
import ergorelay.crazyflie.FlightReport;
import ergorelay.crazyflie.FlownSortie;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.mission.Scenario;
import java.awt.Color;
import java.awt.Stroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pictures of a logged flight against its plan. */
final class FlightCharts {
  private static final int MOST_MAPS = 12;

  private static final int WIDTH = 480;
  private static final int HEIGHT = 105;
  private static final int MOST_POINTS = 1500;

  /** Seconds shown before the first sortie and after the last. */
  private static final double MARGIN = 8;

  private final FlightReport report;

  FlightCharts(FlightReport report) {
    this.report = report;
  }

  Chart paths() {
    List<Integer> horizons =
        report.sorties().stream()
            .map(sortie -> sortie.planned().horizon())
            .distinct()
            .limit(MOST_MAPS)
            .toList();
    Space space = report.scenario().map(Scenario::space).orElseGet(this::spaceFlown);
    MapGrid grid = new MapGrid(Collections.nCopies(horizons.size(), space));
    TrackPainter painter =
        TrackPainter.of(
            report.sorties().stream().flatMap(sortie -> sortie.path().stream()), grid.size());
    Sheet sheet =
        grid.sheet(
            title("flown against planned paths"),
            (i, view, panel) -> map(horizons.get(i), view, panel, painter));
    keyed(sheet).key(Marker.BAND, Style.REFERENCE, "planned");
    painter.key(sheet.legend());
    report
        .scenario()
        .ifPresent(scenario -> Maps.keyGround(sheet, scenario.target(), scenario.obstacles()));
    return sheet.chart();
  }

  private void map(int horizon, MapView view, Panel panel, TrackPainter painter) {
    panel.caption("Horizon " + horizon);
    report
        .scenario()
        .ifPresent(
            scenario -> {
              Target target = scenario.metric().masked(scenario.at(horizon).target());
              view.target(panel, target, view.density(target));
              view.obstacles(panel, scenario.obstacles());
            });
    List<Track> flown = new ArrayList<>();
    for (FlownSortie sortie : report.sorties()) {
      if (sortie.planned().horizon() == horizon) {
        String agent = sortie.planned().agent();
        view.path(panel, sortie.planned().path(), Style.REFERENCE, Pen.solid(4));
        sortie.path().ifPresent(path -> flown.add(new Track(path, series(agent), agent)));
      }
    }
    view.tracks(panel, flown, painter);
  }

  /** Tracking error, height and voltage against time. */
  Chart tracking() {
    boolean voltage = report.logs().values().stream().allMatch(log -> log.has(Log.Signal.VOLTAGE));
    Panel errors =
        panel(
            "error (mm)",
            false,
            DoubleStream.concat(
                DoubleStream.of(0),
                report.sorties().stream()
                    .mapToDouble(sortie -> 1e3 * sortie.maxError())
                    .filter(Double::isFinite)));
    for (FlownSortie sortie : report.sorties()) {
      double[] error = Vectors.times(1e3, sortie.errors());
      draw(
          errors,
          IntStream.range(0, error.length)
              .mapToDouble(i -> sortie.start() + sortie.flown() * i / Math.max(1, error.length - 1))
              .toArray(),
          error,
          series(sortie.planned().agent()).colour(),
          series(sortie.planned().agent()).stroke(0.7));
    }
    List<Panel> panels =
        new ArrayList<>(List.of(errors, logged(Log.Signal.Z, "height (m)", !voltage, List.of())));
    List<Prediction> predictions =
        report.sorties().stream().flatMap(sortie -> report.voltage(sortie).stream()).toList();
    if (voltage) {
      panels.add(logged(Log.Signal.VOLTAGE, "voltage (V)", true, predictions));
    }
    Sheet sheet =
        new Sheet(
            title("tracking, hand-over and voltage"),
            Panel.LEFT + WIDTH + 24,
            panels.size() * (HEIGHT + 16) + Panel.BOTTOM - 12);
    IntStream.range(0, panels.size())
        .forEach(i -> sheet.add(panels.get(i), Panel.LEFT, i * (HEIGHT + 16), WIDTH, HEIGHT));
    return (predictions.isEmpty()
            ? keyed(sheet)
            : keyed(sheet).key(Marker.DASHES, Style.INK, "predicted voltage"))
        .chart();
  }

  private Panel logged(
      Log.Signal signal, String label, boolean lowest, List<Prediction> predictions) {
    Panel panel =
        panel(
            label,
            lowest,
            DoubleStream.concat(
                report.logs().values().stream()
                    .flatMapToDouble(log -> Arrays.stream(log.values(signal))),
                predictions.stream()
                    .flatMapToDouble(prediction -> Arrays.stream(prediction.predicted()))));
    report
        .logs()
        .forEach(
            (agent, log) ->
                draw(
                    panel,
                    clock(log),
                    log.values(signal),
                    series(agent).colour(),
                    series(agent).stroke(1)));
    predictions.forEach(
        prediction ->
            draw(
                panel,
                clock(prediction.log()),
                prediction.predicted(),
                Style.INK,
                Pen.dashes(1, 4, 2)));
    return panel;
  }

  private Panel panel(String label, boolean lowest, DoubleStream values) {
    var time =
        Axes.linear(
            lowest ? "time from the first sortie (s)" : "",
            -MARGIN,
            report.end() - report.start() + MARGIN,
            7);
    time.setTickLabelsVisible(lowest);
    return new Panel(time, Axes.around(label, values, 5));
  }

  private void draw(Panel panel, double[] clock, double[] values, Color colour, Stroke stroke) {
    double start = report.start();
    double end = report.end();
    int[] rows =
        IntStream.range(0, clock.length)
            .filter(
                row ->
                    row % (1 + clock.length / MOST_POINTS) == 0
                        && clock[row] >= start - MARGIN
                        && clock[row] <= end + MARGIN)
            .toArray();
    panel.line(
        Arrays.stream(rows).mapToDouble(row -> clock[row] - start).toArray(),
        Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
        colour,
        stroke);
  }

  private static double[] clock(Log log) {
    return Arrays.stream(log.time()).map(time -> log.origin() + time).toArray();
  }

  private Space spaceFlown() {
    List<Trajectory> paths =
        report.sorties().stream()
            .flatMap(
                sortie -> Stream.concat(Stream.of(sortie.planned().path()), sortie.path().stream()))
            .toList();
    IntFunction<DoubleSummaryStatistics> along =
        axis ->
            paths.stream()
                .flatMapToDouble(path -> Arrays.stream(path.coordinates(axis)))
                .summaryStatistics();
    return new Space(
        IntStream.range(0, 2).mapToDouble(axis -> along.apply(axis).getMin() - 0.2).toArray(),
        IntStream.range(0, 2).mapToDouble(axis -> along.apply(axis).getMax() + 0.2).toArray());
  }

  private Series series(String agent) {
    return report
        .scenario()
        .map(scenario -> Series.of(scenario, scenario.agent(agent)))
        .orElse(new Series(0));
  }

  private Sheet keyed(Sheet sheet) {
    report.logs().keySet().forEach(agent -> sheet.legend().add(series(agent), agent));
    return sheet;
  }

  private String title(String subject) {
    return (report.isSimulated() ? "Simulated flight: " : "Logged flight: ") + subject;
  }
}
