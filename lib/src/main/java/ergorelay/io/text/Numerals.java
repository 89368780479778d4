package ergorelay.io.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads numbers as people and spreadsheets write them. */
public enum Numerals {
  /** A lone comma or point is the decimal mark. */
  EITHER,
  /** The file's other numbers have decimal points, so the comma of 1,005 marks thousands. */
  POINTS,
  /** And the other way round. */
  COMMAS;

  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([,. '’])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)[.,]\\d++)?");
  private static final Pattern NEGATED = Pattern.compile("\\(([\\d.,' ]++)\\)|([\\d.,' ]++)-");

  /** From the cells whose mark can only be a decimal one. */
  static Numerals of(Stream<String> cells) {
    List<String> sure =
        cells
            .map(Numerals::plain)
            .filter(cell -> PLAIN.matcher(cell).matches() && !GROUPED.matcher(cell).matches())
            .toList();
    boolean points = sure.stream().anyMatch(cell -> cell.contains("."));
    return points == sure.stream().anyMatch(cell -> cell.contains(","))
        ? EITHER
        : points ? POINTS : COMMAS;
  }

  /** With ordinary digits, brackets, spaces and minus signs. */
  public static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
  }

  /** NaN if the text is no number. */
  public double parse(String text) {
    if (text.indexOf(this == COMMAS ? '.' : ',') < 0 && PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    String plain = plain(text).strip();
    Matcher negated = NEGATED.matcher(plain);
    if (negated.matches()) {
      return -parse(Objects.requireNonNullElse(negated.group(1), negated.group(2)));
    }
    boolean simple = PLAIN.matcher(plain).matches();
    Matcher grouped = GROUPED.matcher(plain);
    if (grouped.matches()
        && (!simple || (this != EITHER && grouped.group(1).equals(this == POINTS ? "," : ".")))) {
      return Double.parseDouble(plain.replace(grouped.group(1), "").replace(',', '.'));
    }
    return simple ? Double.parseDouble(plain.replace(',', '.')) : Double.NaN;
  }
}
