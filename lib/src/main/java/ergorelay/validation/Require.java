package ergorelay.validation;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.util.Locale;

/** Checks that throw {@link InvalidValueException}. None lets NaN through. */
@Internal
public final class Require {
  private Require() {}

  @FormatMethod
  public static void that(
      boolean holds, String key, @FormatString String format, Object... arguments) {
    if (!holds) {
      throw new InvalidValueException(key, String.format(Locale.ROOT, format, arguments));
    }
  }

  public static double positive(String key, double value) {
    return check(value > 0, key, value, "greater than 0");
  }

  /** An upper limit: greater than 0, or infinite where there is none. */
  public static double limit(String key, double value) {
    return value == Double.POSITIVE_INFINITY ? value : positive(key, value);
  }

  public static double notNegative(String key, double value) {
    return check(value >= 0, key, value, "0 or more");
  }

  public static double fraction(String key, double value) {
    return check(value >= 0 && value <= 1, key, value, "between 0 and 1");
  }

  /** Returns a copy of the values, for the caller to keep. */
  public static double[] finite(String key, double[] values) {
    for (double value : values) {
      check(true, key, value, "finite");
    }
    return values.clone();
  }

  private static double check(boolean holds, String key, double value, String wanted) {
    String name = key.substring(key.lastIndexOf('.') + 1);
    that(holds && Double.isFinite(value), key, "%s must be %s, not %s", name, wanted, value);
    return value;
  }
}
