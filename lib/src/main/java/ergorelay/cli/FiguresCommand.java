package ergorelay.cli;

import ergorelay.paper.PaperFigures;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "figures",
    description = "Draws the paper's figures as SVG and PNG.",
    showDefaultValues = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FiguresCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--scenarios",
      paramLabel = "DIR",
      defaultValue = "data/scenarios",
      description = "The workspace's scenarios.")
  private String scenarios;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "figures",
      description = "Where the figures go.")
  private Path folder;

  @Override
  public void run() {
    new PaperFigures(scenarios)
        .all()
        .forEach(
            (name, figure) -> {
              figure.get().save(folder, name);
              spec.commandLine().getOut().println(folder.resolve(name) + ".svg and .png");
            });
  }
}
