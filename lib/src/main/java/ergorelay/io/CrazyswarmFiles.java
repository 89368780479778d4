package ergorelay.io;

import ergorelay.crazyflie.Curve;
import ergorelay.crazyflie.Piece;
import ergorelay.io.text.CsvFile;
import ergorelay.io.text.NumberTable;
import ergorelay.io.text.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Crazyswarm's trajectory CSV: a row for each piece, with its duration and then eight rising powers
 * each of x, y, z and yaw.
 */
public final class CrazyswarmFiles {
  private static final int POWERS = 8;

  /** Seconds. No drone's memory holds a longer one. */
  private static final double LONGEST = 20_000;

  private CrazyswarmFiles() {}

  /** Leaves out the yaw. Throws {@link BadInputException} if the file cannot be used. */
  public static Curve read(Path file) {
    return BadInputException.blaming(file, () -> parse(file));
  }

  private static Curve parse(Path file) {

    List<Piece> pieces = new ArrayList<>();
    for (CsvFile.Row row : NumberTable.read(file).body()) {
      if (row.width() != 1 + 4 * POWERS || row.number(0) <= 0) {
        throw row.error("a piece needs a duration above 0, and " + 4 * POWERS + " coefficients");
      }
      IntFunction<double[]> axis =
          number ->
              IntStream.range(0, POWERS)
                  .mapToDouble(power -> row.number(1 + number * POWERS + power))
                  .toArray();
      pieces.add(Piece.ofPowers(row.number(0), axis.apply(0), axis.apply(1), axis.apply(2)));
    }
    if (new Curve(pieces).duration() > LONGEST) {
      throw new BadInputException(file, "a trajectory may last " + (int) LONGEST + " s at most");
    }
    return new Curve(pieces);
  }

  static boolean isOne(Path file) {
    byte[] head = TextFiles.head(file, 60);
    return new String(head, TextFiles.charset(head)).matches("(?is)\\W*duration\\W+x\\^0.*");
  }

  static String toCsv(Curve curve) {
    StringBuilder text = new StringBuilder("duration");
    Stream.of("x", "y", "z", "yaw")
        .forEach(
            axis ->
                IntStream.range(0, POWERS)
                    .forEach(power -> text.append(',').append(axis).append('^').append(power)));
    for (Piece piece : curve.pieces()) {
      text.append('\n').append(piece.duration());
      for (int axis = 0; axis < 4; axis++) {
        // In full, since a seventh power makes much of a small coefficient.
        Arrays.stream(Arrays.copyOf(axis < 3 ? piece.powers(axis) : new double[0], POWERS))
            .forEach(power -> text.append(',').append(power));
      }
    }
    return text.append('\n').toString();
  }
}
