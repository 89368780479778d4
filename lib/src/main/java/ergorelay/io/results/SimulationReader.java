package ergorelay.io.results;

import com.fasterxml.jackson.databind.JsonNode;
import ergorelay.control.Audit;
import ergorelay.io.BadInputException;
import ergorelay.io.Scenarios;
import ergorelay.io.Simulations;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.Json;
import ergorelay.mission.Activity;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.simulation.Figure;
import ergorelay.simulation.Simulation;
import ergorelay.simulation.plant.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Turns a simulation's folder back into the simulation. */
public final class SimulationReader {
  /** Seconds by which a row's time may be off its knot. */
  private static final double ROUNDING = 1e-3;

  /** Metres that the file's six decimals may be out by. */
  private static final double DECIMALS = 1e-6;

  private SimulationReader() {}

  public static Simulation read(Path folder) {
    Path summary = folder.resolve("simulation.json");
    JsonNode root = Json.read(summary, Simulations.FORMAT);
    Path file = folder.resolve("scenario.toml");
    Scenario scenario = Scenarios.read(file);
    long seed = root.path("seed").asLong();
    Trace trace = BadInputException.blaming(file, () -> new Trace(scenario, seed));
    try (Rows rows = new Rows(folder.resolve("simulation.csv"))) {
      IntStream.range(0, scenario.agents().size())
          .forEach(agent -> readAgent(scenario, agent, rows, trace));
      rows.requireEnd();
    }
    List<Simulation.Note> notes = new ArrayList<>();
    root.path("notes")
        .forEach(
            note ->
                notes.add(
                    new Simulation.Note(note.path("t").asDouble(), note.path("text").asText())));
    Map<Figure, Double> figures =
        figures(root)
            .orElseThrow(() -> new BadInputException(summary, "some of its figures are missing"));
    if (!root.has(Figure.OUTSIDE_SPACE.toString())) {
      addFromKnots(scenario, trace, figures);
    }
    return new Simulation(scenario, seed, trace, figures, notes);
  }

  /** Empty unless it has all the figures of release 0.1.0. Later ones are NaN if it lacks them. */
  static Optional<Map<Figure, Double>> figures(JsonNode root) {
    Map<Figure, Double> figures = new TreeMap<>();
    for (Figure figure : Figure.values()) {
      if (!root.has(figure.toString()) && figure.compareTo(Figure.SOC_ERROR) <= 0) {
        return Optional.empty();
      }
      figures.put(figure, root.path(figure.toString()).asDouble(Double.NaN));
    }
    return Optional.of(figures);
  }

  private static void readAgent(Scenario scenario, int agent, Rows table, Trace trace) {
    String name = scenario.agents().get(agent).name();
    List<CsvFile.Row> rows = table.take(trace.ticks(), "the rows of " + name, name);
    double[][] positions =
        table.columns(rows, List.of("x", "y", "z").subList(0, scenario.space().dimension()));
    double[][] extras = table.columns(rows, List.of("soc", "soc_estimate", "voltage"));
    for (int tick = 0; tick < rows.size(); tick++) {
      CsvFile.Row row = rows.get(tick);
      if (Math.abs(row.number(1) - tick * scenario.horizon() / scenario.intervals()) > ROUNDING) {
        throw row.error("an agent's rows must be one step of the scenario apart");
      }
      Activity activity =
          Arrays.stream(Activity.values())
              .filter(choice -> choice.toString().equals(row.cell(2)))
              .findFirst()
              .orElseThrow(
                  () -> row.error("activity must be one of " + Arrays.toString(Activity.values())));
      trace.put(agent, tick, activity, positions[tick], extras[tick]);
    }
  }

  /** Release 0.1.0 measured neither of these, so its folders are audited now. */
  private static void addFromKnots(Scenario scenario, Trace trace, Map<Figure, Double> figures) {
    Audit audit = new Audit(scenario.airspace(), DECIMALS);
    trace.paths().forEach(audit::checkPlaces);
    for (int number = 0; number < scenario.agents().size(); number++) {
      Agent agent = scenario.agents().get(number);
      for (int tick = 1; tick < trace.ticks(); tick++) {
        if (trace.activity(number, tick - 1).isAloft()) {
          audit.checkVoltage(
              agent.name(),
              agent.battery(),
              trace.value(number, tick, Trace.VOLTAGE),
              scenario.horizon() / scenario.intervals());
        }
      }
    }
    figures.put(Figure.OUTSIDE_SPACE, audit.secondsOutside());
    figures.put(Figure.UNDER_VOLTAGE, audit.secondsUnderVoltage());
  }
}
