package ergorelay.live;

import ergorelay.control.Airspace;
import ergorelay.control.Audit;
import ergorelay.crazyflie.CompressedFormat;
import ergorelay.crazyflie.Curve;
import ergorelay.crazyflie.ExportedSortie;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.PlannedSortie;
import ergorelay.ergodic.TimedPath;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Scenario;
import ergorelay.mission.loop.Command;
import ergorelay.mission.loop.FleetState;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Exports routes, and audits the curves against those that are being flown. Each method throws
 * {@link InvalidValueException} with the reason if a route must not be sent.
 */
final class Uploads {
  /** Bytes of the drone's memory that a sortie should leave for its climb and a way home. */
  private static final int ROOM = 512;

  /** The fit's tolerances in metres: the first that leaves that room is taken. */
  private static final double[] TOLERANCES = {0.005, 0.01, 0.02};

  /** Seconds between the points of a course. */
  private static final double STEP = 0.05;

  private final Scenario scenario;
  private final Exporter exporter;
  private final double takeOff;
  private int count;

  /** Refuses a scenario whose first team, as it was planned beforehand, cannot be exported. */
  Uploads(Scenario scenario, Exporter exporter, List<PlannedSortie> firstTeam) {
    this.scenario = scenario;
    this.exporter = exporter;
    List<Curve> curves = fit(firstTeam);
    // Where no height times it, a take-off is given as long as a landing.
    takeOff =
        scenario.height().isPresent()
            ? scenario.overheads().takeOff()
            : curves.get(0).duration() - firstTeam.get(0).path().duration();
  }

  /** The seconds from lift-off to the first knot. */
  double takeOff() {
    return takeOff;
  }

  /** The sorties of a team that stands where the fleet has it. */
  List<Upload> launch(FleetState fleet, List<Command> team, List<Upload> others) {
    List<Curve> curves = export(fleet.horizon(), team.stream().map(Command::route).toList());
    List<Upload> uploads = new ArrayList<>();
    for (int i = 0; i < team.size(); i++) {
      TimedPath route = team.get(i).route();
      Curve curve = curves.get(i);
      TimedPath course =
          course(
              route.agent(),
              route.start() - takeOff,
              route.start() + curve.duration(),
              time -> curve.at(time - route.start()));
      audit(course, course.start(), others);
      uploads.add(
          new Upload(
              count++,
              fleet.horizon(),
              fleet.agent(route.agent()).station(),
              team.get(i),
              course,
              CompressedFormat.pack(curve),
              0,
              OptionalInt.empty()));
    }
    return uploads;
  }

  /** A running sortie with another end, which begins at one of its knots. */
  Upload change(Upload old, Command way, List<Upload> others) {
    TimedPath end = way.route();
    Trajectory path = end.path();
    // The setpoint must not jump, and the running curve is only near its knots.
    double[][] knots =
        IntStream.range(0, path.knots()).mapToObj(path::point).toArray(double[][]::new);
    knots[0] = old.course().at(end.start());
    TimedPath joined =
        new TimedPath(old.agent(), end.start(), new Trajectory(path.duration(), knots));
    Curve curve = export(old.horizon(), List.of(joined)).get(0);
    TimedPath course =
        course(
            old.agent(),
            old.course().start(),
            end.start() + curve.duration(),
            time -> time < end.start() ? old.course().at(time) : curve.at(time - end.start()));
    audit(course, end.start(), others);
    double start = old.route().start();
    Trajectory whole =
        Trajectory.sample(
            end.end() - start,
            old.route().knotAt(end.start()) + path.knots(),
            time -> (start + time < end.start() ? old.route() : end).at(start + time));
    return new Upload(
        count++,
        old.horizon(),
        old.from(),
        new Command(way.activity(), new TimedPath(old.agent(), start, whole), way.station()),
        course,
        CompressedFormat.pack(curve),
        end.start() - start,
        OptionalInt.of(old.id()));
  }

  private List<Curve> export(int horizon, List<TimedPath> routes) {
    return fit(
        routes.stream()
            .map(route -> new PlannedSortie(horizon, route.agent(), route.path(), route.start()))
            .toList());
  }

  /** At the least tolerance that leaves room for a change, or else at the largest that passes. */
  private List<Curve> fit(List<PlannedSortie> sorties) {
    List<Curve> curves = List.of();
    InvalidValueException refusal = null;
    for (double tolerance : TOLERANCES) {
      try {
        curves =
            exporter.withTolerance(tolerance).export(scenario, sorties).stream()
                .map(ExportedSortie::curve)
                .toList();
      } catch (InvalidValueException e) {
        refusal = refusal == null ? e : refusal;
        continue;
      }
      if (curves.stream()
          .allMatch(
              curve -> CompressedFormat.pack(curve).length + ROOM <= CompressedFormat.MOST_BYTES)) {
        break;
      }
    }
    if (curves.isEmpty() && refusal != null) {
      throw refusal;
    }
    return curves;
  }

  private TimedPath course(String agent, double from, double to, DoubleFunction<double[]> at) {
    return new TimedPath(
        agent,
        from,
        Trajectory.sample(
            to - from,
            1 + (int) Math.ceil((to - from) / STEP),
            time -> Arrays.copyOf(at.apply(from + time), scenario.space().dimension())));
  }

  /** From a time on. Plans run right along the separation, and curves stray a little from them. */
  private void audit(TimedPath course, double from, List<Upload> others) {
    double allowance = 2 * TOLERANCES[TOLERANCES.length - 1] + scenario.landingTolerance();
    Airspace airspace =
        new Airspace(scenario.space(), List.of(), Math.max(0, scenario.separation() - allowance));
    TimedPath ahead = course.between(from, course.end()).orElseThrow();
    for (Upload other : others) {
      List<String> faults =
          new Audit(airspace).checkSeparation(List.of(ahead, other.course())).faults();
      Require.that(faults.isEmpty(), "plan", "as exported, %s", String.join("; ", faults));
    }
  }
}
