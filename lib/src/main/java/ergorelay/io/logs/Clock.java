package ergorelay.io.logs;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times that are written as on a clock, with or without a date. */
final class Clock {
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<a>\\d{1,4})[-/.](?<b>\\d{1,2})[-/.](?<c>\\d{1,4})[ T]+|(?<days>\\d{1,5})(?:d| days?,?) ?)?(?:(?<hours>\\d{1,6}):)?(?<minutes>\\d{1,2}):(?<seconds>\\d{1,2}(?:[.,]\\d+)?) ?(?<half>[AaPp])?(?:[Mm]|Z|[+-]\\d\\d:?\\d\\d)?");

  private Clock() {}

  /** Seconds from some fixed instant. Empty if the text is no such time. */
  static OptionalDouble seconds(String text) {
    Matcher time = TIME.matcher(text);
    // With a date, two fields are hours and minutes, which is too coarse for a log.
    if (!time.matches() || (time.group("a") != null && time.group("hours") == null)) {
      return OptionalDouble.empty();
    }
    long hours = number(time, "hours");
    if (time.group("half") != null) {
      hours = hours % 12 + (time.group("half").equalsIgnoreCase("p") ? 12 : 0);
    }
    try {
      long days =
          time.group("a") == null
              ? number(time, "days")
              : date(time, text.contains("/")).toEpochDay();
      return OptionalDouble.of(
          ((days * 24 + hours) * 60 + number(time, "minutes")) * 60
              + Double.parseDouble(time.group("seconds").replace(',', '.')));
    } catch (DateTimeException e) {
      return OptionalDouble.empty();
    }
  }

  /** The year first; else with slashes the month first, if that can be; else the day. */
  private static LocalDate date(Matcher time, boolean slashes) {
    int a = number(time, "a");
    int b = number(time, "b");
    int c = number(time, "c");
    return a > 31
        ? LocalDate.of(a, b, c)
        : slashes && a <= 12 ? LocalDate.of(c, a, b) : LocalDate.of(c, b, a);
  }

  private static int number(Matcher time, String group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }
}
