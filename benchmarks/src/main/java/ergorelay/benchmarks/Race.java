package ergorelay.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import ergorelay.control.Motion;
import ergorelay.control.Problem;
import ergorelay.control.transcription.Coverage;
import ergorelay.ergodic.Space;
import ergorelay.ergodic.Trajectory;
import ergorelay.plot.Table;
import ergorelay.solver.IpoptSolver;
import ergorelay.solver.Optimiser;
import ergorelay.solver.Solution;
import ergorelay.solver.StructuredSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One cooperative horizon from the same starts: the structured solver against CasADi with IPOPT.
 */
public final class Race {
  private static final double WARM_UP = 10;

  private record Entry(
      String name,
      int start,
      boolean coarseFirst,
      double setUp,
      double seconds,
      int steps,
      double effort,
      boolean feasible) {}

  private Race() {}

  /** Prints the seconds that the first solve in a new JVM takes. */
  public static void main(String[] arguments) {
    Problem problem = Benchmarks.cooperative();
    List<Trajectory> start = new StructuredSolver().guesses(problem).get(0);
    System.out.println(
        Timing.once(() -> new StructuredSolver().solveFrom(problem, start)).seconds());
  }

  static void run() throws IOException, InterruptedException {
    Problem problem = Benchmarks.cooperative();
    Optimiser solver = new StructuredSolver();
    List<List<Trajectory>> starts = solver.guesses(problem);
    Timing first = Timing.of(WARM_UP, () -> solver.solveFrom(problem, starts.get(0)));
    List<Entry> ours =
        IntStream.range(0, starts.size())
            .mapToObj(
                i ->
                    entry(
                        "structured, warm",
                        i,
                        true,
                        i == 0
                            ? first
                            : Timing.of(1, () -> solver.solveFrom(problem, starts.get(i)))))
            .toList();
    Entry direct =
        entry(
            "structured, warm, all knots throughout",
            0,
            false,
            Timing.of(
                WARM_UP / 2,
                () -> solver.withCoarseFirst(false).solveFrom(problem, starts.get(0))));
    long began = System.nanoTime();
    double cold = Double.parseDouble(Processes.java(Race.class).strip());
    double process = Timing.since(began);
    Optimiser ipopt = new IpoptSolver();
    List<Entry> entries =
        new ArrayList<>(
            List.of(
                ours.get(0),
                direct,
                entry("structured, cold JVM", 0, true, new Timing(first.solution(), cold)),
                entry(
                    "structured, cold JVM, the whole process",
                    0,
                    true,
                    new Timing(first.solution(), process)),
                entry(
                    ipopt + " through JNA",
                    0,
                    true,
                    Timing.of(WARM_UP / 2, () -> ipopt.solveFrom(problem, starts.get(0))))));
    List<Entry> casadi = casadi(problem, starts, first.solution().history().get(0).knots());
    casadi.stream().filter(entry -> entry.start() == 0).forEach(entries::add);
    Table table =
        Table.of("from the first start", "set-up (s)", "solve (ms)", "steps", "effort", "feasible");
    for (Entry e : entries) {
      table = table.row(e.name(), e.setUp(), milliseconds(e), e.steps(), effort(e), e.feasible());
    }
    System.out.println(table);
    System.out.println(
        "\nAgainst CasADi's fastest formulation for each start:\n" + ratios(ours, casadi));
    System.out.println(
        "\nAgainst its fastest on all knots throughout:\n"
            + ratios(
                Stream.concat(ours.stream(), Stream.of(direct)).toList(),
                casadi.stream().filter(entry -> !entry.coarseFirst()).toList()));
  }

  private static Table ratios(List<Entry> ours, List<Entry> rivals) {
    Table table =
        Table.of("start", "ours", "ms", "effort", "theirs", "ms", "effort", "times as fast");
    for (Entry own : ours) {
      Entry best =
          rivals.stream()
              .filter(rival -> rival.start() == own.start() && rival.feasible())
              .min(Comparator.comparingDouble(Entry::seconds))
              .orElseThrow();
      table =
          table.row(
              own.start(),
              own.name(),
              milliseconds(own),
              own.feasible() ? effort(own) : "NOT feasible",
              best.name(),
              milliseconds(best),
              effort(best),
              Math.round(best.seconds() / own.seconds()));
    }
    return table;
  }

  private static String milliseconds(Entry entry) {
    return String.format(Locale.ROOT, "%.1f", 1e3 * entry.seconds());
  }

  private static String effort(Entry entry) {
    return String.format(Locale.ROOT, "%.4f", entry.effort());
  }

  /** These times include setting the problem up and checking the result. */
  private static Entry entry(String name, int start, boolean coarseFirst, Timing timing) {
    Solution solution = timing.solution();
    return new Entry(
        name,
        start,
        coarseFirst,
        Double.NaN,
        timing.seconds(),
        solution.iterations(),
        solution.effort(),
        solution.isFeasible());
  }

  private static List<Entry> casadi(Problem problem, List<List<Trajectory>> starts, int coarseKnots)
      throws IOException, InterruptedException {
    ObjectMapper mapper = new ObjectMapper();
    Path file = Path.of("benchmarks/target/problem.json");
    mapper.writeValue(file.toFile(), describe(problem, starts, coarseKnots));
    List<Entry> entries = new ArrayList<>();
    for (String line :
        Processes.output(".venv/bin/python", "benchmarks/casadi_baseline.py", file.toString())
            .lines()
            .toList()) {
      JsonNode result = mapper.readTree(line);
      List<Motion> motions =
          problem.along(
              Arrays.stream(mapper.treeToValue(result.get("paths"), double[][][].class))
                  .map(points -> new Trajectory(problem.duration(), points))
                  .toList());
      entries.add(
          new Entry(
              "CasADi, " + result.get("name").asText(),
              result.get("start").asInt(),
              result.get("coarse_first").asBoolean(),
              result.get("set_up").asDouble(),
              result.get("seconds").asDouble(),
              result.get("iterations").asInt(),
              problem.effort(motions),
              problem.faults(motions).isEmpty()));
    }
    return entries;
  }

  /** The problem for the Python side, with the margins that our own transcription keeps. */
  private static Map<String, Object> describe(
      Problem problem, List<List<Trajectory>> starts, int coarseKnots) {
    double margin = 2 * Coverage.TOLERANCE;
    Space space = problem.space();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("min", new double[] {space.min(0), space.min(1)});
    json.put("max", new double[] {space.max(0), space.max(1)});
    json.put("frequencies", problem.metric().basis().frequencies());
    json.put("weights", problem.metric().weights());
    json.put("duration", problem.duration());
    json.put("separation", problem.separation() * (1 + margin));
    json.put("landing_tolerance", problem.landingTolerance() * (1 - 20 * margin));
    json.put("coarse_knots", coarseKnots);
    json.put(
        "flights",
        problem.flights().stream()
            .map(
                f ->
                    Map.of(
                        "start",
                        f.start(),
                        "landing",
                        f.landing().orElseThrow(),
                        "max_speed",
                        f.vehicle().maxSpeed() * (1 - margin)))
            .toList());
    json.put(
        "bounds",
        problem.transcribe(problem.along(starts.get(0))).coverages().stream()
            .map(
                c ->
                    Map.of(
                        "agents",
                        IntStream.range(0, c.shares().length)
                            .filter(agent -> c.shares()[agent] > 0)
                            .toArray(),
                        "gamma",
                        c.gamma(),
                        "target",
                        c.fixedTarget()))
            .toList());
    json.put("knots", problem.intervals() + 1);
    json.put(
        "guesses",
        starts.stream()
            .map(
                start ->
                    start.stream()
                        .map(path -> List.of(path.coordinates(0), path.coordinates(1)))
                        .toList())
            .toList());
    return json;
  }
}
