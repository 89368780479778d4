package ergorelay.plot;

import ergorelay.battery.BatteryModel;
import ergorelay.battery.Estimate;
import ergorelay.crazyflie.FlightReport;
import ergorelay.crazyflie.FlownSortie;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Planner;
import ergorelay.mission.Sortie;
import ergorelay.search.Findings;
import ergorelay.simulation.Simulation;
import ergorelay.simulation.Study;
import ergorelay.validation.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows under a header. It prints as aligned text, and shows itself in a notebook cell. */
public final class Table {
  /** Anything smaller is rounding error, and shows as 0. */
  static final double NOISE = 1e-12;

  private final String caption;
  private final List<List<String>> rows;

  private Table(String caption, List<List<String>> rows) {
    this.caption = caption;
    this.rows = rows;
  }

  /** A table with these column names and no rows yet. */
  public static Table of(String... header) {
    return new Table("", List.of(List.of(header)));
  }

  /**
   * A row for each horizon, under the mission's verdict. If some sortie does not span its horizon,
   * each agent is given with the seconds at which it begins and ends.
   */
  public static Table of(Mission mission) {
    boolean timed =
        mission.scenario().planner() != Planner.FEEDBACK
            && !mission.horizons().stream().allMatch(Table::isSpannedByAll);
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "horizon",
            timed ? "aloft (s)" : "aloft",
            "status",
            "metric",
            mission.scenario().agents().stream().allMatch(agent -> agent.vehicle().isPlain())
                ? "effort (m²/s)"
                : "effort",
            "time (s)",
            "minimum separation (m)",
            "minimum state of charge",
            "faults"));
    for (Horizon h : mission.horizons()) {
      String team =
          h.sorties().stream()
              .map(sortie -> sortie.agent().name() + (timed ? times(sortie) : ""))
              .collect(Collectors.joining(timed ? ", " : " "));

      rows.add(
          cells(
              h.index(),
              team,
              h.status(),
              h.metric(),
              h.effort(),
              h.duration(),
              h.leastSeparation().orElse(Double.NaN),
              h.leastSoc(),
              h.faults().size()));
    }
    return new Table(mission + " (simulated)", rows);
  }

  private static boolean isSpannedByAll(Horizon horizon) {
    return horizon.sorties().stream()
        .allMatch(
            sortie ->
                Math.abs(sortie.start() - horizon.start()) + Math.abs(sortie.end() - horizon.end())
                    < sortie.trajectory().time(1) / 2);
  }

  private static String times(Sortie sortie) {
    return String.format(Locale.ROOT, " %.1f to %.1f", sortie.start(), sortie.end());
  }

  /** A row for each parameter, with its 95 % confidence interval. */
  public static Table of(BatteryModel model) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("parameter", "value", "95 % confidence interval", "status")));
    DoubleFunction<String> digits =
        value ->
            BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    for (Estimate e : model.estimates()) {
      boolean ranged = e.low() < e.high() && Double.isFinite(e.high());
      rows.add(
          List.of(
              e.name() + (e.unit().isEmpty() ? "" : " (" + e.unit() + ")"),
              digits.apply(e.value()),
              ranged ? digits.apply(e.low()) + " to " + digits.apply(e.high()) : "-",
              e.standing().toString()));
    }
    model
        .recharge()
        .ifPresent(
            fit -> {
              String status =
                  String.format(
                      Locale.ROOT, "for %.0f s, residual %.4f", fit.horizon(), fit.error());
              rows.add(List.of("eta", digits.apply(fit.rule().eta()), "-", status));
              rows.add(List.of("theta", digits.apply(fit.rule().theta()), "-", status));
            });
    return new Table(
        model
            + (model.error() > 0
                ? String.format(Locale.ROOT, ": %.1f mV RMSE", 1e3 * model.error())
                : ""),
        rows);
  }

  /** A row for each sortie flown, with its team's metric, under the flight's verdict. */
  public static Table of(FlightReport report) {
    Table table =
        of(
            "horizon",
            "agent",
            "flown (s)",
            "RMS error (mm)",
            "maximum error (mm)",
            "voltage error (mV)",
            "planned metric",
            "flown metric");
    List<FlightReport.Metrics> metrics = report.metrics();
    for (FlownSortie sortie : report.sorties()) {
      int horizon = sortie.planned().horizon();
      FlightReport.Metrics team =
          metrics.stream()
              .filter(m -> m.horizon() == horizon)
              .findFirst()
              .orElse(new FlightReport.Metrics(horizon, Double.NaN, Double.NaN));
      table =
          table.row(
              horizon,
              sortie.planned().agent(),
              sortie.flown(),
              1e3 * sortie.rmsError(),
              1e3 * sortie.maxError(),
              1e3 * report.voltageError(sortie),
              team.planned(),
              team.flown());
    }
    return table.under(report.toString());
  }

  /** A simulation's figures, under its verdict. */
  public static Table of(Simulation simulation) {
    return SimulationTables.figures(simulation);
  }

  /** A row for each setting of a study. */
  public static Table of(Study study) {
    return SimulationTables.summary(study);
  }

  /** A row for each search: what it finds, and the length of its paths. */
  public static Table of(Findings first, Findings... others) {
    return SearchCharts.table(Stream.concat(Stream.of(first), Stream.of(others)).toList());
  }

  /** A simulation's events and decisions. */
  public static Table notes(Simulation simulation) {
    return SimulationTables.notes(simulation);
  }

  Table under(String caption) {
    return new Table(caption, rows);
  }

  /**
   * A copy with one more row. Numbers are shown to about three digits, and an empty optional as a
   * dash.
   */
  public Table row(Object... values) {
    int columns = rows.get(0).size();
    Require.that(
        values.length == columns,
        "values",
        "a row needs %d values, not %d",
        columns,
        values.length);
    return new Table(caption, Stream.concat(rows.stream(), Stream.of(cells(values))).toList());
  }

  public String html() {
    StringBuilder html =
        new StringBuilder(caption.isEmpty() ? "" : "<p>" + escape(caption) + "</p>")
            .append("<table>");
    for (int i = 0; i < rows.size(); i++) {
      String tag = i == 0 ? "th" : "td";
      html.append(
          rows.get(i).stream()
              .map(cell -> "<" + tag + ">" + escape(cell) + "</" + tag + ">")
              .collect(Collectors.joining("", "<tr>", "</tr>\n")));
    }
    return html.append("</table>").toString();
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths,
        column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow());
    Stream<String> lines =
        rows.stream()
            .map(
                row ->
                    IntStream.range(0, widths.length)
                        .mapToObj(c -> " ".repeat(widths[c] - row.get(c).length()) + row.get(c))
                        .collect(Collectors.joining("  ")));
    return lines.collect(Collectors.joining("\n", caption.isEmpty() ? "" : caption + "\n", ""));
  }

  private static List<String> cells(Object... values) {
    return Arrays.stream(values)
        .map(
            value ->
                value instanceof OptionalDouble maybe ? (Object) maybe.orElse(Double.NaN) : value)
        .map(
            value ->
                value instanceof OptionalInt maybe
                    ? (maybe.isPresent() ? (Object) maybe.getAsInt() : "-")
                    : value)
        .map(value -> value instanceof Double number ? format(number) : String.valueOf(value))
        .toList();
  }

  private static String format(double number) {
    double size = Math.abs(number);
    if (size > 0 && size < NOISE) {
      return format(0);
    }
    return Double.isNaN(number)
        ? "-"
        : String.format(
            Locale.ROOT,
            size > 0 && size < 0.01 ? "%.2e" : size >= 100 ? "%.0f" : size >= 10 ? "%.1f" : "%.3f",
            number);
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
