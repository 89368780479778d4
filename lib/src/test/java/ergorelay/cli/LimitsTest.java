package ergorelay.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is past a limit is refused before it is held, as a process with a small heap shows. */
class LimitsTest {
  private static final String SCENARIO =
      "space.max = [3, 3]\ntarget.uniform = true\nstations = [{ position = [1, 1] }]\nagents = [{ station = 's1' }]\n";

  @TempDir Path folder;
  private final List<String> cases = new ArrayList<>();

  /** Runs each line of a file as a command, after the words that its refusal must have. */
  public static void main(String[] arguments) throws IOException {
    Terminal terminal = new Terminal();
    for (String line : Files.readAllLines(Path.of(arguments[0]))) {
      String[] words = line.split("\t", -1);
      terminal.refuses(words[0], (Object[]) Arrays.copyOfRange(words, 1, words.length));
    }
  }

  private void expect(String words, Object... command) {
    cases.add(
        words + Arrays.stream(command).map(word -> "\t" + word).collect(Collectors.joining()));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve(cases.size() + "-" + text.length()), text);
  }

  /** It takes no room on the disk. */
  private Path zeros(long megabytes, int... head) throws IOException {
    Path path = folder.resolve("zeros" + cases.size());
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      for (int value : head) {
        file.write(value);
      }
      file.setLength((megabytes << 20) + 1);
    }
    return path;
  }

  private void plan(String words, String scenario) throws IOException {
    expect(words, "plan", file(scenario), "--out", folder.resolve("out"));
  }

  private void target(String words, String key, Path file) throws IOException {
    plan(words, SCENARIO.replace("uniform = true", key + " = '" + file + "'"));
  }

  @Test
  void eachLimitIsRefusedWithin256Megabytes() throws IOException, InterruptedException {
    expect("limit of 1 MB", "plan", zeros(1), "--out", folder);
    expect(
        "limit of 1 MB",
        "battery",
        "simulate",
        zeros(1),
        "data/logs/drive.csv",
        "--out",
        folder.resolve("out"));
    plan("modes; the limit is 100000", SCENARIO + "ergodic.frequencies = 400");
    plan("2 to 100000 parts", SCENARIO + "mission.step = 1e-9");
    plan("the limit is 20000000", SCENARIO + "ergodic.frequencies = 300\nmission.step = 0.0015");
    plan("from 1 to 100000", SCENARIO + "mission.horizons = 2000000000");
    plan("ten million seconds", SCENARIO + "mission.horizon = 1e300");
    plan("from 1 to 1000", SCENARIO + "solver.starts = 1001");
    plan("within 10,000 km", SCENARIO.replace("[3, 3]", "[1e300, 3]"));
    plan(
        "1001 agents; the limit is 1000",
        SCENARIO.replace("{ station = 's1' }", "{ station = 's1' },".repeat(1001)));
    plan(
        "1001 stations",
        SCENARIO.replace("{ position = [1, 1] }", "{ position = [1, 1] },".repeat(1001)));
    plan(
        "1001 obstacles",
        SCENARIO + "obstacles = [" + "{ center = [2, 2], radius = 0.1 },".repeat(1001) + "]");
    plan(
        "1001 target.gaussians",
        SCENARIO.replace(
            "uniform = true",
            "gaussians = ["
                + "{ mean = [2, 2], covariance = [[1, 0], [0, 1]] },".repeat(1001)
                + "]"));
    plan(
        "1001 changes",
        SCENARIO + "changes = [" + "{ horizon = 1, target.uniform = true },".repeat(1001) + "]");
    plan("500 corners", SCENARIO + "obstacles = [{ polygon = [" + "[2, 2],".repeat(501) + "] }]");
    plan(
        "1 to 60 characters",
        SCENARIO.replace("{ station", "{ name = '" + "a".repeat(61) + "', station"));
    plan(
        "10 times as wide",
        SCENARIO.replace(
            "uniform = true", "gaussians = [{ mean = [2, 2], covariance = [[1e9, 0], [0, 1]] }]"));
    plan("at most 1e9", SCENARIO + "battery.speed_current = 1e300");
    plan("nested too deeply", "a = " + "[".repeat(100_000));
    plan("NaN", SCENARIO + "battery.capacity = nan");
    plan("Infinity", SCENARIO.replace("[1, 1]", "[1, inf]"));
    target("limit of 32 MB", "grid", zeros(32));
    target("a million cells", "samples", file("1,1\n".repeat(1_000_000)));
    target("limit of 64 MB", "image", zeros(64));
    // The header of a GIF of 65535 by 65535 pixels.
    target(
        "50 million",
        "image",
        zeros(
            1, 'G', 'I', 'F', '8', '9', 'a', 255, 255, 255, 255, 0, 0, 0, ',', 0, 0, 0, 0, 255, 255,
            255, 255, 0, 2));
    expect("limit of 2000 MB", "log", zeros(2000));
    expect("a million characters", "log", zeros(1000));
    expect("ten million rows", "log", file("t,V\n" + "0,4\n".repeat(10_002_000)));
    expect("limit of 64 MB", "log", zeros(64, 0xBC, 2, 0));
    expect(
        "a simulation holds",
        "simulate",
        file(SCENARIO),
        "--horizons",
        100_000,
        "--out",
        folder.resolve("out"));
    expect(
        "1 to 1000000 runs",
        "study",
        file(SCENARIO),
        "--seeds",
        2_000_000,
        "--out",
        folder.resolve("out"));
    String many =
        IntStream.rangeClosed(1, 101).mapToObj(Integer::toString).collect(Collectors.joining(","));
    expect(
        "the limit is 10000",
        "study",
        file(SCENARIO),
        "--vary",
        "solver.seed=" + many,
        "--vary",
        "solver.starts=" + many,
        "--out",
        folder.resolve("out"));

    Process process =
        Terminal.java("-Xmx256m", LimitsTest.class, Files.write(folder.resolve("cases"), cases))
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), printed);
  }
}
