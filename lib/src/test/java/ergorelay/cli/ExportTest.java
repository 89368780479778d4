package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import ergorelay.Fixtures;
import ergorelay.OutsideData;
import ergorelay.battery.Log;
import ergorelay.crazyflie.Curve;
import ergorelay.crazyflie.Exporter;
import ergorelay.crazyflie.Format;
import ergorelay.crazyflie.PlannedSortie;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.io.CrazyswarmFiles;
import ergorelay.io.Logs;
import ergorelay.io.Results;
import ergorelay.mission.Mission;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.mission.Station;
import ergorelay.validation.InvalidValueException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  private int run(Object... arguments) {
    return Main.run(
        new PrintWriter(new StringWriter()),
        new PrintWriter(err),
        Stream.of(arguments).map(Object::toString).toArray(String[]::new));
  }

  private Scenario plan(Scenario scenario) {
    Results.write(Mission.plan(scenario), folder.resolve("plan"));
    return scenario;
  }

  private int export(String format, Object... options) {
    return run(
        Stream.concat(
                Stream.of(
                    "export",
                    folder.resolve("plan"),
                    "--format",
                    format,
                    "--out",
                    folder.resolve("out")),
                Stream.of(options))
            .toArray());
  }

  private Path file(PlannedSortie sortie, String ending) {
    return folder.resolve("out/h" + sortie.horizon() + "-" + sortie.agent() + ending);
  }

  /**
   * Positions so many seconds apart must follow the plan, and then end on the floor at a station.
   */
  private static void assertFlies(
      Scenario scenario, PlannedSortie sortie, double[][] points, double step) {
    for (int i = 0; i * step <= sortie.path().duration(); i++) {
      double[] due = {0, 0, 0.5};
      System.arraycopy(sortie.path().at(i * step), 0, due, 0, sortie.path().dimension());
      due[2] = Math.max(due[2], 0.3);
      // Only a start or a stop faster than 0.2 m/s may take more than the tolerance.
      double left = sortie.path().duration() - i * step;
      boolean isEasing =
          (i * step < 2 && sortie.path().speed(0) > 0.2)
              || (left < 2 && sortie.path().speed(sortie.path().duration()) > 0.2);
      assertEquals(
          0, Vectors.distance(due, points[i]), isEasing ? 0.15 : 0.005, sortie + " at " + i * step);
    }
    double[] end = points[points.length - 1];
    assertEquals(0, end[2], 1e-9);
    assertTrue(
        scenario.stations().stream()
            .anyMatch(
                station ->
                    Math.hypot(station.position()[0] - end[0], station.position()[1] - end[1])
                        < 1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cooperative", "competing-one", "competing-two", "pillar", "warehouse"})
  void theOnboardImageIsWhatCflibPacksAndFollowsThePlan(String name) throws Exception {
    Scenario scenario = plan(Fixtures.scenario(name));
    assertEquals(0, export("crazyflie"), err.toString());
    List<PlannedSortie> sorties = PlannedSortie.of(Results.read(folder.resolve("plan")));
    List<String> command =
        new ArrayList<>(List.of(".venv/bin/python", "tools/repack_with_cflib.py", "0.05"));
    sorties.forEach(sortie -> command.add(file(sortie, ".bin").toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertEquals(0, process.waitFor(), lines.get(lines.size() - 1));
    assertEquals(scenario.horizons() * scenario.aloft(), lines.size());
    for (int i = 0; i < lines.size(); i++) {
      assertTrue(Files.size(file(sorties.get(i), ".bin")) <= 4096);
      assertFlies(
          scenario,
          sorties.get(i),
          new ObjectMapper().readValue(lines.get(i), double[][].class),
          0.05);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"crazyswarm", "waypoints"})
  void theTextFormatsReadBackAsThePlan(String format) throws IOException {
    Scenario scenario = plan(Fixtures.scenario("cooperative").withHorizons(2));
    assertEquals(0, export(format), err.toString());
    for (PlannedSortie sortie : PlannedSortie.of(Results.read(folder.resolve("plan")))) {
      Log log = Logs.read(file(sortie, ".csv").toString());
      double[][] axes = {
        log.values(Log.Signal.X), log.values(Log.Signal.Y), log.values(Log.Signal.Z)
      };
      assertFlies(
          scenario,
          sortie,
          IntStream.range(0, log.rows())
              .mapToObj(row -> new double[] {axes[0][row], axes[1][row], axes[2][row]})
              .toArray(double[][]::new),
          log.time()[1]);
      assertTrue(
          format.equals("waypoints") || Files.readAllLines(file(sortie, ".csv")).size() <= 32);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "figure8, 10, 7.283185",
    "traj0, 32, 56.528067",
    "traj1, 16, 24.984019",
    "figure8_ideal_traj, 15, 16.583185"
  })
  @Tag(OutsideData.TAG)
  void realCrazyswarmFilesAreRead(String name, int pieces, double seconds) throws IOException {
    Curve curve = CrazyswarmFiles.read(OutsideData.file("crazyflie/crazyswarm/" + name + ".csv"));
    assertEquals(pieces, curve.pieces().size());
    assertEquals(seconds, curve.duration(), 1e-5);
    String[] last =
        Files.readAllLines(OutsideData.file("crazyflie/crazyswarm/" + name + ".csv")).stream()
            .filter(line -> line.matches("\\d.*"))
            .reduce((a, b) -> b)
            .orElseThrow()
            .split(",", -1);
    double y =
        IntStream.range(0, 8)
            .mapToDouble(
                power ->
                    Double.parseDouble(last[9 + power])
                        * Math.pow(Double.parseDouble(last[0]), power))
            .sum();
    assertEquals(y, curve.at(99)[1], 1e-9);
  }

  @Test
  void whatCannotBeFlownIsRefusedAndNothingIsWritten() {
    plan(Fixtures.scenario("cooperative").withHorizons(1));
    assertEquals(2, export("crazyflie", "--tolerance", 1e-4));
    assertEquals(2, export("waypoints", "--max-speed", 0.05));
    plan(Fixtures.scenario("field").withHorizons(1));
    assertEquals(2, export("crazyflie"));
    plan(Fixtures.scenario("competing-one").withHorizons(1).withPlanner(Planner.FEEDBACK));
    assertEquals(2, export("waypoints"));
    for (String cause :
        List.of(
            "horizon 0, alpha1: the best fit that the drone's memory holds",
            "over the limit of 0.05 m/s",
            "reaches only 32.767 m",
            "must not be flown: horizon 0")) {
      assertTrue(err.toString().contains(cause), cause + " in " + err);
    }
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @Test
  void aFitIsTightenedUntilTheDronesKeepTheirSeparation() {
    plan(Fixtures.scenario("competing-one").withHorizons(2));
    assertEquals(0, export("crazyswarm"), err.toString());
  }

  @Test
  void exportingAgainKeepsRadioAddressesAndEveryFileOfTheUsers() throws IOException {
    Scenario four = plan(Fixtures.scenario("crazyflie").withGamma(0.01).withHorizons(2));
    Path out = Files.createDirectory(folder.resolve("out"));
    Path runner = Files.writeString(out.resolve("run_crazyswarm.py"), "mine");
    assertEquals(0, export("crazyswarm"), err.toString());
    Path configuration = out.resolve("crazyflies.yaml");
    Files.writeString(
        configuration,
        Files.readString(configuration)
            .replace("80/2M/E7E7E7E701", "90/2M/E7E7E7E7A1  # red")
            .replace("E7E7E7E704", "E7E7E7E7A4"));
    Path copy = Files.copy(out.resolve("h0-alpha1.csv"), out.resolve("h0-alpha1-copy.csv"));

    plan(
        four.toBuilder()
            .horizons(1)
            .stations(List.of(new Station("s1", 0.4, 1), four.station("s2")))
            .agents(four.agents().subList(0, 2))
            .build());
    assertEquals(0, export("crazyswarm"), err.toString());
    String moved = Files.readString(configuration);
    for (String kept :
        List.of("90/2M/E7E7E7E7A1  # red", "E7E7E7E7A4", "[0.4000, 1.0000, 0.0000]")) {
      assertTrue(moved.contains(kept), kept + " in " + moved);
    }
    try (Stream<Path> files = Files.list(out)) {
      assertTrue(files.noneMatch(file -> file.toString().matches(".*(h1-|\\.new\\.yaml).*")));
    }

    String edited = moved.replace("controller: 1", "controller: 2");
    Files.writeString(configuration, edited);
    plan(four);
    assertEquals(0, export("crazyswarm"), err.toString());
    assertEquals(edited, Files.readString(configuration));
    assertTrue(Files.readString(out.resolve("crazyflies.new.yaml")).contains("E7E7E7E7A4"));
    assertTrue(err.toString().contains("this export's is crazyflies.new.yaml"), err.toString());
    assertEquals("mine", Files.readString(runner));
    assertTrue(Files.exists(copy) && Files.exists(out.resolve("run_crazyswarm.new.py")));
  }

  @Test
  void heightAndDescentAreThePlans() {
    plan(
        Fixtures.scenario("crazyflie").toBuilder()
            .gamma(1)
            .horizons(1)
            .height(2)
            .climbRate(0.4)
            .build());
    assertEquals(2, export("waypoints", "--height", 0.5));
    assertTrue(err.toString().contains("mission.height of 2.0 m, not 0.5 m"), err.toString());
    assertEquals(0, export("waypoints", "--height", 2), err.toString());
    Log log = Logs.read(folder.resolve("out/h0-alpha1.csv").toString());
    // A horizon of 60 s, 2 s of centring, and 2 m at 0.4 m/s.
    assertEquals(67, log.duration(), 1e-6);
    assertEquals(2, log.at(Log.Signal.Z, 62), 1e-6);
    assertEquals(0, log.at(Log.Signal.Z, 67), 1e-6);
  }

  @Test
  void separationIsCheckedAtTheSortiesOwnTimes() {
    Scenario level = Fixtures.scenario("cooperative");
    Scenario planned = level.toBuilder().height(0.5).build();
    double[] west = level.station("s1").position();
    double[] north = level.station("s3").position();
    Exporter exporter = new Exporter(Format.WAYPOINTS);
    // b leaves from where a lands: a is at its last knot at 4 s, and down at 8 s.
    BiFunction<Integer, Double, List<PlannedSortie>> sorties =
        (horizon, start) ->
            List.of(
                new PlannedSortie(0, "a", new Trajectory(4, west, north), 0),
                new PlannedSortie(horizon, "b", new Trajectory(4, north, west), start));
    assertEquals(2, exporter.export(level, sorties.apply(0, 13.0)).size());
    assertEquals(2, exporter.export(planned, sorties.apply(1, 11.0)).size());
    // With no height, a hand-over has no planned time.
    assertEquals(2, exporter.export(level, sorties.apply(1, 6.0)).size());
    String unplanned =
        assertThrows(
                InvalidValueException.class, () -> exporter.export(level, sorties.apply(0, 6.0)))
            .getMessage();
    assertTrue(unplanned.contains("set mission.height"), unplanned);
    String handOver =
        assertThrows(
                InvalidValueException.class, () -> exporter.export(planned, sorties.apply(1, 10.0)))
            .getMessage();
    assertTrue(handOver.contains("within 0.000 m while one takes off or lands"), handOver);
  }

  @Test
  void separationIsCheckedOnTheCurvesThemselves() {
    Scenario scenario = Fixtures.scenario("cooperative");
    double[] west = scenario.station("s1").position();
    double[] east = scenario.station("s2").position();
    List<PlannedSortie> headOn =
        List.of(
            new PlannedSortie(0, "a", new Trajectory(20, west, east)),
            new PlannedSortie(0, "b", new Trajectory(20, east, west)));
    String message =
        assertThrows(
                InvalidValueException.class,
                () -> new Exporter(Format.CRAZYFLIE).export(scenario, headOn))
            .getMessage();
    assertTrue(message.contains("come within 0.000 m"), message);
  }
}
