package ergorelay.crazyflie;

import ergorelay.validation.Internal;
import ergorelay.validation.Require;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The image of a curve in the drone's trajectory memory, little-endian: a start, segments of Bézier
 * points in millimetres, and a segment of no duration. The firmware reads until it meets that one.
 */
@Internal
public final class CompressedFormat {
  /** The size of the trajectory memory. */
  public static final int MOST_BYTES = 4096;

  /** In metres, either way from the origin. */
  static final double REACH = Short.MAX_VALUE / 1e3;

  /** The command that defines a trajectory counts its pieces in one byte, terminator and all. */
  private static final int MOST_PIECES = 254;

  private static final int START_BYTES = 8;
  private static final int HEAD_BYTES = 3;

  /** Left free for the climb that the flight scripts put before a curve. */
  private static final int CLIMB_BYTES = 30;

  private CompressedFormat() {}

  /** How many cubic pieces fit, if so many axes move in each. */
  static int room(int axes) {
    return Math.min(
        MOST_PIECES,
        (MOST_BYTES - START_BYTES - CLIMB_BYTES - HEAD_BYTES) / (HEAD_BYTES + 6 * axes));
  }

  /** Whether every control point is within reach of the origin. */
  static boolean reaches(Curve curve) {
    return curve.pieces().stream()
        .flatMap(piece -> IntStream.range(0, 3).mapToObj(piece::points))
        .flatMapToDouble(Arrays::stream)
        .allMatch(point -> Math.abs(point) <= REACH);
  }

  /** For a curve that {@link Exporter} made for this format. The yaw stays at 0. */
  public static byte[] pack(Curve curve) {
    ByteBuffer bytes = ByteBuffer.allocate(MOST_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.stream(curve.at(0)).forEach(metres -> bytes.putShort(millimetres(metres)));
    bytes.putShort((short) 0);
    for (Piece piece : curve.pieces()) {
      int head = bytes.position();
      bytes.put((byte) 0).putShort((short) Math.round(1e3 * piece.duration()));
      for (int axis = 0; axis < 3; axis++) {
        double[] points = piece.points(axis);
        // An axis that stands still takes no room. The first point is always the last piece's end.
        if (Arrays.stream(points).anyMatch(point -> millimetres(point) != millimetres(points[0]))) {
          Require.that(points.length == 4, "curve", "only cubic pieces are packed");
          bytes.put(head, (byte) (bytes.get(head) | 2 << (2 * axis)));
          Arrays.stream(points).skip(1).forEach(point -> bytes.putShort(millimetres(point)));
        }
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position() + HEAD_BYTES);
  }

  private static short millimetres(double metres) {
    return (short) Math.round(1e3 * metres);
  }
}
