package ergorelay.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ergorelay.ergodic.Trajectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarenvMapsTest {
  @Test
  void aHeatmapIsCutAboutItsCentreWithNorthFirst(@TempDir Path folder) throws IOException {
    byte[] header =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (139, 140), }\n"
            .getBytes(StandardCharsets.US_ASCII);
    ByteBuffer file =
        ByteBuffer.allocate(10 + header.length + 8 * 139 * 140).order(ByteOrder.LITTLE_ENDIAN);
    file.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putChar((char) header.length)
        .put(header);
    IntStream.range(0, 139 * 140).forEach(cell -> file.putDouble(cell));
    Files.write(Files.createDirectory(folder.resolve("7")).resolve("heatmap.npy"), file.array());
    double[][] map = SarenvMaps.in(folder).get(7);
    assertEquals(129 * 140 + 70, map[0][60]);
    assertEquals(0, map[0][0]);
  }

  @Test
  void theirScoreCountsThreeRowsAlongCellCentres() {
    double[][] ones = new double[120][120];
    Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
    Trajectory lane = new Trajectory(1, new double[] {-1800, 15}, new double[] {1800, 15});
    assertEquals(3 * 120, SarenvMaps.likelihood(ones, List.of(lane, lane), 33.137));
  }
}
