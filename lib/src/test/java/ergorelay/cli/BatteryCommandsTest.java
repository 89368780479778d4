package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.Fixtures;
import ergorelay.battery.Battery;
import ergorelay.battery.BatteryModel;
import ergorelay.battery.BatteryState;
import ergorelay.battery.Log;
import ergorelay.battery.SampleLogs;
import ergorelay.io.BatteryModels;
import ergorelay.io.Logs;
import ergorelay.io.Scenarios;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatteryCommandsTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(Object... arguments) {
    out.getBuffer().setLength(0);
    return Main.run(
        new PrintWriter(out),
        new PrintWriter(err),
        Stream.of(arguments).map(Object::toString).toArray(String[]::new));
  }

  private static double[] column(Path csv, String name) throws Exception {
    return Fixtures.rows(csv).stream()
        .mapToDouble(row -> Double.parseDouble(row.get(name)))
        .toArray();
  }

  @Test
  void theShippedLogsAreWhatTheProductWritesAndSaySo() throws IOException {
    assertEquals(0, run("battery", "samples", "--out", folder));
    for (Log log : SampleLogs.all()) {
      Log shipped = Logs.read("data/logs/" + log.name());
      assertArrayEquals(
          Logs.read(folder.resolve(log.name()).toString()).voltage(), shipped.voltage(), 2e-6);
      assertTrue(shipped.isSimulated());
    }
    assertEquals(0, run("log", "data/logs/flight.csv"));
    assertTrue(
        out.toString().startsWith("t,voltage,z\n0,4.1") && err.toString().contains("(simulated)"));
  }

  @Test
  void fitSimulateAndEstimateWorkTogether() throws Exception {
    Path model = folder.resolve("cell.toml");
    Path csv = folder.resolve("out.csv");
    assertEquals(
        0,
        run(
            "battery",
            "fit",
            "data/logs/drive.csv",
            "--ocv",
            "data/logs/pulse-test.csv",
            "--out",
            model),
        err.toString());
    assertTrue(
        out.toString().contains("(simulated)")
            && Files.exists(folder.resolve("cell-residuals.png")));
    assertEquals(
        0,
        run(
            "battery",
            "simulate",
            model,
            "data/logs/pulse-test.csv",
            "--to",
            11_000,
            "--out",
            csv));
    assertEquals("t,voltage,predicted,soc,simulated", Files.readAllLines(csv).get(0));
    assertArrayEquals(column(csv, "voltage"), column(csv, "predicted"), 0.03);
    assertEquals(
        0,
        run(
            "battery",
            "estimate",
            model,
            "data/logs/pulse-test.csv",
            "--from",
            4000,
            "--to",
            6300,
            "--soc0",
            0.05,
            "--out",
            csv));
    assertEquals("t,soc,soc_std,simulated", Files.readAllLines(csv).get(0));
    assertEquals(0.5, column(csv, "soc")[column(csv, "soc").length - 1], 0.015);
  }

  @Test
  void aFittedDroneFliesAScenarioWithinItsVoltage() throws Exception {
    Path model = folder.resolve("drone.toml");
    assertEquals(
        0,
        run(
            "battery",
            "fit",
            "data/logs/flight.csv",
            "--current",
            2.1,
            "--capacity",
            0.25,
            "--charging",
            "data/logs/charging.csv",
            "--out",
            model),
        err.toString());
    BatteryModel read = BatteryModels.read(model);
    BatteryModels.write(read, folder.resolve("again.toml"));
    assertEquals(-1, Files.mismatch(model, folder.resolve("again.toml")));

    String text =
        "space.max = [2, 3]\ntarget.uniform = true\nstations = [{position = [1, 1]}]\nagents = [{station = 's1'}]\nmission = {horizon = 40, horizons = 5}\nbattery = {model = 'drone.toml', min_voltage = 3.3}";
    Path scenario = Files.writeString(folder.resolve("s.toml"), text);
    assertEquals(read.recharge().orElseThrow().over(40), Scenarios.read(scenario).recharge());
    Path results = folder.resolve("plan");
    assertEquals(3, run("plan", scenario, "--out", results));
    assertTrue(
        err.toString().contains("horizon 3 cannot be flown")
            && err.toString().contains("under its min_voltage of 3.300 V"),
        err.toString());

    // Three sorties on end are one flight of 120 s, whose voltage the true battery gives in one
    // step.
    Battery truth = SampleLogs.drone();
    double[] volts = column(results.resolve("trajectories.csv"), "voltage");
    assertEquals(
        truth.terminalVoltage(truth.step(BatteryState.rested(1), 2.1, 120), 2.1),
        volts[volts.length - 1],
        0.01);
    assertTrue(Arrays.stream(volts).allMatch(v -> v >= 3.3));
    Files.delete(model);
    assertEquals(
        read.battery().curve(),
        Scenarios.read(results.resolve("scenario.toml")).agents().get(0).battery().curve());
    assertEquals(
        "horizons planned: [0, 1, 2]",
        Fixtures.audit(results.resolve("scenario.toml"), results)
            .lines()
            .filter(line -> !line.startsWith("{"))
            .collect(Collectors.joining()));
  }

  @Test
  void badInputExitsTwoAndLosesNothing() throws IOException {
    Path log = Files.copy(Path.of("data/logs/flight.csv"), folder.resolve("flight.csv"));
    Path model = Files.writeString(folder.resolve("m.toml"), "format = 1\ncapacity = 1\n");
    assertEquals(2, run("battery", "fit", log, "--out", model));
    assertEquals(2, run("battery", "fit", log, "--current", 2, "--out", log));
    assertEquals(
        2,
        run("battery", "fit", log, "--current", 2, "--ocv", "data/logs/drive.csv", "--out", model));
    assertEquals(2, run("battery", "fit", log, "--current", 2, "--min-soc", 1, "--out", model));
    assertEquals(2, run("battery", "simulate", model, log, "--out", folder.resolve("out.csv")));
    assertEquals(2, run("battery"));
    for (String cause :
        List.of(
            "with --current",
            "would overwrite",
            "this log has neither",
            "lower --min-soc",
            "m.toml:1: missing key \"r0\"")) {
      assertTrue(err.toString().contains(cause), cause + " in " + err);
    }
    assertFalse(err.toString().contains("Exception"), err.toString());
    assertEquals(-1, Files.mismatch(log, Path.of("data/logs/flight.csv")));
  }
}
