package ergorelay.plot;

import ergorelay.battery.Battery;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Sortie;
import ergorelay.solver.Solution;
import ergorelay.validation.Require;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Every chart that the library draws. */
public final class Plots {
  private Plots() {}

  /** The space, the target's density, the stations and the obstacles. */
  public static Chart scenario(Scenario scenario) {
    return Maps.scenario(scenario);
  }

  /** Paths over a metric's target, with the metric that they reach together. */
  public static Chart paths(ErgodicMetric metric, Trajectory... paths) {
    return Maps.paths(metric, List.of(paths));
  }

  /** A map of each solution, side by side, with its cost. */
  public static Chart solutions(Solution... solutions) {
    return SolutionCharts.maps(withMotions(solutions));
  }

  /** Cost and violation, step by step, of the descent that led to each solution. */
  public static Chart convergence(Solution... solutions) {
    return SolutionCharts.convergence(withMotions(solutions));
  }

  /** Each agent's controls against time. */
  public static Chart controls(Solution solution) {
    return SolutionCharts.controls(withMotions(solution).get(0));
  }

  /** A map of each of the first twenty horizons. On a line, position against time instead. */
  public static Chart horizons(Mission mission) {
    requirePlanned(mission);
    return mission.scenario().space().dimension() == 1
        ? positions(mission)
        : new HorizonGrid(mission).chart();
  }

  /** Every agent's state of charge through the mission. */
  public static Chart charge(Mission mission) {
    Scenario scenario = mission.scenario();
    double[] time =
        DoubleStream.concat(
                DoubleStream.of(0), mission.horizons().stream().mapToDouble(Horizon::end))
            .toArray();
    Curves curves = curves(Sheet.heading(mission), "time (s)", "state of charge");
    for (Agent agent : scenario.agents()) {
      DoubleStream later =
          mission.horizons().stream()
              .mapToDouble(h -> h.charges().getOrDefault(agent.name(), Double.NaN));
      curves =
          curves.with(
              agent.name(),
              time,
              DoubleStream.concat(DoubleStream.of(agent.soc()), later).toArray());
    }
    return curves.chart();
  }

  /** {@link InstantErgodicity} against falling charge, as in the paper's last figure. */
  public static Chart ergodicity(Mission mission) {
    requirePlanned(mission);
    return ErgodicityChart.of(mission);
  }

  /** Metric, effort, separation and charge of two missions. The limits are the second's. */
  public static Chart comparison(Mission baseline, Mission mission) {
    requirePlanned(baseline);
    requirePlanned(mission);
    return new ComparisonChart(baseline, mission).chart();
  }

  /** A plane mission in perspective, so many seconds after it began. */
  public static Chart overview(Mission mission, double seconds) {
    return ArenaView.of(mission, seconds);
  }

  /** A battery's circuit, and its voltage through a sortie of so many seconds from full. */
  public static Chart circuit(Battery battery, double seconds) {
    return CircuitChart.of(battery, Require.positive("seconds", seconds));
  }

  /** Empty axes for curves of the caller's own. */
  public static Curves curves(String title, String xLabel, String yLabel) {
    return new Curves(title, xLabel, yLabel);
  }

  /** Several sets of curves, two to a row. Curves of one name share a colour. */
  public static Chart panels(String title, Curves... panels) {
    return Curves.sideBySide(title, List.of(panels));
  }

  private static List<Solution> withMotions(Solution... solutions) {
    Require.that(solutions.length > 0, "solutions", "there is no solution to draw");
    for (Solution solution : solutions) {
      Require.that(
          !solution.motions().isEmpty(),
          "solutions",
          "there is nothing to draw: the status is %s",
          solution.status());
    }
    return List.of(solutions);
  }

  private static Chart positions(Mission mission) {
    Panel panel =
        new Panel(
            Axes.linear("time (s)", 0, mission.duration(), 7),
            Axes.linear(
                "x (m)", mission.scenario().space().min(0), mission.scenario().space().max(0), 6));
    for (Horizon horizon : mission.horizons()) {
      for (Sortie sortie : horizon.sorties()) {
        Trajectory path = sortie.trajectory();
        double[] time =
            IntStream.range(0, path.knots())
                .mapToDouble(knot -> horizon.start() + path.time(knot))
                .toArray();
        panel.line(time, path.coordinates(0), Style.of(mission.scenario(), sortie.agent()), 1.2);
      }
    }
    Sheet sheet = Sheet.of(Sheet.heading(mission), panel);
    mission
        .scenario()
        .agents()
        .forEach(
            a -> sheet.key(Marker.LINE, Style.of(mission.scenario(), a), Style.label(a.name())));
    return sheet.chart();
  }

  private static void requirePlanned(Mission mission) {
    Require.that(!mission.horizons().isEmpty(), "mission", "there is nothing to draw: %s", mission);
  }
}
