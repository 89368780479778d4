package ergorelay.battery;

import java.util.Locale;

/**
 * One parameter of a fit, with the interval that holds it with a probability of 95 %.
 *
 * @param name its key in a model file
 */
public record Estimate(
    String name, String unit, double value, double low, double high, Standing standing) {
  /** Where a value comes from. */
  public enum Standing {
    /** The data fix it. */
    DETERMINED,
    /** It was given. */
    GIVEN,
    /** It was counted along the log that gave the curve. */
    MEASURED,
    /** The data cannot fix it, so it rests largely on a typical value. */
    ASSUMED,
    /** The fit ran into a limit, so it is probably making up for something else. */
    ON_A_BOUND;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }
}
