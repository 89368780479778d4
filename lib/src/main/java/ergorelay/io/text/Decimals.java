package ergorelay.io.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as the library's CSV files spell them. */
public final class Decimals {
  private Decimals() {}

  /** To at most so many places, with no exponent. */
  public static String of(double value, int places) {
    return BigDecimal.valueOf(value)
        .setScale(places, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
