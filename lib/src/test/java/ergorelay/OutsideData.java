package ergorelay;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's measurements and results, which are not in this repository. */
public final class OutsideData {
  /**
   * Marks the tests that need them. {@code make test-data} runs those, and {@code make test} does
   * not.
   */
  public static final String TAG = "data";

  private OutsideData() {}

  public static Path file(String name) {
    String folder = System.getProperty("ergorelay.data");
    assertTrue(folder != null, "a test that reads " + name + " needs the tag " + TAG);
    Path file = Path.of(folder, name);
    assertTrue(
        Files.exists(file), file + " is absent; docs/development.md says where it comes from");
    return file;
  }
}
