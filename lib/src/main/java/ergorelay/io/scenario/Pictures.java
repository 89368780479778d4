package ergorelay.io.scenario;

import ergorelay.io.BadInputException;
import ergorelay.io.text.TextFiles;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Turns an image file into a grid of values from 0 to 1. */
public final class Pictures {
  private static final int MOST_MEGABYTES = 64;
  private static final long MOST_PIXELS = 50_000_000;

  /** Larger pictures are averaged down to so many cells a side, far finer than any basis sees. */
  private static final int MOST_CELLS = 512;

  private Pictures() {}

  /** Each cell's darkness, or its lightness, times its opacity. The top row comes first. */
  public static double[][] cells(Path file, boolean lightness) {
    byte[] content = TextFiles.bytes(file, MOST_MEGABYTES);
    BufferedImage image = decode(file, content);
    double[][] sums =
        new double[Math.min(image.getHeight(), MOST_CELLS)][Math.min(image.getWidth(), MOST_CELLS)];
    int[][] counts = new int[sums.length][sums[0].length];
    for (int y = 0; y < image.getHeight(); y++) {
      int row = (int) ((y + 0.5) * sums.length / image.getHeight());
      for (int x = 0; x < image.getWidth(); x++) {
        int column = (int) ((x + 0.5) * sums[row].length / image.getWidth());
        int argb = image.getRGB(x, y);
        double light = light(image, x, y, argb);
        sums[row][column] += (lightness ? light : 1 - light) * (argb >>> 24) / 255;
        counts[row][column]++;
      }
    }
    for (int row = 0; row < sums.length; row++) {
      for (int column = 0; column < sums[row].length; column++) {
        sums[row][column] /= counts[row][column];
      }
    }
    if (Arrays.stream(sums).flatMapToDouble(Arrays::stream).allMatch(value -> value == 0)) {
      throw new BadInputException(
          file,
          "nothing in the image is "
              + (lightness ? "light" : "dark")
              + ", so there is nothing to search");
    }
    return ExifOrientation.of(content).upright(sums);
  }

  private static double light(BufferedImage image, int x, int y, int argb) {
    // Java takes grey samples as linear, and would lighten them on the way to RGB.
    if (image.getColorModel().getColorSpace().getType() == ColorSpace.TYPE_GRAY) {
      return image.getRaster().getSampleDouble(x, y, 0)
          / (Math.pow(2, image.getSampleModel().getSampleSize(0)) - 1);
    }
    return (299 * (argb >> 16 & 255) + 587 * (argb >> 8 & 255) + 114 * (argb & 255)) / 255_000.0;
  }

  private static BufferedImage decode(Path file, byte[] content) {
    try (ImageInputStream bytes =
        new MemoryCacheImageInputStream(new ByteArrayInputStream(content))) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(bytes);
      if (!readers.hasNext()) {
        throw new BadInputException(file, "this is not a PNG, JPEG, GIF or BMP image");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(bytes);
        if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
          throw new BadInputException(
              file,
              "the image is "
                  + reader.getWidth(0)
                  + " by "
                  + reader.getHeight(0)
                  + " pixels; the limit is 50 million in all");
        }
        return reader.read(0);
      } finally {
        reader.dispose();
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The decoders meet a damaged file with any kind of exception.
      throw new BadInputException(
          file, "the image is damaged or of an unusual kind (" + e.getMessage() + ")");
    }
  }
}
