package ergorelay.io;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.io.results.SimulationReader;
import ergorelay.io.text.Decimals;
import ergorelay.io.text.Json;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.simulation.Figure;
import ergorelay.simulation.Simulation;
import ergorelay.validation.Internal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Writes a simulation to a folder, and reads it back. */
public final class Simulations {
  /** The version of {@code simulation.json}, and of a study's runs. */
  @Internal public static final int FORMAT = 1;

  private Simulations() {}

  /** Throws {@link BadInputException} if the folder cannot be used. */
  public static Simulation read(String folder) {
    return read(Path.of(folder));
  }

  /** The simulation that was written, to the six decimals of its table. */
  public static Simulation read(Path folder) {
    OutputFolder.settle(folder);
    return SimulationReader.read(folder);
  }

  /** Writes {@code simulation.csv}, {@code simulation.json} and {@code scenario.toml}. */
  public static void write(Simulation simulation, Path folder) {
    Scenario scenario = simulation.scenario();
    Scenarios.write(scenario, folder.resolve("scenario.toml"));
    OutputFiles.writeCsv(
        folder.resolve("simulation.csv"),
        row -> {
          row.accept(
              Stream.of(
                      Stream.of("agent", "t", "activity"),
                      Stream.of("x", "y", "z").limit(scenario.space().dimension()),
                      Stream.of("soc", "soc_estimate", "voltage"))
                  .flatMap(cells -> cells));
          for (Agent agent : scenario.agents()) {
            for (double time : simulation.times()) {
              DoubleStream values =
                  DoubleStream.concat(
                      Arrays.stream(simulation.position(agent, time)),
                      DoubleStream.of(
                          simulation.soc(agent, time),
                          simulation.estimate(agent, time),
                          simulation.voltage(agent, time)));
              row.accept(
                  Stream.concat(
                      Stream.of(
                          agent.name(),
                          Decimals.of(time, 6),
                          simulation.activity(agent, time).toString()),
                      values.mapToObj(value -> Decimals.of(value, 6))));
            }
          }
        });
    ObjectNode root = figures(simulation.seed(), simulation::figure);
    simulation.missedCoverage().forEach(root.putArray("missed_coverage")::add);
    ArrayNode notes = root.putArray("notes");
    simulation
        .notes()
        .forEach(
            note -> Json.putFigure(notes.addObject().put("text", note.text()), "t", note.time()));
    OutputFiles.write(folder.resolve("simulation.json"), Json.text(root));
  }

  @Internal
  public static ObjectNode figures(long seed, ToDoubleFunction<Figure> value) {
    ObjectNode root = Json.object().put("format", FORMAT).put("simulated", true).put("seed", seed);
    Arrays.stream(Figure.values())
        .forEach(figure -> Json.putFigure(root, figure.toString(), value.applyAsDouble(figure)));
    return root;
  }
}
