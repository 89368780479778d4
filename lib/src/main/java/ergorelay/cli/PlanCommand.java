package ergorelay.cli;

import ergorelay.io.OutputFiles;
import ergorelay.io.Results;
import ergorelay.io.Scenarios;
import ergorelay.mission.Mission;
import ergorelay.mission.Outcome;
import ergorelay.mission.Planner;
import ergorelay.mission.Scenario;
import ergorelay.mission.advice.Warnings;
import ergorelay.plot.Plots;
import ergorelay.plot.Table;
import ergorelay.search.Findings;
import ergorelay.solver.IpoptSolver;
import ergorelay.solver.Parallel;
import ergorelay.solver.Progress;
import ergorelay.validation.InvalidValueException;
import ergorelay.validation.Require;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "plan", description = "Plans a scenario's mission, and writes it to a folder.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class PlanCommand implements Callable<Integer> {
  private static final double SECONDS_BETWEEN_REPORTS = 3;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file (TOML).")
  private Path file;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where results go.")
  private Path folder;

  @Option(names = "--solver", paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable Planner planner;

  @Option(names = "--horizons", paramLabel = "N", description = "How many horizons to plan.")
  private @Nullable Integer horizons;

  @Option(
      names = "--height",
      paramLabel = "M",
      description = "Sets mission.height, so that take-off and landing are planned.")
  private @Nullable Double height;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the solver's first guesses, and hidden objects.")
  private @Nullable Long seed;

  @Option(
      names = "--ipopt",
      paramLabel = "PATH",
      description = "The IPOPT library or its folder, if it is not found by itself.")
  private @Nullable Path ipopt;

  @Option(names = "--animate", description = "Also writes mission.gif.")
  private boolean animate;

  @Option(
      names = "--baselines",
      description = "With a sensor: also plans each baseline, and compares what they find.")
  private boolean baselines;

  @Mixin private SearchFlags search;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    // Fonts and chart classes take as long to load as the scenario, so another core loads them.
    CompletableFuture<?> loading = CompletableFuture.supplyAsync(PlanCommand::drawTrialChart);
    Scenario scenario = scenario();
    Inputs.requireApart(folder.resolve("scenario.toml"), Stream.of(file));
    if (ipopt != null) {
      System.setProperty(IpoptSolver.LIBRARY_PROPERTY, ipopt.toString());
    }
    if (scenario.planner() == Planner.IPOPT) {
      err.println("using " + new IpoptSolver());
    }
    search.check(scenario);
    Require.that(
        !baselines || scenario.sensor().isPresent(),
        "baselines",
        "%s: --baselines needs a sensor.radius",
        file);
    OutputFiles.makeFolder(folder);
    List<String> early = Warnings.before(scenario);
    early.forEach(err::println);
    err.println("planning " + scenario);
    Mission mission =
        Inputs.blaming(
            file,
            () ->
                Mission.plan(
                    scenario,
                    horizon -> {
                      err.println(horizon);
                      horizon.faults().forEach(fault -> err.println("  warning: " + fault));
                    },
                    Progress.every(SECONDS_BETWEEN_REPORTS, step -> err.println("  " + step))));
    if (mission.outcome() == Outcome.NO_PLAN || mission.outcome() == Outcome.CANNOT_FLY) {
      err.println("horizon " + mission.horizons().size() + " has no plan; trying changes");
    }
    List<String> advice = mission.advice();
    List<Findings> findings = findings(mission, err);
    loading.join();
    Results.write(mission, folder, stage -> drawCharts(mission, findings, stage));
    spec.commandLine().getOut().println(Table.of(mission));
    if (!findings.isEmpty()) {
      spec.commandLine()
          .getOut()
          .println(
              "\n" + Table.of(findings.get(0), findings.stream().skip(1).toArray(Findings[]::new)));
    }
    if (!mission.faults().isEmpty()) {
      err.println(
          "warning: the feedback law enforces no constraint, and this plan breaks some; do not fly it");
    }
    double deviation =
        mission.sorties().stream()
            .mapToDouble(sortie -> sortie.motion().deviation())
            .max()
            .orElse(0);
    if (deviation > 0) {
      err.printf(
          Locale.ROOT,
          "note: the space, obstacles and separation are checked along straight legs between knots; the dynamics curve up to %.2g m away from those%n",
          deviation);
    }
    mission.warnings().stream().skip(early.size()).forEach(err::println);
    if (mission.outcome() != Outcome.COMPLETE) {
      err.println("error: " + file + ": " + mission.reason());
      advice.forEach(change -> err.println("advice: " + change));
      err.println(mission.horizons().size() + " horizons are kept in " + folder);
    }
    return switch (mission.outcome()) {
      case COMPLETE -> Main.DONE;
      case CANNOT_FLY -> Main.CANNOT_FLY;
      case NO_PLAN -> Main.NO_PLAN;
      case INTERRUPTED -> Main.FAILED;
    };
  }

  private Scenario scenario() {
    Scenario.Builder builder = Scenarios.read(file).toBuilder();
    Optional.ofNullable(planner).ifPresent(builder::planner);
    Optional.ofNullable(horizons).ifPresent(builder::horizons);
    Optional.ofNullable(height).ifPresent(builder::height);
    Optional.ofNullable(seed).ifPresent(builder::seed);
    return builder.build();
  }

  private static String drawTrialChart() {
    return Plots.curves("", "", "").with("", 0, 1, x -> x).chart().svg();
  }

  /** The mission's own, and then the baselines'. None if it has no sensor. */
  private List<Findings> findings(Mission mission, PrintWriter err) {
    Scenario scenario = mission.scenario();
    if (scenario.sensor().isEmpty() || mission.horizons().isEmpty()) {
      return List.of();
    }
    List<Findings> all = new ArrayList<>(List.of(mission.findings()));
    for (Planner rival : Planner.values()) {
      if (baselines
          && rival != scenario.planner()
          && (rival.pattern().isPresent() || rival == Planner.FEEDBACK)) {
        try {
          Mission other = Mission.plan(scenario.withPlanner(rival));
          err.println(rival + ", " + other);
          if (!other.horizons().isEmpty()) {
            all.add(other.findings());
          }
        } catch (InvalidValueException e) {
          err.println(rival + " is left out: " + e.reason());
        }
      }
    }
    return all;
  }

  private void drawCharts(Mission mission, List<Findings> findings, Path stage) {
    List<Runnable> drawings = new ArrayList<>();
    if (!findings.isEmpty()) {
      drawings.add(() -> search.write(findings, mission.scenario().seed(), stage));
    }
    if (!mission.horizons().isEmpty()) {
      drawings.add(() -> Plots.horizons(mission).save(stage, "horizons"));
      drawings.add(() -> Plots.timeline(mission).save(stage, "timeline"));
      if (mission.scenario().tracksVoltage()) {
        drawings.add(() -> Plots.voltage(mission).save(stage, "voltage"));
      }
      if (animate) {
        drawings.add(() -> Plots.animation(mission).save(stage.resolve("mission.gif")));
      }
    }
    drawings.add(() -> Plots.charge(mission).save(stage, "charge"));
    Parallel.map(
        drawings,
        drawing -> {
          drawing.run();
          return true;
        });
  }
}
