package ergorelay.io.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as the library's CSV files spell them. */
public final class Decimals {
  private Decimals() {}

  /** To at most so many places, with no exponent. */
  public static String of(double value, int places) {
    double scaled = value * Math.pow(10, places);
    // Away from a tie, whole numbers give the same digits far sooner.
    if (Math.abs(scaled) < 1e13 && Math.abs(scaled - Math.rint(scaled)) < 0.49) {
      long digits = Math.round(scaled);
      int scale = places;
      for (; scale > 0 && digits % 10 == 0; scale--) {
        digits /= 10;
      }
      return BigDecimal.valueOf(digits, scale).toPlainString();
    }
    return BigDecimal.valueOf(value)
        .setScale(places, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
