package ergorelay.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ergorelay.ergodic.SampleTarget;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetsTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("target.csv"), text);
  }

  private static String refusal(Runnable read) {
    return assertThrows(BadInputException.class, read::run).getMessage();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1.5,2\n3,0,1e1\n",
        "\uFEFF0;1,5;2\r\n\r\n3;0;10\r\n",
        "0\t1.5\t2\n3\t0\t10",
        "# saved by numpy\n0.0  1.5 2\n 3 0 10 \n",
        "0,\"1,5\",2,\n3,0,10,\n,,,\n",
        ",0,1,2\n0,0,1.5,2\n1,3,0,10\n"
      })
  void aGridReadsAsPeopleSaveIt(String text) throws IOException {
    assertArrayEquals(new double[][] {{0, 1.5, 2}, {3, 0, 10}}, Targets.grid(file(text)).rows());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2/3|:2: this row has 1 cells",
        "1,2//3,nan|:3: column 2 must be a number",
        "1,-2|:1: column 2 must be 0 or more",
        "0,0|0 everywhere",
        "0,1,2/4,5,6|:1: this row may be column numbers",
        "/|no rows",
        "1,2/\"3,4|:2: "
      })
  void aBadGridIsRefusedByLine(String text, String cause) throws IOException {
    Path file = file(text.replace('/', '\n'));
    String message = refusal(() -> Targets.grid(file));
    assertTrue(message.startsWith(file.toString()) && message.contains(cause), message);
  }

  @Test
  void samplesAreFoundByTheirHeader() throws IOException {
    SampleTarget named =
        Targets.samples(file("Seen by;Y (m);Weight;X (m)\nAnn;2;1;0,5\nBo;4;3;1\n"));
    assertArrayEquals(new double[][] {{0.5, 2}, {1, 4}}, named.points());
    assertArrayEquals(new double[] {1, 3}, named.weights());
    assertArrayEquals(named.points(), Targets.samples(file("0.5,2\n1,4")).points());
    Path other = file("lat,lon\n1,2");
    assertTrue(
        refusal(() -> Targets.samples(other))
            .contains(":1: a header must name the columns x and y"));
  }

  @ParameterizedTest
  @CsvSource({"png, 1", "png, 2", "png, 10", "png, 11", "bmp, 1"})
  void darkIsImportantInEveryKindOfImage(String format, int type) throws IOException {
    BufferedImage image = new BufferedImage(2, 2, type);
    int full = (1 << image.getSampleModel().getSampleSize(0)) - 1;
    double[][] darkness = {{1, 0}, {0.8, 0}};
    for (int i = 0; i < 4; i++) {
      int level = (int) Math.round(full * (1 - darkness[i / 2][i % 2]));
      image.getRaster().setPixel(i % 2, i / 2, new int[] {level, level, level, full});
    }
    Path file = folder.resolve("map." + format);
    assertTrue(ImageIO.write(image, format, file.toFile()));
    for (int row = 0; row < 2; row++) {
      assertArrayEquals(darkness[row], Targets.image(file).rows()[row], 1e-9);
      assertEquals(1 - darkness[row][0], Targets.invertedImage(file).rows()[row][0], 1e-9);
    }
  }

  @Test
  void aLargeImageIsAveragedAndWhatIsTransparentCountsForNothing() throws IOException {
    BufferedImage image = new BufferedImage(1024, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(3, 0, 0xFF000000);
    Path file = folder.resolve("map.png");
    ImageIO.write(image, "png", file.toFile());
    double[] expected = new double[512];
    expected[1] = 0.5;
    assertArrayEquals(expected, Targets.image(file).rows()[0]);
  }

  @Test
  void aBrokenImageIsRefused() throws IOException {
    Path text = file("not a picture");
    assertTrue(refusal(() -> Targets.image(text)).contains("not a PNG"));
    Path cut =
        Files.write(
            folder.resolve("cut.png"),
            Arrays.copyOf(Files.readAllBytes(Path.of("data/maps/park.png")), 200));
    assertTrue(refusal(() -> Targets.image(cut)).contains("damaged"));
  }
}
