package ergorelay.search;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/**
 * One object that was hidden from a search, and when it was found. Times are seconds from the
 * mission's start.
 */
public final class HiddenObject {
  private final double[] position;
  private final double appears;
  private final double detected;

  HiddenObject(double[] position, double appears, double detected) {
    this.position = position;
    this.appears = appears;
    this.detected = detected;
  }

  /** In metres. */
  public double[] position() {
    return position.clone();
  }

  /** 0 unless objects have a lifetime. */
  public double appears() {
    return appears;
  }

  /** Empty if it was missed. */
  public OptionalDouble detected() {
    return Double.isFinite(detected) ? OptionalDouble.of(detected) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    String place =
        Arrays.stream(position)
            .mapToObj(metres -> String.format(Locale.ROOT, "%.4g", metres))
            .collect(Collectors.joining(", ", "(", ") m"));
    return "at "
        + place
        + (detected().isPresent()
            ? String.format(Locale.ROOT, ", found after %.0f s", detected)
            : ", not found");
  }
}
