package ergorelay.control;

import com.google.errorprone.annotations.FormatMethod;
import ergorelay.ergodic.ErgodicMetric;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The last word on feasibility: measures trajectories against a problem's limits. */
final class Audit {
  /** Relative allowance for rounding. */
  private static final double SLACK = 1 + 1e-9;

  private final Problem problem;
  private final List<String> faults = new ArrayList<>();

  private Audit(Problem problem) {
    this.problem = problem;
  }

  static List<String> faults(Problem problem, List<Trajectory> team) {
    List<Flight> flights = problem.flights();
    Require.that(
        team.size() == flights.size(),
        "team",
        "%d flights need as many trajectories, not %d",
        flights.size(),
        team.size());
    Audit audit = new Audit(problem);
    double metric = problem.metric().of(team);
    audit.expect(
        metric <= problem.gamma() * SLACK,
        "the team's metric %.3g is over gamma %.3g",
        metric,
        problem.gamma());
    for (int i = 0; i < team.size(); i++) {
      audit.checkFlight(flights.get(i), team.get(i));
      for (int j = i + 1; j < team.size(); j++) {
        double gap = team.get(i).closestApproach(team.get(j));
        audit.expect(
            gap * SLACK >= problem.separation(),
            "%s and %s come within %.3f m, under the separation of %.3g m",
            flights.get(i).name(),
            flights.get(j).name(),
            gap,
            problem.separation());
      }
    }
    return List.copyOf(audit.faults);
  }

  private void checkFlight(Flight flight, Trajectory path) {
    String name = flight.name();
    Space space = problem.space();
    expect(
        Math.abs(path.duration() / problem.duration() - 1) < SLACK - 1,
        "%s does not fly the whole horizon",
        name);
    expect(
        Vectors.distance(path.start(), flight.start()) <= (SLACK - 1) * space.longestSide(),
        "%s starts off its station",
        name);
    double miss = Vectors.distance(path.end(), flight.landing());
    expect(
        miss <= problem.landingTolerance() * SLACK,
        "%s ends %.3g m from its station, over the tolerance of %.3g m",
        name,
        miss,
        problem.landingTolerance());
    expect(
        IntStream.range(0, path.knots()).allMatch(knot -> space.contains(path.point(knot))),
        "%s leaves the space",
        name);
    expect(
        path.topSpeed() <= flight.maxSpeed() * SLACK,
        "%s flies at %.3g m/s, over its limit of %.3g m/s",
        name,
        path.topSpeed(),
        flight.maxSpeed());
    for (Obstacle obstacle : problem.obstacles()) {
      expect(
          obstacle.clearance(path) >= (1 - SLACK) * obstacle.radius(),
          "%s enters %s",
          name,
          obstacle);
    }
    if (flight.regions().isPresent()) {
      double own = new ErgodicMetric(problem.metric().basis(), flight.regions().get()).of(path);
      expect(
          own <= problem.regionGamma() * SLACK,
          "%s's own metric %.3g is over region_gamma %.3g",
          name,
          own,
          problem.regionGamma());
    }
  }

  @FormatMethod
  private void expect(boolean holds, String format, Object... arguments) {
    if (!holds) {
      faults.add(String.format(Locale.ROOT, format, arguments));
    }
  }
}
