package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Log;
import ergorelay.control.Obstacle;
import ergorelay.crazyflie.ExportedSortie;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.FlownSortie;
import ergorelay.crazyflie.Format;
import ergorelay.crazyflie.PlannedSortie;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.io.Exports;
import ergorelay.io.Results;
import ergorelay.mission.Agent;
import ergorelay.mission.Mission;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.validation.InvalidValueException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Room, least height and rest, measured on the onboard bytes with none of the exporter's code. */
class ExportRoomTest {
  private static final double STEP = 0.005;
  private static final Exporter ONBOARD = new Exporter(Format.CRAZYFLIE);
  private static final GeometryFactory SHAPES = new GeometryFactory();

  @TempDir Path folder;
  private final Terminal terminal = new Terminal();

  /** The positions in an onboard image, a step apart, as the firmware's format defines them. */
  private static List<double[]> decoded(ExportedSortie sortie) {
    ByteBuffer image = ByteBuffer.wrap(Exports.bytes(sortie)).order(ByteOrder.LITTLE_ENDIAN);
    double[] here = {image.getShort(), image.getShort(), image.getShort(), image.getShort()};
    List<double[]> points = new ArrayList<>();
    double time = 0;
    while (true) {
      int types = image.get();
      double seconds = Short.toUnsignedInt(image.getShort()) / 1e3;
      if (seconds == 0) {
        return points;
      }
      double[][] controls = new double[3][4];
      for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < 4; i++) {
          here[axis] = i > 0 && (types >> (2 * axis) & 3) == 2 ? image.getShort() : here[axis];
          controls[axis][i] = here[axis] / 1e3;
        }
      }
      for (; time < seconds + 1e-9; time += STEP) {
        double u = time / seconds;
        double v = 1 - u;
        points.add(
            Arrays.stream(controls)
                .mapToDouble(
                    p -> v * v * (v * p[0] + 3 * u * p[1]) + u * u * (3 * v * p[2] + u * p[3]))
                .toArray());
      }
      time -= seconds;
    }
  }

  /** The least distance of the setpoints, and of a drone that lags 0.5 s behind them. */
  private static double room(List<double[]> setpoints, ToDoubleFunction<double[]> distance) {
    double least = Double.POSITIVE_INFINITY;
    double[] drone = setpoints.get(0);
    for (double[] setpoint : setpoints) {
      drone = Vectors.between(drone, setpoint, STEP / (0.5 + STEP));
      least =
          Math.min(
              least, Math.min(distance.applyAsDouble(setpoint), distance.applyAsDouble(drone)));
    }
    return least;
  }

  private static Scenario.Builder site(Space space, Obstacle... obstacles) {
    double[] station = Arrays.copyOf(new double[] {0.5, 0.5}, space.dimension());
    return Scenario.builder(space, Target.uniform())
        .stations(List.of(new Station("pad", station)))
        .agents(List.of(new Agent("a", "pad")))
        .aloft(1)
        .horizons(1)
        .obstacles(List.of(obstacles));
  }

  private static List<PlannedSortie> sortie(double seconds, double[]... knots) {
    return List.of(new PlannedSortie(0, "a", new Trajectory(seconds, knots)));
  }

  private static String refusal(Exporter exporter, Scenario scenario, List<PlannedSortie> sorties) {
    return assertThrows(InvalidValueException.class, () -> exporter.export(scenario, sorties))
        .reason();
  }

  private static double[] at(double... point) {
    return point;
  }

  @Test
  void noAcceptedExportComesNearAnObstacleAtAnyTolerance() {
    Random random = new Random(1);
    int accepted = 0;
    int tooNear = 0;
    for (int trial = 0; trial < 60; trial++) {
      int dimension = 2 + trial % 2;
      double size = 0.1 + 0.2 * random.nextDouble();
      double[] centre = Arrays.copyOf(at(1.3, 1.3, 0.4), dimension);
      double[][] triangle = {{1.3 + size, 1.3}, {1.3 - size, 1.3}, {1.3, 1.3 + size}};
      double[] half = Arrays.copyOf(at(0.7 * size, 0.7 * size, 0.7 * size), dimension);
      Geometry outline =
          SHAPES
              .createMultiPointFromCoords(
                  Arrays.stream(triangle)
                      .map(p -> new Coordinate(p[0], p[1]))
                      .toArray(Coordinate[]::new))
              .convexHull();
      Obstacle obstacle =
          List.of(
                  Obstacle.ball(centre, size),
                  Obstacle.box(Vectors.minus(centre, half), Vectors.plus(centre, half)),
                  Obstacle.polygon(triangle))
              .get(trial % 3);
      ToDoubleFunction<double[]> distance =
          List.<ToDoubleFunction<double[]>>of(
                  p -> Vectors.distance(centre, p) - size,
                  p ->
                      Vectors.norm(
                          IntStream.range(0, dimension)
                              .mapToDouble(i -> Math.max(0, Math.abs(p[i] - centre[i]) - half[i]))
                              .toArray()),
                  p -> outline.distance(SHAPES.createPoint(new Coordinate(p[0], p[1]))))
              .get(trial % 3);
      // From the station, round the obstacle on a circle that about grazes its room, and back.
      double radius = size + 0.07 + 0.13 * random.nextDouble();
      double[][] knots = new double[21][];
      for (int knot = 0; knot <= 20; knot++) {
        double angle = Math.PI * (1.25 + Math.max(0, Math.min(12, knot - 4)) / 6.0);
        double[] round = {1.3 + radius * Math.cos(angle), 1.3 + radius * Math.sin(angle), 0.4};
        double out = Math.min(1, Math.min(knot, 20 - knot) / 4.0);
        knots[knot] = Arrays.copyOf(Vectors.between(at(0.5, 0.5, 0), round, out), dimension);
      }
      Scenario scenario =
          site(new Space(new double[dimension], Arrays.copyOf(at(3, 3, 2), dimension)), obstacle)
              .build();
      double tolerance = 0.001 * Math.pow(200, trial / 59.0);
      try {
        ExportedSortie exported =
            ONBOARD
                .withTolerance(tolerance)
                .export(scenario, sortie(8 + random.nextInt(16), knots))
                .get(0);
        double room = room(decoded(exported), distance);
        assertTrue(room > 0.099, room + " m from " + obstacle + " at a tolerance of " + tolerance);
        accepted++;
      } catch (InvalidValueException e) {
        tooNear += e.reason().contains("mission.clearance = ") ? 1 : 0;
      }
    }
    assertTrue(
        accepted >= 20 && tooNear >= 10, accepted + " accepted, and " + tooNear + " too near");
  }

  @Test
  void aLaggingDroneCutsACornerThatWaypointsMayPass() {
    Scenario scenario = site(Space.ofSize(3, 3), Obstacle.box(at(1, 0.62), at(1.88, 1.5))).build();
    List<PlannedSortie> round =
        sortie(10, at(0.5, 0.5), at(2, 0.5), at(2, 2), at(0.5, 2), at(0.5, 0.5));
    String reason = refusal(ONBOARD, scenario, round);
    assertTrue(
        reason.startsWith("horizon 0, a: a drone that lags") && reason.contains("the box"), reason);
    assertEquals(1, new Exporter(Format.WAYPOINTS).export(scenario, round).size());
  }

  @Test
  void theClearanceThatARefusalNamesGivesTheRoom() {
    Scenario grazing =
        Fixtures.scenario("starter").toBuilder()
            .horizons(1)
            .clearance(0)
            .obstacles(List.of(Obstacle.box(at(1.9, 1), at(2.1, 3))))
            .build();
    String reason = refusal(ONBOARD, grazing, PlannedSortie.of(Mission.plan(grazing)));
    double clearance = Double.parseDouble(reason.replaceFirst(".*mission.clearance = ", ""));
    assertTrue(clearance > 0.1 && clearance < 0.2, reason);
    assertEquals(
        1, ONBOARD.export(Mission.plan(grazing.toBuilder().clearance(clearance).build())).size());
  }

  @Test
  void aStationUnderAShelfIsToBlame() {
    Scenario scenario =
        site(Space.ofSize(3, 3, 2), Obstacle.box(at(0, 0, 0.35), at(1, 1, 0.4))).build();
    String reason =
        refusal(ONBOARD, scenario, sortie(20, at(0.5, 0.5, 0), at(2, 0.5, 0), at(0.5, 0.5, 0)));
    assertTrue(
        reason.contains("station pad is too near the box") && reason.contains("0.050 m"), reason);
    assertFalse(reason.contains("clearance"), reason);
  }

  @Test
  void aWayHomeMayBeginAboveAnObstacle() {
    Scenario scenario = site(Space.ofSize(3, 3, 2), Obstacle.ball(at(2, 2, 0.5), 0.3)).build();
    List<PlannedSortie> home = sortie(20, at(2, 2, 1.5), at(0.5, 0.5, 1.5), at(0.5, 0.5, 0));
    assertArrayEquals(at(2, 2, 1.5), decoded(ONBOARD.export(scenario, home).get(0)).get(0), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    // Speed, heading in degrees, the most metres behind, and the most m/s².
    "0.05, 0, 0.005, 1",
    "0.15, 30, 0.005, 4.5",
    "0.5, 0, 0.04, 4.5",
    "1, 45, 0.15, 5",
    "0.94, 0, 0.15, 10.5"
  })
  void aCurveBeginsAndEndsAtRestWithinTheSpeedLimit(
      double speed, double heading, double behind, double acceleration) {
    double[] way = at(Math.cos(Math.toRadians(heading)), Math.sin(Math.toRadians(heading)));
    double[] end = Vectors.plus(at(0.5, 0.5), 10 * speed, way);
    Scenario scenario =
        site(Space.ofSize(12, 12))
            .stations(List.of(new Station("pad", 0.5, 0.5), new Station("far", end)))
            .build();
    List<PlannedSortie> line = sortie(10, at(0.5, 0.5), end);
    List<double[]> points = decoded(ONBOARD.export(scenario, line).get(0));
    int last = (int) Math.round(10 / STEP);
    assertEquals(0, Vectors.distance(points.get(0), points.get(1)) / STEP, acceleration * STEP);
    assertEquals(
        0, Vectors.distance(points.get(last - 1), points.get(last)) / STEP, acceleration * STEP);
    for (int i = 4; i < last; i++) {
      boolean isEasing = i * STEP < 2 || i * STEP > 8;
      double[] planned = line.get(0).path().at(i * STEP);
      assertEquals(0, Vectors.distance(planned, points.get(i)), isEasing ? behind : 0.005);
      double[] before = Vectors.minus(points.get(i), points.get(i - 4));
      double[] after = Vectors.minus(points.get(i + 4), points.get(i));
      assertTrue(Math.abs(after[0]) <= 4 * STEP);
      assertEquals(0, Vectors.distance(before, after) / Math.pow(4 * STEP, 2), acceleration);
    }
  }

  @Test
  void aPlanThatBeginsAtTheSpeedLimitStillExports() {
    Scenario scenario =
        site(Space.ofSize(12, 12))
            .stations(List.of(new Station("pad", 0.5, 0.5), new Station("far", 10.49, 0.5)))
            .build();
    List<PlannedSortie> line = sortie(10, at(0.5, 0.5), at(10.49, 0.5));
    List<double[]> points = decoded(ONBOARD.export(scenario, line).get(0));
    for (int i = 20; i < points.size(); i++) {
      assertTrue(points.get(i)[0] - points.get(i - 20)[0] < 1.07 * 20 * STEP);
    }
    assertTrue(refusal(ONBOARD.withMaxSpeed(0.99), scenario, line).contains("1.00 m/s"));
  }

  @Test
  void aPlanWithZIsLiftedAndDescendsVertically() {
    Scenario scenario = site(Space.ofSize(3, 3, 2)).build();
    List<PlannedSortie> arch = sortie(20, at(0.5, 0.5, 0), at(2, 2, 1), at(0.52, 0.5, 0));
    for (double height : at(0.3, 0.6)) {
      Exporter exporter = height == 0.3 ? ONBOARD : ONBOARD.withHeight(height);
      List<double[]> points = decoded(exporter.export(scenario, arch).get(0));
      assertArrayEquals(at(0.5, 0.5, height), points.get(0), 1e-9);
      for (int i = 0; i < points.size(); i++) {
        double[] point = points.get(i);
        if (i * STEP <= 22) {
          assertEquals(Math.max(height, arch.get(0).path().at(i * STEP)[2]), point[2], 0.005);
        } else {
          assertArrayEquals(at(0.5, 0.5), Arrays.copyOf(point, 2), 1e-9);
        }
      }
      assertEquals(0, points.get(points.size() - 1)[2], 1e-4);
    }
    assertTrue(refusal(ONBOARD.withHeight(2.5), scenario, arch).contains("lower --height"));
  }

  @Test
  void theSeparationHoldsOnTheLiftedPaths() {
    Scenario scenario =
        site(Space.ofSize(3, 3, 2))
            .stations(List.of(new Station("pad", 0.5, 0.5, 0), new Station("far", 2.5, 0.5, 0)))
            .separation(0.4)
            .build();
    double[] west = at(0.5, 0.5, 0);
    double[] east = at(2.5, 0.5, 0);
    List<PlannedSortie> crossing =
        List.of(
            new PlannedSortie(0, "a", new Trajectory(20, west, east)),
            new PlannedSortie(0, "b", new Trajectory(20, east, at(1.5, 0.5, 0.6), west)));
    assertTrue(refusal(ONBOARD, scenario, crossing).contains("lower --height"));
    assertEquals(
        0.48, ONBOARD.withHeight(0.1).export(scenario, crossing).get(0).separation(), 0.01);
  }

  @Test
  void aReportDoesNotCountTheLiftAsError() {
    PlannedSortie arch = sortie(20, at(0.5, 0.5, 0), at(2, 2, 1), at(0.5, 0.5, 0)).get(0);
    Trajectory flown = Trajectory.sample(20, 201, arch.path()::at);
    Log log =
        Log.of("a", IntStream.range(0, 201).mapToDouble(flown::time).toArray())
            .with(Log.Signal.X, Arrays.stream(flown.coordinates(0)).map(x -> x + 0.02).toArray())
            .with(Log.Signal.Y, flown.coordinates(1));
    for (double height : at(0, 0.3, 0.6)) {
      double[] z =
          Arrays.stream(flown.coordinates(2)).map(each -> Math.max(each, height)).toArray();
      FlownSortie compared = new FlownSortie(arch, log.with(Log.Signal.Z, z), 0);
      assertTrue(compared.isComplete());
      assertEquals(0.02, compared.maxError(), 1e-6);
    }
  }

  @Test
  void theCommandSaysWhatWasLiftedAndHowMuchMustBeFreeBeyondTheEdge() {
    // The station is 0.04 m from the edge, and 0.3 m is 30 % of the space's height.
    Scenario scenario =
        site(Space.ofSize(2, 2, 1))
            .stations(List.of(new Station("pad", 0.04, 1, 0)))
            .frequencies(3)
            .gamma(0.02)
            .horizon(20)
            .build();
    Results.write(Mission.plan(scenario), folder);
    assertEquals(
        0,
        terminal.run("export", folder, "--format", "waypoints", "--out", folder),
        terminal.err());
    assertTrue(
        terminal.out().contains("were lifted to the least height, z = 0.300 m"), terminal.out());
    assertTrue(terminal.err().contains("keep 0.06 m beyond the edge"), terminal.err());
    assertTrue(terminal.err().contains("30 % of the target lies under"), terminal.err());
  }
}
