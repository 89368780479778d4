package ergorelay.cli;

import ergorelay.validation.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "new",
    description = "Writes a small scenario with a comment on each key, to start from.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NewCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "A file that does not exist yet, such as search.toml.")
  private Path file;

  @Override
  public void run() {
    Require.that(
        !Files.exists(file), "file", "%s: there is such a file already; choose another name", file);
    Examples.copy("starter", file);
    spec.commandLine().getOut().println(file);
  }
}
