package ergorelay.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the usual commands in one JVM, which then archives their classes for {@code bin/ergorelay}.
 */
final class Training {
  private Training() {}

  /** The arguments are the folder of the shipped scenarios, and one to write to. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    for (String job : List.of("plan cooperative", "simulate mishaps", "simulate survey")) {
      List<String> words = List.of(job.split(" ", -1));
      Main.run(
          nowhere,
          nowhere,
          words.get(0),
          Path.of(arguments[0], words.get(1) + ".toml").toString(),
          "--horizons",
          "1",
          "--out",
          Path.of(arguments[1], words.get(1)).toString());
    }
    System.exit(Main.DONE);
  }
}
