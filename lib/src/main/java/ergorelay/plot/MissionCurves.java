package ergorelay.plot;

import ergorelay.ergodic.Space;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Sortie;
import java.awt.Stroke;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.ValueAxis;

/** Something of each sortie against mission time, in its agent's colour. */
final class MissionCurves {
  private MissionCurves() {}

  /** For a mission on a line. */
  static Chart positions(Mission mission) {
    Space space = mission.scenario().space();
    return sheet(
            mission,
            Axes.linear("x (m)", space.min(0), space.max(0), 6),
            (sortie, time) -> sortie.trajectory().at(time)[0],
            new double[0])
        .chart();
  }

  static Chart voltage(Mission mission) {
    double[] limits =
        mission.scenario().agents().stream()
            .mapToDouble(agent -> agent.battery().minVoltage())
            .filter(volts -> volts > 0)
            .distinct()
            .toArray();
    DoubleStream range =
        DoubleStream.concat(
            Arrays.stream(limits),
            mission.sorties().stream()
                .flatMapToDouble(
                    sortie -> DoubleStream.of(sortie.voltage(0), sortie.leastVoltage())));
    Sheet sheet =
        sheet(mission, Axes.around("voltage in flight (V)", range), Sortie::voltage, limits);
    return (limits.length == 0 ? sheet : sheet.key(Marker.DASHES, Style.INK, "least allowed"))
        .chart();
  }

  private static Sheet sheet(
      Mission mission,
      ValueAxis vertical,
      BiFunction<Sortie, Double, Double> value,
      double[] limits) {
    Scenario scenario = mission.scenario();
    Panel panel = new Panel(Axes.linear("time (s)", 0, mission.duration(), 7), vertical);
    for (Horizon horizon : mission.horizons()) {
      for (Sortie sortie : horizon.sorties()) {
        double[] time =
            IntStream.range(0, sortie.trajectory().knots())
                .mapToDouble(sortie.trajectory()::time)
                .toArray();
        // Partners' curves often coincide, and dashes let the one underneath show.
        Stroke stroke =
            horizon.sorties().indexOf(sortie) % 2 == 0 ? Pen.solid(1.2) : Pen.dashes(1.4, 5, 3);
        panel.line(
            Arrays.stream(time).map(t -> sortie.start() + t).toArray(),
            Arrays.stream(time).map(t -> value.apply(sortie, t)).toArray(),
            Style.of(scenario, sortie.agent()),
            stroke);
      }
    }
    Arrays.stream(limits).forEach(panel::limit);
    Sheet sheet = Sheet.of(Sheet.heading(mission), panel);
    scenario
        .agents()
        .forEach(
            agent -> sheet.key(Marker.LINE, Style.of(scenario, agent), Style.label(agent.name())));
    return sheet;
  }
}
