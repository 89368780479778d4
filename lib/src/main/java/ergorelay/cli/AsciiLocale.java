package ergorelay.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * With no locale set, as in cron jobs and containers, Java on Linux cannot name a file that has an
 * accent, and has garbled its arguments before they arrive. Only a new process can put that right.
 */
final class AsciiLocale {
  private static final String RESTARTED = "ERGORELAY_RESTARTED";
  private static final Path BASH = Path.of("/bin/bash");

  private AsciiLocale() {}

  static boolean isInTheWay(String... arguments) {
    return !StandardCharsets.US_ASCII
            .newEncoder()
            .canEncode(System.getProperty("user.dir") + String.join("", arguments))
        && System.getProperty("sun.jnu.encoding", "").equals("ANSI_X3.4-1968")
        && System.getenv(RESTARTED) == null
        && Files.isExecutable(BASH)
        && Files.isReadable(Path.of("/proc/self/cmdline"));
  }

  /** Runs this process's own command line again under UTF-8, and returns its exit status. */
  static int restart() throws IOException, InterruptedException {
    ProcessBuilder again =
        new ProcessBuilder(
                BASH.toString(),
                "-c",
                "mapfile -d '' words < /proc/$PPID/cmdline; exec \"${words[@]}\"")
            .inheritIO();
    again.environment().putAll(Map.of("LC_ALL", "C.UTF-8", RESTARTED, "true"));
    Process process = again.start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return process.waitFor();
  }
}
