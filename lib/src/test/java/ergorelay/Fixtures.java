package ergorelay;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.opencsv.CSVReaderHeaderAware;
import com.opencsv.exceptions.CsvValidationException;
import ergorelay.io.Scenarios;
import ergorelay.mission.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The scenarios, cases and independent audits that tests share. */
public final class Fixtures {
  private Fixtures() {}

  /** A file under {@code lib/src/test/resources/cases}. */
  public static Path caseFile(String name) {
    return Path.of("lib/src/test/resources/cases", name);
  }

  /** One of the ordinary sites, with some keys set as in {@code "mission.height=30"}. */
  public static Scenario site(String name, String... settings) {
    return Scenarios.read(
        caseFile("sites/" + name + ".toml"),
        Arrays.stream(settings)
            .map(setting -> setting.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
  }

  public static List<Map<String, String>> rows(Path csv)
      throws IOException, CsvValidationException {
    List<Map<String, String>> rows = new ArrayList<>();
    try (var reader = new CSVReaderHeaderAware(Files.newBufferedReader(csv))) {
      for (var row = reader.readMap(); row != null; row = reader.readMap()) {
        rows.add(row);
      }
    }
    return rows;
  }

  /** What the independent audit prints of a result folder: its faults, then a line of JSON. */
  public static String audit(Path scenario, Path folder) throws IOException {
    return run("python3", "tools/audits/check_plan.py", scenario.toString(), folder.toString());
  }

  /**
   * The figures of the independent audit of a search, which must find no fault. It needs the
   * workspace's .venv.
   */
  public static JsonNode searchAudit(Path folder) throws IOException {
    String report =
        run(
            ".venv/bin/python",
            "tools/audits/check_search.py",
            folder.resolve("scenario.toml").toString(),
            folder.toString());
    assertTrue(report.startsWith("{\"faults\": 0,"), report);
    return new ObjectMapper().readTree(report);
  }

  private static String run(String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  public static String assertNoFault(Path scenario, Path folder) throws IOException {
    String report = audit(scenario, folder);
    assertTrue(report.startsWith("{\"faults\": 0,"), report);
    return report;
  }

  public static Scenario scenario(String name) {
    return Scenarios.read("data/scenarios/" + name + ".toml");
  }
}
