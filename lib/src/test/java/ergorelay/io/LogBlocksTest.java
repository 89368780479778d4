package ergorelay.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.battery.Log;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogBlocksTest {
  private static final int WRAP = 1 << 24;

  @TempDir Path folder;

  /**
   * A block as cfclient writes it, in which each variable is its number plus the seconds since
   * {@code zero}.
   */
  private void block(String name, String variables, int zero, int from, int to, int period) {
    StringBuilder text = new StringBuilder("Timestamp," + variables + "\n");
    for (int ms = from; ms <= to; ms += period) {
      text.append((zero + ms) % WRAP);
      for (int i = 1; i <= variables.split(",", -1).length; i++) {
        text.append(',').append(i + ms / 1e3);
      }
      text.append('\n');
    }
    OutputFiles.write(folder.resolve(name + "-20260101T10-00-00.csv"), text.toString());
  }

  private Log read() {
    return Logs.read(folder, new LogOptions());
  }

  @ParameterizedTest
  @ValueSource(ints = {5000, WRAP - 4000, WRAP - 20})
  void blocksAreMergedByTimeAcrossTheWrap(int zero) {
    block("Position", "stateEstimate.x,stateEstimate.y,stateEstimate.z", zero, 0, 9000, 20);
    block("Battery", "pm.vbat", zero, 37, 8037, 500);
    block("Attitude", "stabilizer.roll", zero, 0, 9000, 100);
    Log log = read();
    assertEquals(400, log.rows());
    assertArrayEquals(Arrays.stream(log.time()).map(t -> 1.04 + t).toArray(), log.voltage(), 1e-6);
    assertArrayEquals(
        Arrays.stream(log.time()).map(t -> 3.04 + t).toArray(), log.values(Log.Signal.Z), 1e-6);
    assertTrue(log.toString().contains("Attitude-20260101T10-00-00.csv has no voltage"));
  }

  @Test
  void aRestartedBlockGoesOnButRivalsAreRefused() {
    block("a", "pm.vbat", 0, 0, 1000, 100);
    block("b", "pm.vbat", 0, 2000, 3000, 100);
    assertEquals(3, read().duration(), 1e-9);
    block("c", "pm.vbat", 0, 2550, 2950, 100);
    assertTrue(
        assertThrows(BadInputException.class, this::read)
            .getMessage()
            .contains("both give the voltage"));
  }

  @Test
  void blocksOfDifferentFlightsAndEmptyFoldersAreRefused() {
    assertTrue(
        assertThrows(BadInputException.class, this::read).getMessage().contains("no CSV file"));
    block("a", "pm.vbat", 0, 0, 1000, 100);
    block("b", "stateEstimate.z", 0, 2000, 3000, 100);
    assertTrue(
        assertThrows(BadInputException.class, this::read)
            .getMessage()
            .contains("share no stretch of time"));
  }
}
