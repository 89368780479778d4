package ergorelay.io.scenario;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Set;

/**
 * How a viewer turns a JPEG picture: tag 274 of its Exif block. Cameras store the sensor's pixels
 * and this tag, which ImageIO ignores.
 *
 * @param code from 1, which is upright, to 8
 */
record ExifOrientation(int code) {
  private static final int APP1 = 0xE1;
  private static final int START_OF_SCAN = 0xDA;
  private static final int TAG = 274;

  /** Upright unless the file says otherwise. Viewers take a damaged block so too. */
  static ExifOrientation of(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file);
    try {
      int at = bytes.getChar(0) == 0xFFD8 ? 2 : file.length;
      while (at < file.length && file[at] == (byte) 0xFF && (file[at + 1] & 255) != START_OF_SCAN) {
        if ((file[at + 1] & 255) == APP1
            && new String(file, at + 4, 4, StandardCharsets.US_ASCII).equals("Exif")) {
          return new ExifOrientation(inTiff(bytes.slice(at + 10, file.length - at - 10)));
        }
        at += file[at + 1] == (byte) 0xFF ? 1 : 2 + bytes.getChar(at + 2);
      }
    } catch (IndexOutOfBoundsException cutShort) {
      return new ExifOrientation(1);
    }
    return new ExifOrientation(1);
  }

  private static int inTiff(ByteBuffer tiff) {
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    for (int entry = 0; entry < tiff.getChar(directory); entry++) {
      int at = directory + 2 + 12 * entry;
      if (tiff.getChar(at) == TAG && tiff.getChar(at + 8) <= 8) {
        return Math.max(1, tiff.getChar(at + 8));
      }
    }
    return 1;
  }

  /** Stored cells as they are shown, with the top row first. */
  double[][] upright(double[][] stored) {
    boolean transposed = code >= 5;
    boolean lastColumnFirst = Set.of(2, 3, 7, 8).contains(code);
    boolean lastRowFirst = Set.of(3, 4, 6, 7).contains(code);
    int rows = stored.length;
    int columns = stored[0].length;
    double[][] shown = transposed ? new double[columns][rows] : new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double value =
            stored[lastRowFirst ? rows - 1 - row : row][
                lastColumnFirst ? columns - 1 - column : column];
        shown[transposed ? column : row][transposed ? row : column] = value;
      }
    }
    return shown;
  }
}
