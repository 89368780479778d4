package ergorelay.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs other programs, and returns what they print. */
final class Processes {
  /** In seconds. The CPU time is that of all cores. */
  record Times(double wall, double cpu) {}

  private Processes() {}

  /** Times a command of the shell, which is given a new folder as its {@code --out}. */
  static Times timed(String command) throws IOException, InterruptedException {
    String script =
        "set -e; rm -rf out/timed; TIMEFORMAT='%R %U %S'; LC_NUMERIC=C; { time "
            + command
            + " --out out/timed >/dev/null 2>&1; } 2>&1";
    double[] seconds =
        Stream.of(output("bash", "-c", script).strip().split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Times(seconds[0], seconds[1] + seconds[2]);
  }

  /** A main class of this jar, in a new JVM with 1 GB of heap. */
  static String java(Class<?> main) throws IOException, InterruptedException {
    return output(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx1g",
        "-cp",
        System.getProperty("java.class.path"),
        main.getName());
  }

  static String output(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed");
    }
    return output;
  }
}
