package ergorelay.plot;

import ergorelay.control.Motion;
import ergorelay.control.Problem;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.solver.Progress;
import ergorelay.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pictures of single solves. */
final class SolutionCharts {
  /** Violations under this many tolerances are drawn at it, since zero has no logarithm. */
  private static final double LEAST_VIOLATION = 0.1;

  private SolutionCharts() {}

  /** Seen from above, with each Gaussian as dark as the weight that the team follows. */
  static Chart maps(List<Solution> solutions) {
    String solvers =
        solutions.stream().map(Solution::solver).distinct().collect(Collectors.joining(", then "));
    Sheet sheet =
        new MapGrid(solutions.stream().map(solution -> solution.problem().space()).toList())
            .sheet(
                "Simulated search: " + solvers,
                (i, view, panel) -> draw(solutions.get(i), view, panel));
    Problem first = solutions.get(0).problem();
    for (int i = 0; i < first.flights().size(); i++) {
      sheet.key(Marker.LINE, Style.series(i), Style.label(first.flights().get(i).name()));
    }
    Maps.keyGround(
        Maps.keyEnds(sheet),
        first.metric().target(),
        solutions.stream().flatMap(solution -> solution.problem().obstacles().stream()).toList());
    return sheet.chart();
  }

  private static void draw(Solution solution, MapView view, Panel panel) {
    Problem problem = solution.problem();
    Target target =
        problem.metric().target() instanceof GaussianMixture mixture
                && problem.mixingWeights().isPresent()
            ? mixture.withWeights(solution.weights())
            : problem.metric().target();
    double[][] density = view.density(target);
    view.shade(panel, density, MapView.peak(density));
    view.samples(panel, target);
    view.obstacles(panel, problem.obstacles());
    view.flights(panel, solution.trajectories(), Style.firstSeries(solution.motions().size()), 1.2);
    String figure =
        problem.isLeastTime()
            ? String.format(Locale.ROOT, "%.4g s", solution.duration())
            : String.format(
                Locale.ROOT,
                "effort %.3g",
                solution.effort() < Table.NOISE ? 0 : solution.effort());
    panel.caption(
        String.format(
            Locale.ROOT,
            "%s, E %.1e",
            solution.isFeasible() ? figure : "NOT feasible",
            solution.metric()));
  }

  static Chart convergence(List<Solution> solutions) {
    Curves cost = new Curves("Cost", "step", "cost");
    Curves violation =
        new Curves("Worst constraint (1 or less is met)", "step", "violation / tolerance")
            .logarithmic();
    boolean alike = solutions.stream().map(Solution::solver).distinct().count() < solutions.size();
    for (int i = 0; i < solutions.size(); i++) {
      List<Progress> history = solutions.get(i).history();
      String name = solutions.get(i).solver() + (alike ? " " + (i + 1) : "");
      double[] steps = history.stream().mapToDouble(Progress::step).toArray();
      cost = cost.with(name, steps, history.stream().mapToDouble(Progress::cost).toArray());
      violation =
          violation.with(
              name,
              steps,
              history.stream()
                  .mapToDouble(step -> Math.max(LEAST_VIOLATION, step.violation()))
                  .toArray());
    }
    return Curves.sideBySide("Convergence", List.of(cost, violation));
  }

  static Chart controls(Solution solution) {
    List<Curves> panels = new ArrayList<>();
    for (Motion motion : solution.motions()) {
      Trajectory path = motion.trajectory();
      Curves curves =
          new Curves(
              Style.label(solution.problem().flights().get(panels.size()).name()),
              "time (s)",
              "control (SI units)");
      double[] time = IntStream.range(0, path.knots()).mapToDouble(path::time).toArray();
      for (int control = 0; control < motion.control(0).length; control++) {
        int i = control;
        curves =
            curves.with(
                "control " + (i + 1),
                time,
                IntStream.range(0, path.knots())
                    .mapToDouble(knot -> motion.control(knot)[i])
                    .toArray());
      }
      panels.add(curves);
    }
    return Curves.sideBySide("Planned controls (simulated)", panels);
  }
}
