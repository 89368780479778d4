package ergorelay.benchmarks;

import ergorelay.plot.Table;
import java.io.IOException;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** Whole commands through {@code bin/ergorelay}, against the jar of release 0.1.0. */
final class QuickStart {
  static final String RELEASED_JAR = "out/released/lib/target/ergorelay.jar";

  private QuickStart() {}

  static Table table() throws IOException, InterruptedException {
    Processes.output("bin/ergorelay", "--version"); // Builds what it needs.
    Table table =
        Table.of("command", "pairs", "released jar (s)", "bin/ergorelay (s)", "median ratio");
    table = row(table, 5, "plan data/scenarios/cooperative.toml");
    table = row(table, 3, "plan data/scenarios/survey.toml --horizons 60");
    return row(table, 3, "study data/scenarios/mishaps.toml --seeds 30");
  }

  /**
   * CPU time of a simulation among walls: through the script, and as a bare jar like the release's.
   */
  static Table doorTeam() throws IOException, InterruptedException {
    Processes.output("bin/ergorelay", "--version");
    String command = " simulate lib/src/test/resources/cases/sites/door-team.toml";
    List<String> launchers =
        List.of("java -jar " + RELEASED_JAR, "bin/ergorelay", "java -jar lib/target/ergorelay.jar");
    // In turns, since the machine's speed drifts.
    double[][] seconds = new double[launchers.size()][3];
    for (int run = 0; run < seconds[0].length; run++) {
      for (int i = 0; i < seconds.length; i++) {
        seconds[i][run] = Processes.timed(launchers.get(i) + command).cpu();
      }
    }
    Table table = Table.of("run as", "median CPU time (s)", "share of the released jar's");
    for (int i = 0; i < seconds.length; i++) {
      double median = StatUtils.percentile(seconds[i], 50);
      table = table.row(launchers.get(i), median, median / StatUtils.percentile(seconds[0], 50));
    }
    return table;
  }

  private static Table row(Table table, int pairs, String command)
      throws IOException, InterruptedException {
    double[] released = new double[pairs];
    double[] now = new double[pairs];
    double[] ratios = new double[pairs];
    for (int pair = 0; pair < pairs; pair++) {
      released[pair] = Processes.timed("java -jar " + RELEASED_JAR + " " + command).wall();
      now[pair] = Processes.timed("bin/ergorelay " + command).wall();
      ratios[pair] = now[pair] / released[pair];
    }
    return table.row(
        command,
        pairs,
        StatUtils.percentile(released, 50),
        StatUtils.percentile(now, 50),
        StatUtils.percentile(ratios, 50));
  }
}
