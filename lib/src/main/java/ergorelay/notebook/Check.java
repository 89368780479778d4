package ergorelay.notebook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Says whether the answer to an exercise is right, and hints if it is not. An answer that is
 * missing, or that throws, gives a verdict too, so that running all cells goes on.
 *
 * <pre>Check.that(() -> half(4)).is(2).mistake(8, "That is twice.").hint("Divide.")</pre>
 */
public final class Check {
  /** How an answer fared. */
  public enum Verdict {
    RIGHT,
    WRONG,
    UNANSWERED
  }

  /** Numbers that agree to this share of the largest one count as equal. */
  private static final double TOLERANCE = 1e-6;

  private static final class Unanswered extends RuntimeException {
    Unanswered() {
      super("this exercise is not answered yet");
    }
  }

  private final Verdict verdict;
  private final List<Double> answer;
  private final String finding;
  private final String hint;

  private Check(Verdict verdict, List<Double> answer, String finding, String hint) {
    this.verdict = verdict;
    this.answer = answer;
    this.finding = finding;
    this.hint = hint;
  }

  /** Stands where an answer is still to be written. */
  @SuppressWarnings({"TypeParameterUnusedInFormals", "DoNotCallSuggester"})
  public static <T> T todo() {
    throw new Unanswered();
  }

  /**
   * Works out a number. It counts as wrong until {@link #is} or {@link #isBetween} finds it right.
   */
  public static Check that(DoubleSupplier answer) {
    return thatAll(() -> new double[] {answer.getAsDouble()});
  }

  /** The same for several numbers. */
  public static Check thatAll(Supplier<double[]> answer) {
    try {
      return new Check(Verdict.WRONG, Arrays.stream(answer.get()).boxed().toList(), "", "");
    } catch (Unanswered e) {
      return new Check(Verdict.UNANSWERED, List.of(), "", "");
    } catch (RuntimeException e) {
      return new Check(Verdict.WRONG, List.of(), "Your code stopped: " + causeOf(e) + ".", "");
    }
  }

  /** The kernel accepts a method with a misspelt name in it, and fails obscurely once that runs. */
  private static String causeOf(RuntimeException failure) {
    String kind = failure.getClass().getSimpleName();
    return kind.equals("SPIResolutionException")
        ? "it uses a name that is not defined; check the spelling, and run the cells above"
        : Objects.requireNonNullElse(failure.getMessage(), kind);
  }

  public Check is(double... expected) {
    return judged(
        matches(expected),
        ", where " + spelt(Arrays.stream(expected).boxed().toList()) + " is expected");
  }

  /** Every number must lie between two, both included. */
  public Check isBetween(double least, double most) {
    return judged(
        !answer.isEmpty() && answer.stream().allMatch(value -> value >= least && value <= most),
        ", which is not between " + spelt(List.of(least)) + " and " + spelt(List.of(most)));
  }

  /** A hint for one wrong answer that is easily reached. */
  public Check mistake(double wrong, String hint) {
    return mistake(new double[] {wrong}, hint);
  }

  public Check mistake(double[] wrong, String hint) {
    return matches(wrong) ? hint(hint) : this;
  }

  /** A hint for any wrong answer that has none yet. */
  public Check hint(String hint) {
    return verdict == Verdict.WRONG && this.hint.isEmpty()
        ? new Check(verdict, answer, finding, hint)
        : this;
  }

  public Verdict verdict() {
    return verdict;
  }

  private Check judged(boolean right, String otherwise) {
    return verdict == Verdict.UNANSWERED || !finding.isEmpty()
        ? this
        : new Check(
            right ? Verdict.RIGHT : Verdict.WRONG,
            answer,
            "This gives " + spelt(answer) + (right ? "" : otherwise) + ".",
            hint);
  }

  private boolean matches(double[] values) {
    double scale = Arrays.stream(values).map(Math::abs).max().orElse(0);
    return values.length == answer.size()
        && IntStream.range(0, values.length)
            .allMatch(i -> Math.abs(answer.get(i) - values[i]) <= TOLERANCE * scale);
  }

  private static String spelt(List<Double> values) {
    return values.stream()
        .map(
            value ->
                Double.isFinite(value)
                    ? BigDecimal.valueOf(value)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString()
                    : value.toString())
        .collect(
            Collectors.joining(", ", values.size() == 1 ? "" : "(", values.size() == 1 ? "" : ")"));
  }

  @Override
  public String toString() {
    return switch (verdict) {
      case RIGHT -> "Right. " + finding;
      case WRONG -> ("Not yet. " + finding + " " + hint).strip();
      case UNANSWERED -> "Unanswered. Replace todo() in the cell above, and run both cells.";
    };
  }
}
