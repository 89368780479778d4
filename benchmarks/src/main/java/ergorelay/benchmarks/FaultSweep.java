package ergorelay.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs the flight scripts' sweep of faults on three shipped scenarios. */
final class FaultSweep {
  private FaultSweep() {}

  static void run() throws IOException, InterruptedException {
    sweep("crazyflie");
    sweep("pillar", "--sample", "12");
    sweep("warehouse", "--sample", "12");
  }

  private static void sweep(String name, String... options)
      throws IOException, InterruptedException {
    String plan = "out/faults/" + name + "/plan";
    String onboard = "out/faults/" + name + "/onboard";
    String scenario = "data/scenarios/" + name + ".toml";
    Processes.output("bin/ergorelay", "plan", scenario, "--horizons", "2", "--out", plan);
    Processes.output("bin/ergorelay", "export", plan, "--format", "crazyflie", "--out", onboard);
    List<String> command =
        new ArrayList<>(
            List.of(".venv/bin/python", "hardware-scripts/drones.py", "sweep", plan, onboard));
    command.addAll(List.of(options));
    System.out.println(name);
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("the sweep of " + name + " found harm");
    }
  }
}
