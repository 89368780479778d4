package ergorelay.io.results;

import ergorelay.io.BadInputException;
import ergorelay.io.OutputFiles;
import ergorelay.io.Scenarios;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.Numerals;
import ergorelay.io.text.TextFiles;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.opencsv.CSVReader;
import com.opencsv.CSVReaderBuilder;
import com.opencsv.RFC4180ParserBuilder;
import com.opencsv.exceptions.CsvValidationException;
import ergorelay.control.Dynamics;
import ergorelay.ergodic.Trajectory;
import ergorelay.mission.Agent;
import ergorelay.mission.Mission;
import ergorelay.mission.Outcome;
import ergorelay.mission.Restoration;
import ergorelay.mission.Scenario;
import ergorelay.solver.Status;
import ergorelay.validation.Require;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** Turns a result folder back into a mission. */
public final class ResultReader {
  private static final int MOST_SUMMARY_MEGABYTES = 128;

  /** Seconds by which a row's time may be off its knot. */
  private static final double ROUNDING = 1e-3;

  private final Path summary;
  private final Scenario scenario;
  private final Rows paths;
  private final Optional<Rows> states;

  private ResultReader(Path summary, Scenario scenario, Rows paths, Optional<Rows> states) {
    this.summary = summary;
    this.scenario = scenario;
    this.paths = paths;
    this.states = states;
  }

  public static Mission read(Path folder) {
    Path summary = folder.resolve("summary.json");
    JsonNode root = summary(summary);
    Scenario scenario = Scenarios.read(folder.resolve("scenario.toml"));
    boolean plain =
        StreamSupport.stream(root.path("horizons").spliterator(), false)
            .flatMap(horizon -> horizon.path("sorties").findValuesAsText("agent").stream())
            .allMatch(
                name ->
                    BadInputException.blaming(summary, () -> scenario.agent(name))
                        .vehicle()
                        .isPlain());
    try (Rows paths = new Rows(folder.resolve("trajectories.csv"));
        Rows states = plain ? null : new Rows(folder.resolve("states.csv"))) {
      ResultReader reader = new ResultReader(summary, scenario, paths, Optional.ofNullable(states));
      return BadInputException.blaming(summary, () -> reader.mission(root));
    }
  }

  public static boolean isComplete(Path folder) {
    try {
      return summary(folder.resolve("summary.json"))
          .path("outcome")
          .asText()
          .equals(Outcome.COMPLETE.toString());
    } catch (BadInputException noResult) {
      return false;
    }
  }

  private static JsonNode summary(Path file) {
    JsonNode root;
    try {
      root = new ObjectMapper().readTree(TextFiles.bytes(file, MOST_SUMMARY_MEGABYTES));
    } catch (IOException e) {
      throw new BadInputException(file, "this is not valid JSON");
    }
    if (root.path("format").asInt() != Summary.FORMAT) {
      throw new BadInputException(file, "this release reads results of format " + Summary.FORMAT);
    }
    return root;
  }

  private Mission mission(JsonNode root) {
    Restoration restoration = new Restoration(scenario);
    int index = 0;
    for (JsonNode horizon : root.path("horizons")) {
      List<Restoration.Stored> sorties = new ArrayList<>();
      for (JsonNode sortie : horizon.path("sorties")) {
        sorties.add(sortie(index, sortie));
      }
      restoration.add(named(Status.values(), horizon, "status"), sorties);
      index++;
    }
    paths.requireEnd();
    return restoration.finish(
        named(Outcome.values(), root, "outcome"), root.path("reason").asText());
  }

  private Restoration.Stored sortie(int horizon, JsonNode node) {
    Agent agent = scenario.agent(node.path("agent").asText());
    int knots = node.path("knots").asInt();
    Require.that(
        knots >= 3 && knots <= Math.max(1000, scenario.intervals() + 1) * 100,
        "knots",
        "horizon %d has a sortie of %d knots",
        horizon,
        knots);
    int dimension = scenario.space().dimension();
    List<CsvFile.Row> rows = paths.sortie(horizon, agent, knots);
    double start = rows.get(0).number(2);
    double duration = rows.get(knots - 1).number(2) - start;
    for (int knot = 0; knot < knots; knot++) {
      if (!(duration > 0
          && Math.abs(rows.get(knot).number(2) - start - duration * knot / (knots - 1))
              < ROUNDING)) {
        throw rows.get(knot).error("a sortie's rows must be evenly spaced in time");
      }
    }
    double[][] points = paths.columns(rows, List.of("x", "y", "z").subList(0, dimension));
    List<CsvFile.Row> full =
        states.map(table -> table.sortie(horizon, agent, knots)).orElse(List.of());
    Map<String, Double> weights = new LinkedHashMap<>();
    node.path("weights")
        .properties()
        .forEach(entry -> weights.put(entry.getKey(), entry.getValue().asDouble()));
    Dynamics dynamics = agent.vehicle().dynamics(dimension);
    BiFunction<String, Integer, double[][]> block =
        (letter, count) ->
            agent.vehicle().isPlain()
                ? new double[0][]
                : states
                    .orElseThrow()
                    .columns(
                        full, IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList());
    return new Restoration.Stored(
        agent,
        scenario.station(node.path("to").asText()),
        new Trajectory(duration, points),
        block.apply("q", dynamics.states()),
        block.apply("u", dynamics.controls()),
        weights);
  }

  private <E> E named(E[] choices, JsonNode node, String key) {
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equals(node.path(key).asText()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    summary, key + " must be one of " + Arrays.toString(choices)));
  }

  /** A table as this library writes it, read a sortie at a time. */
  private static final class Rows implements AutoCloseable {
    private final Path file;
    private final CSVReader reader;
    private final List<String> header;

    Rows(Path file) {
      this.file = file;
      Charset charset = TextFiles.charset(TextFiles.head(file, 4));
      try {
        reader =
            new CSVReaderBuilder(new InputStreamReader(Files.newInputStream(file), charset))
                .withCSVParser(new RFC4180ParserBuilder().build())
                .withMultilineLimit(1)
                .build();
      } catch (IOException e) {
        throw new BadInputException(file, OutputFiles.causeOf(e));
      }
      header = next().map(CsvFile.Row::cells).orElse(List.of());
    }

    List<CsvFile.Row> sortie(int horizon, Agent agent, int knots) {
      List<CsvFile.Row> rows = new ArrayList<>();
      while (rows.size() < knots) {
        CsvFile.Row row =
            next()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            file,
                            "the file ends within horizon " + horizon + "; it may be cut off"));
        if (!row.cell(0).equals(Integer.toString(horizon))
            || !row.cell(1).equals(OutputFiles.asText(agent.name()))) {
          throw row.error(
              "summary.json has "
                  + agent.name()
                  + " of horizon "
                  + horizon
                  + " here; the file may be edited");
        }
        rows.add(row);
      }
      return rows;
    }

    double[][] columns(List<CsvFile.Row> rows, List<String> names) {
      if (!header.containsAll(names)) {
        throw new BadInputException(file, 1, "the header must have " + String.join(",", names));
      }
      return rows.stream()
          .map(
              row -> names.stream().mapToDouble(name -> row.number(header.indexOf(name))).toArray())
          .toArray(double[][]::new);
    }

    void requireEnd() {
      next()
          .ifPresent(
              row -> {
                throw row.error("summary.json has no sortie for this row");
              });
    }

    private Optional<CsvFile.Row> next() {
      try {
        return Optional.ofNullable(reader.readNext())
            .map(
                cells ->
                    new CsvFile.Row(
                        file, (int) reader.getLinesRead(), List.of(cells), false, Numerals.EITHER));
      } catch (IOException | CsvValidationException e) {
        throw new BadInputException(file, (int) reader.getLinesRead(), "this is not valid CSV");
      }
    }

    @Override
    public void close() {
      try {
        reader.close();
      } catch (IOException e) {
        throw new BadInputException(file, OutputFiles.causeOf(e));
      }
    }
  }
}
