package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import ergorelay.Fixtures;
import ergorelay.OutsideData;
import ergorelay.ergodic.Trajectory;
import ergorelay.ergodic.Vectors;
import ergorelay.io.OutputFiles;
import ergorelay.io.Results;
import ergorelay.mission.Horizon;
import ergorelay.mission.Mission;
import ergorelay.mission.Sortie;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
  private static final double FIRST = 20;
  private static final double SECOND = 173;

  @TempDir Path folder;
  private final Terminal terminal = new Terminal();
  private Mission mission;

  @BeforeEach
  void plan() {
    mission = Mission.plan(Fixtures.scenario("cooperative").withHorizons(2));
    Results.write(mission, folder.resolve("plan"));
  }

  /**
   * Logs of drones that fly their plans so far off in x, and are on the floor from so many seconds
   * in.
   */
  private void fly(double offset, double until, double extraVolts) {
    StringBuilder index = new StringBuilder("format = 1\nsimulated = true\n");
    for (Horizon horizon : mission.horizons()) {
      double start = horizon.index() == 0 ? FIRST : SECOND;
      for (Sortie sortie : horizon.sorties()) {
        String name = sortie.agent().name();
        StringBuilder log = new StringBuilder("t,x,y,z,voltage\n");
        for (int row = 50; row < 3400; row++) {
          double time = row / 10.0 - start;
          boolean aloft = time > -0.01 && time < until + 0.01;
          double[] at = sortie.trajectory().at(time);
          double volts =
              aloft
                  ? sortie.voltage(time + 0.1) + (time > 2 ? extraVolts : 0)
                  : sortie
                      .agent()
                      .battery()
                      .openCircuitVoltage(sortie.soc(Math.max(0, Math.min(until, time))));
          log.append(
              String.format(
                  Locale.ROOT,
                  "%.1f,%f,%f,%s,%f%n",
                  row / 10.0,
                  at[0] + offset,
                  at[1],
                  aloft ? 0.5 : 0,
                  volts));
        }
        OutputFiles.write(folder.resolve("flight/" + name + ".csv"), log.toString());
        index.append(
            String.format(
                Locale.ROOT,
                "[[sorties]]%nhorizon = %d%nagent = '%s'%nlog = '%2$s.csv'%nstart = %s%n",
                horizon.index(),
                name,
                start));
      }
    }
    OutputFiles.write(folder.resolve("flight/flight.toml"), index.toString());
  }

  private JsonNode report() throws IOException {
    return terminal.json(
        "report",
        folder.resolve("plan"),
        folder.resolve("flight"),
        "--json",
        "--out",
        folder.resolve("report"));
  }

  @Test
  void aPerfectFlightHasThePlansFigures() throws IOException {
    fly(0, 150, 0);
    JsonNode report = report();
    assertTrue(report.get("simulated").asBoolean());
    assertEquals(
        mission.leastSeparation().orElseThrow(), report.get("least_separation").asDouble(), 1e-3);
    assertEquals(SECOND - FIRST - 150, report.get("unattended").asDouble(), 0.25);
    assertEquals(4, report.get("sorties").size());
    for (JsonNode sortie : report.get("sorties")) {
      assertTrue(sortie.get("complete").asBoolean());
      assertEquals(0, sortie.get("max_error").asDouble(1), 1e-5);
      assertEquals(0, sortie.get("voltage_error").asDouble(1), 2e-3);
    }
    assertEquals(
        mission.horizon(1).metric(), report.at("/horizons/1/flown_metric").asDouble(), 1e-6);
    assertTrue(Files.readString(folder.resolve("report/paths.svg")).contains("Simulated"));
  }

  @Test
  void knownErrorsAreMeasured() throws IOException {
    fly(0.1, 150, 0.03);
    JsonNode report = report();
    assertEquals(0.1, report.at("/sorties/2/rms_error").asDouble(), 1e-5);
    assertEquals(0.03, report.at("/sorties/2/voltage_error").asDouble(), 2e-3);
    List<Trajectory> shifted =
        mission.horizon(0).trajectories().stream()
            .map(
                path ->
                    Trajectory.sample(
                        150, 301, time -> Vectors.plus(path.at(time), 0.1, new double[] {1, 0})))
            .toList();
    assertEquals(
        mission.scenario().metric().of(shifted),
        report.at("/horizons/0/flown_metric").asDouble(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 0.3, 5, 60})
  void aSortieThatEndsEarlyIsReportedAsFarAsItWent(double until) throws IOException {
    fly(0, until, 0);
    JsonNode report = report();
    assertFalse(report.at("/sorties/0/complete").asBoolean());
    assertEquals(Math.max(0, until), report.at("/sorties/0/flown").asDouble(), 0.1);
    assertEquals(SECOND - FIRST - Math.max(0, until), report.get("unattended").asDouble(), 0.25);
    assertTrue(report.at("/horizons/0/flown_metric").isNull());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "horizon = 1|horizon = 7|does not fly horizon 7",
        "start = 173.0|start = 9000|but this log runs from 5.000 to",
        "alpha1.csv|lost.csv|there is no file",
        "format = 1|format = 2|format 2 is not known"
      })
  void aWrongIndexIsRefusedAtItsLine(String right, String wrong, String words) throws IOException {
    fly(0, 150, 0);
    Path index = folder.resolve("flight/flight.toml");
    Files.writeString(index, Files.readString(index).replace(right, wrong));
    terminal.refuses(words, "report", folder.resolve("plan"), folder.resolve("flight"));
    assertTrue(terminal.err().matches("(?s).*flight.toml:\\d+: .*"), terminal.err());
  }

  @Test
  void aLogIsComparedWithAnExportedFile() throws IOException {
    assertEquals(
        0,
        terminal.run("export", folder.resolve("plan"), "--format", "crazyswarm", "--out", folder));
    fly(0.02, 150, 0);
    JsonNode report =
        terminal.json(
            "report",
            folder.resolve("h0-alpha1.csv"),
            folder.resolve("flight/alpha1.csv"),
            "--start",
            FIRST - 5,
            "--to",
            FIRST - 5 + 149,
            "--json");
    assertEquals(0.02, report.at("/sorties/0/rms_error").asDouble(), 0.003);
    terminal.refuses("no column ctrltarget.x", "report", folder.resolve("flight/alpha1.csv"));
  }

  @Test
  @Tag(OutsideData.TAG)
  void theRealNanoBenchFlightIsComparedWithItsSetpoints() throws Exception {
    Path log = OutsideData.file("crazyflie/nanobench/B3_figure8_slow_rep1.csv");
    double squares =
        Fixtures.rows(log).stream()
            .filter(
                row ->
                    Stream.of("x", "y", "z")
                        .anyMatch(
                            axis -> Double.parseDouble(row.get("sp_ctrltarget_" + axis)) != 0))
            .mapToDouble(
                row ->
                    Stream.of("x", "y", "z")
                        .mapToDouble(
                            axis ->
                                Math.pow(
                                    Double.parseDouble(row.get("p" + axis))
                                        - Double.parseDouble(row.get("sp_ctrltarget_" + axis)),
                                    2))
                        .sum())
            .average()
            .orElseThrow();
    JsonNode report = terminal.json("report", log, "--json");
    assertFalse(report.get("simulated").asBoolean());
    assertTrue(report.at("/sorties/0/complete").asBoolean());
    assertEquals(Math.sqrt(squares), report.at("/sorties/0/rms_error").asDouble(), 2e-3);
  }
}
