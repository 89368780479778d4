package ergorelay.plot;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Packs frames as a looping GIF. They share one palette, and each holds only the pixels that
 * changed.
 */
final class Gif {
  private static final String METADATA = "javax_imageio_gif_image_1.0";

  /** Hundredths of a second for each frame, and for the last. */
  private static final int DELAY = 8;

  private static final int LAST_DELAY = 200;

  /** The palette is made from so many frames. */
  private static final int SAMPLES = 6;

  /** This entry of the palette means that a pixel is as before. */
  private static final int UNCHANGED = 255;

  private final int[] palette;
  private final Map<Integer, Byte> nearest = new HashMap<>();

  private Gif(int[] palette) {
    this.palette = palette;
  }

  static byte[] of(int frames, IntFunction<BufferedImage> frame) {
    Gif gif =
        new Gif(
            palette(
                IntStream.rangeClosed(1, SAMPLES)
                    .mapToObj(i -> frame.apply(i * (frames - 1) / SAMPLES))));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      int[] before = {};
      for (int i = 0; i < frames; i++) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("the animation was interrupted");
        }
        BufferedImage picture = frame.apply(i);
        int[] pixels = pixels(picture);
        BufferedImage changes = gif.changes(picture, pixels, before);
        writer.writeToSequence(
            new IIOImage(changes, null, metadata(writer, changes, i == 0, i == frames - 1)), null);
        before = pixels;
      }
      writer.endWriteSequence();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  /** The commonest colour from each of the fullest cells of a grid over all colours. */
  private static int[] palette(Stream<BufferedImage> samples) {
    Map<Integer, Long> counts =
        samples
            .flatMapToInt(image -> Arrays.stream(pixels(image)))
            .boxed()
            .collect(Collectors.groupingBy(rgb -> rgb, TreeMap::new, Collectors.counting()));
    Set<Integer> cells = new HashSet<>();
    return Arrays.copyOf(
        counts.entrySet().stream()
            .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
            .mapToInt(Map.Entry::getKey)
            .filter(rgb -> cells.add(rgb & 0xF8F8F8))
            .limit(UNCHANGED)
            .toArray(),
        UNCHANGED + 1);
  }

  private BufferedImage changes(BufferedImage picture, int[] pixels, int[] before) {
    BufferedImage indexed =
        new BufferedImage(
            picture.getWidth(),
            picture.getHeight(),
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(
                8, palette.length, palette, 0, false, UNCHANGED, DataBuffer.TYPE_BYTE));
    byte[] entries = ((DataBufferByte) indexed.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      entries[i] =
          i < before.length && before[i] == pixels[i]
              ? (byte) UNCHANGED
              : nearest.computeIfAbsent(pixels[i], this::entryFor);
    }
    return indexed;
  }

  private byte entryFor(int rgb) {
    ToDoubleFunction<Integer> distance =
        entry ->
            IntStream.of(0, 8, 16)
                .mapToDouble(
                    shift -> Math.pow((rgb >> shift & 255) - (palette[entry] >> shift & 255), 2))
                .sum();
    return IntStream.range(0, UNCHANGED)
        .boxed()
        .min(Comparator.comparingDouble(distance))
        .orElseThrow()
        .byteValue();
  }

  private static int[] pixels(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }

  private static IIOMetadata metadata(
      ImageWriter writer, BufferedImage image, boolean first, boolean last) throws IOException {
    IIOMetadataNode root = new IIOMetadataNode(METADATA);
    IIOMetadataNode control = new IIOMetadataNode("GraphicControlExtension");
    Map.of(
            "disposalMethod",
            "doNotDispose",
            "userInputFlag",
            "FALSE",
            "transparentColorFlag",
            "TRUE",
            "transparentColorIndex",
            Integer.toString(UNCHANGED),
            "delayTime",
            Integer.toString(last ? LAST_DELAY : DELAY))
        .forEach(control::setAttribute);
    root.appendChild(control);
    if (first) {
      IIOMetadataNode forEver = new IIOMetadataNode("ApplicationExtension");
      Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0")
          .forEach(forEver::setAttribute);
      forEver.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(forEver);
    }
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    metadata.mergeTree(METADATA, root);
    return metadata;
  }
}
