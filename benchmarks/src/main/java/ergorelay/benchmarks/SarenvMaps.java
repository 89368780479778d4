package ergorelay.benchmarks;

import ergorelay.ergodic.Trajectory;
import ergorelay.io.Targets;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Reads SAREnv's maps, as cells of 30 m about the centre with the northern row first. */
final class SarenvMaps {
  static final double CELL = 30;

  /** Cells along each side of its size "medium", a circle of 1.8 km. */
  private static final int CELLS = 120;

  private static final Pattern HEADER =
      Pattern.compile("'descr': '<f([48])', 'fortran_order': False, 'shape': \\((\\d+), (\\d+)\\)");

  private SarenvMaps() {}

  /**
   * By number: each {@code N/heatmap.npy}, as in their repository, and each {@code mapN.csv} that
   * was cut from one.
   */
  static SortedMap<Integer, double[][]> in(Path folder) throws IOException {
    SortedMap<Integer, double[][]> maps = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.matches("map\\d{1,6}\\.csv")) {
          maps.put(Integer.valueOf(name.replaceAll("\\D", "")), Targets.grid(file).rows());
        } else if (name.matches("\\d{1,6}") && Files.exists(file.resolve("heatmap.npy"))) {
          maps.put(Integer.valueOf(name), cut(file.resolve("heatmap.npy")));
        }
      }
    }
    return maps;
  }

  /** The middle of a NumPy array that has the southern row first. */
  static double[][] cut(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int start = bytes.limit() < 10 ? 0 : Math.min(bytes.limit(), 10 + bytes.getChar(8));
    Matcher header =
        HEADER.matcher(new String(bytes.array(), 0, start, StandardCharsets.ISO_8859_1));
    if (!header.find()) {
      throw new IOException(file + ": this is not a NumPy array of floats in two dimensions");
    }
    int width = Integer.parseInt(header.group(1));
    int rows = Integer.parseInt(header.group(2));
    int columns = Integer.parseInt(header.group(3));
    if (Math.min(rows, columns) < CELLS || start + (long) width * rows * columns > bytes.limit()) {
      throw new IOException(file + ": the map is cut off, or smaller than " + CELLS + " cells");
    }
    double[][] map = new double[CELLS][CELLS];
    for (int row = 0; row < CELLS; row++) {
      for (int column = 0; column < CELLS; column++) {
        int at =
            start
                + width
                    * (((rows + 1 - CELLS) / 2 + row) * columns
                        + (columns + 1 - CELLS) / 2
                        + column);
        if (Math.hypot(centre(row), centre(column)) <= CELL * CELLS / 2) {
          map[CELLS - 1 - row][column] = width == 8 ? bytes.getDouble(at) : bytes.getFloat(at);
        }
      }
    }
    return map;
  }

  /** In metres from the middle. */
  private static double centre(int cell) {
    return CELL * (cell + 0.5 - CELLS / 2.0);
  }

  /**
   * Their score: each path is sampled every 15 m, and each cell counts once whose centre a sample
   * has within the radius.
   */
  static double likelihood(double[][] map, List<Trajectory> paths, double radius) {
    Set<List<Integer>> seen = new HashSet<>();
    int reach = (int) Math.ceil(radius / CELL) + 1;
    for (Trajectory path : paths) {
      LengthIndexedLine line =
          new LengthIndexedLine(
              new GeometryFactory()
                  .createLineString(
                      IntStream.range(0, path.knots())
                          .mapToObj(
                              knot -> new Coordinate(path.point(knot)[0], path.point(knot)[1]))
                          .toArray(Coordinate[]::new)));
      int steps = (int) Math.ceil(path.length() / (CELL / 2));
      for (int step = 0; step <= steps; step++) {
        Coordinate sample = line.extractPoint(path.length() * step / steps);
        int nearRow = (int) (sample.y / CELL + CELLS / 2.0);
        int nearColumn = (int) (sample.x / CELL + CELLS / 2.0);
        for (int row = Math.max(0, nearRow - reach);
            row <= Math.min(CELLS - 1, nearRow + reach);
            row++) {
          for (int column = Math.max(0, nearColumn - reach);
              column <= Math.min(CELLS - 1, nearColumn + reach);
              column++) {
            if (Math.hypot(centre(column) - sample.x, centre(row) - sample.y) <= radius) {
              seen.add(List.of(CELLS - 1 - row, column));
            }
          }
        }
      }
    }
    return seen.stream().mapToDouble(cell -> map[cell.get(0)][cell.get(1)]).sum();
  }
}
