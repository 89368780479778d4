package ergorelay.io.logs;

import ergorelay.io.LogOptions;
import ergorelay.io.text.Numerals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The column of a log that holds one quantity, and the values read from it so far. */
public final class Column {
  private static final Pattern BRACKETED =
      Pattern.compile("(.*?)\\s*(?:[(\\[]\\s*(.*?)\\s*[)\\]]|/\\s*(\\S+))");

  public final Quantity quantity;
  final int index;
  final String heading;

  /** As the file gives it; empty if it does not. */
  String unit;

  private double[] values = new double[1024];
  private int count;

  private Column(Quantity quantity, int index, String heading, String unit) {
    this.quantity = quantity;
    this.index = index;
    this.heading = heading;
    this.unit = unit;
  }

  /**
   * The columns that some headings offer, with every one that fits a quantity equally well.
   *
   * @param options its named columns override the guesses
   */
  static List<Column> among(List<String> headings, LogOptions options) {
    List<Column> columns = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      String chosen = options.columns().get(quantity);
      int[] fits = new int[headings.size()];
      Arrays.setAll(
          fits,
          i ->
              chosen == null
                  ? fit(quantity, headings.get(i))
                  : chosen.equalsIgnoreCase(headings.get(i))
                          || chosen.equals(Integer.toString(i + 1))
                      ? 1
                      : 0);
      int best = Arrays.stream(fits).max().orElse(0);
      for (int i = 0;
          i < fits.length && best > 0 && (quantity != Quantity.TIME || options.rate().isEmpty());
          i++) {
        if (fits[i] == best) {
          columns.add(
              new Column(
                  quantity,
                  i,
                  headings.get(i).isEmpty() ? "column " + (i + 1) : headings.get(i),
                  split(quantity, headings.get(i)).get(1)));
        }
      }
    }
    return columns;
  }

  private static int fit(Quantity quantity, String heading) {
    List<String> parts = split(quantity, heading);
    // T (°C) is no time, however its degree sign was saved.
    return parts.get(1).matches("[^a-zA-Z]{0,3}o?[CFK]|(?i:deg).*")
        ? 0
        : quantity.fit(parts.get(0));
  }

  /** A heading's bare name and its unit: from brackets, after a slash, or from its end. */
  private static List<String> split(Quantity quantity, String written) {
    String heading = written.length() > 200 ? "" : Numerals.plain(written).strip();
    Matcher bracketed = BRACKETED.matcher(heading);
    if (bracketed.matches()) {
      return List.of(
          bare(bracketed.group(1)),
          Objects.requireNonNullElse(bracketed.group(2), bracketed.group(3)));
    }
    String name = bare(heading);
    for (String unit : quantity.units()) {
      String stem = name.substring(0, Math.max(0, name.length() - unit.length()));
      // A single letter is a unit only if something sets it off, or "volts" would be in seconds.
      boolean setOff = unit.length() > 1 || heading.matches("(?i).*[ _.]" + unit);
      if (setOff && name.endsWith(unit.toLowerCase(Locale.ROOT)) && quantity.fit(stem) > 0) {
        return List.of(stem, unit);
      }
    }
    return List.of(name, "");
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  void add(double value) {
    values = count < values.length ? values : Arrays.copyOf(values, 2 * count);
    values[count++] = value;
  }

  int count() {
    return count;
  }

  double last() {
    return values[count - 1];
  }

  double[] values() {
    return Arrays.copyOf(values, count);
  }
}
