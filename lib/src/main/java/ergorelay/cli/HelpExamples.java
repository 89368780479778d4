package ergorelay.cli;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * The examples at the foot of each command's help. Run in this order in an empty folder, they all
 * work, but for live and report, which need a flight.
 */
final class HelpExamples {
  static final List<String> ALL =
      List.of(
          "new search.toml",
          "fleet search.toml",
          "plan search.toml --out out/plan",
          "plan search.toml --out out/first --horizons 1 --animate",
          "simulate search.toml --out out/day --seed 3",
          "study search.toml --out out/study --seeds 2 --vary simulation.gust=0,0.05",
          "export out/plan --format crazyflie --out out/onboard",
          "export out/plan --format waypoints --out out/waypoints",
          "live out/plan --deadline 20",
          "report out/plan out/flight --out out/report",
          "battery samples --out logs",
          "battery fit logs/pulse-test.csv --out cell.toml",
          "battery fit logs/flight.csv --current 2.1 --capacity 0.25 --out drone.toml",
          "battery simulate cell.toml logs/drive.csv --out out/predicted.csv",
          "battery estimate cell.toml logs/drive.csv --soc0 0.5 --out out/charge.csv",
          "log logs/flight.csv --from 10 --to 12",
          "figures --out figures");

  private static final int FOR_A_START = 3;

  private HelpExamples() {}

  static void addTo(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName().replaceFirst("^ergorelay ?", "");
    Stream<String> own =
        name.isEmpty()
            ? ALL.stream().limit(FOR_A_START)
            : ALL.stream().filter(example -> example.startsWith(name + " "));
    command
        .getCommandSpec()
        .usageMessage()
        .width(100)
        .footerHeading("%nExamples, where ergorelay stands for java -jar ergorelay.jar:%n")
        .footer(own.map(example -> "  ergorelay " + example).toArray(String[]::new));
    command.getSubcommands().values().forEach(HelpExamples::addTo);
  }
}
