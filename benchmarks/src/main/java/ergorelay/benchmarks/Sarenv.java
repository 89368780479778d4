package ergorelay.benchmarks;

import com.opencsv.CSVReaderHeaderAware;
import com.opencsv.exceptions.CsvValidationException;
import ergorelay.ergodic.Target;
import ergorelay.ergodic.Vectors;
import ergorelay.io.Scenarios;
import ergorelay.mission.Mission;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.plot.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/** The search planner on SAREnv, a public benchmark for wilderness search. */
final class Sarenv {
  private static final Path SCENARIO = Path.of("benchmarks/sarenv.toml");

  private final SortedMap<Integer, double[][]> maps;

  /** By map, what {@code index.csv} says of their Pizza planner, if the folder has that file. */
  private final Map<Integer, Map<String, String>> index = new HashMap<>();

  private Sarenv(Path folder) throws IOException {
    maps = SarenvMaps.in(folder);
    if (Files.exists(folder.resolve("index.csv"))) {
      try (CSVReaderHeaderAware reader =
          new CSVReaderHeaderAware(Files.newBufferedReader(folder.resolve("index.csv")))) {
        for (Map<String, String> row = reader.readMap(); row != null; row = reader.readMap()) {
          index.put(Integer.valueOf(row.getOrDefault("map", "0")), row);
        }
      } catch (CsvValidationException e) {
        throw new IOException(folder.resolve("index.csv") + ": " + e.getMessage(), e);
      }
    }
  }

  /** Empty, with a word of why, if the folder that {@code -Dsarenv} names holds no map. */
  static Optional<Sarenv> open() throws IOException {
    Path folder = Path.of(System.getProperty("sarenv", ""));
    Optional<Sarenv> opened =
        Files.isDirectory(folder)
            ? Optional.of(new Sarenv(folder)).filter(all -> !all.maps.isEmpty())
            : Optional.empty();
    System.out.println(
        "SAREnv is by Grøntved et al., Drones 9(9) 628, 2025. Its maps derive from OpenStreetMap, © its contributors.");
    if (opened.isEmpty()) {
      System.out.println(
          "Skipped: there is no map in "
              + folder
              + ". Set SARENV to the folder sarenv_dataset of namurproject/SAREnv.");
    }
    return opened;
  }

  /** A row for each map, and their means. */
  Table found() {
    Table table =
        Table.of(
            "map (simulated)",
            "found",
            "by half time",
            "with limits",
            "our sectors",
            "Pizza",
            "Pizza by half time",
            "their score",
            "Pizza's score");
    double[] means = new double[8];
    for (Map.Entry<Integer, double[][]> map : maps.entrySet()) {
      Scenario scenario = scenario(map.getValue(), Map.of());
      Mission mission = feasible(scenario);
      Map<String, String> pizza = index.getOrDefault(map.getKey(), Map.of());
      double[] figures = {
        mission.findings().found(),
        mission.findings().found(mission.duration() / 2),
        feasible(
                scenario(
                    map.getValue(),
                    Map.of("mission.separation", "10", "agents.max_acceleration", "3")))
            .findings()
            .found(),
        feasible(scenario.withPlanner(Planner.SECTORS)).findings().found(),
        Double.parseDouble(pizza.getOrDefault("pizza_found", "NaN")),
        Double.parseDouble(pizza.getOrDefault("pizza_found_at_half", "NaN")),
        SarenvMaps.likelihood(
            map.getValue(),
            mission.horizon(0).trajectories(),
            scenario.sensor().orElseThrow().radius()),
        Double.parseDouble(pizza.getOrDefault("published_pizza", "NaN"))
      };
      Vectors.addScaled(means, 1.0 / maps.size(), figures);
      table =
          table.row(
              Stream.concat(Stream.of(map.getKey()), Arrays.stream(figures).boxed()).toArray());
    }
    return table.row(Stream.concat(Stream.of("mean"), Arrays.stream(means).boxed()).toArray());
  }

  /**
   * Whole commands on the first map, with 1 GB of heap. The released jar has no sensor, and is
   * tuned to spread out.
   */
  Table cost() throws IOException, InterruptedException {
    Processes.output("bin/ergorelay", "--version"); // Builds what it needs.
    String now = "env ERGORELAY_JAVA_OPTIONS=-Xmx1g bin/ergorelay plan out/sarenv/scenario.toml";
    String released =
        "java -Xmx1g -jar " + QuickStart.RELEASED_JAR + " plan out/sarenv/scenario.toml";
    Scenario usual = scenario(maps.getOrDefault(maps.firstKey(), new double[0][]), Map.of());
    String corner = "[" + 1800 * Math.sqrt(10) + ", " + 1800 * Math.sqrt(10) + "]";
    Map<String, String> wide =
        Map.of("space.max", corner, "space.min", corner.replaceAll("(\\d+\\.)", "-$1"));
    Map<String, String> longer = Map.of("mission.horizon", "20000", "battery.capacity", "100");
    Map<String, String> both = new HashMap<>(wide);
    both.putAll(longer);
    Scenario tuned =
        Scenario.builder(usual.space(), usual.target())
            .stations(usual.stations())
            .agents(usual.agents())
            .aloft(usual.aloft())
            .horizon(usual.horizon())
            .landingTolerance(usual.landingTolerance())
            .frequencies(50)
            .metricWeight(5e13)
            .build();
    double base = cpuSeconds(now, usual);
    Table table =
        Table.of("map " + maps.firstKey(), "CPU (s)", "times the first")
            .row("search planner", base, 1.0);
    for (Map.Entry<String, Map<String, String>> larger :
        List.of(
            Map.entry("ten times the area", wide),
            Map.entry("ten times the path", longer),
            Map.entry("ten times both", both))) {
      double seconds =
          cpuSeconds(
              now,
              Scenarios.read(SCENARIO, larger.getValue()).toBuilder()
                  .target(usual.target())
                  .build());
      table = table.row(larger.getKey(), seconds, seconds / base);
    }
    for (int starts : new int[] {1, tuned.starts()}) {
      double seconds = cpuSeconds(released, tuned.toBuilder().starts(starts).build());
      table = table.row("released jar, solver.starts = " + starts, seconds, seconds / base);
    }
    return table;
  }

  private static double cpuSeconds(String command, Scenario scenario)
      throws IOException, InterruptedException {
    Scenarios.write(scenario, Path.of("out/sarenv/scenario.toml"));
    return Processes.timed(command).cpu();
  }

  private static Scenario scenario(double[][] map, Map<String, String> overrides) {
    return Scenarios.read(SCENARIO, overrides).toBuilder().target(Target.grid(map)).build();
  }

  private static Mission feasible(Scenario scenario) {
    Mission mission = Mission.plan(scenario);
    if (!mission.isFeasible()) {
      throw new IllegalStateException(mission.toString());
    }
    return mission;
  }
}
