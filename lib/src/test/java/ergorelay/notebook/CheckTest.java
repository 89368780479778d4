package ergorelay.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class CheckTest {
  private static Check half(DoubleSupplier answer) {
    return Check.that(answer).is(2).mistake(8, "That is twice.").hint("Divide.");
  }

  @Test
  void eachAnswerGetsItsOwnWords() {
    assertEquals("Right. This gives 2.", half(() -> 2 + 1e-9).toString());
    assertEquals(
        "Not yet. This gives 8, where 2 is expected. That is twice.", half(() -> 8).toString());
    assertEquals(
        "Not yet. This gives NaN, where 2 is expected. Divide.", half(() -> Double.NaN).toString());
    assertEquals(Check.Verdict.UNANSWERED, half(() -> Check.<Double>todo()).verdict());
  }

  @Test
  void anAnswerThatThrowsOrIsEmptyIsWrong() {
    assertEquals(
        Check.Verdict.WRONG, Check.that(() -> Double.parseDouble("two")).isBetween(0, 9).verdict());
    assertEquals(Check.Verdict.WRONG, Check.thatAll(() -> new double[0]).isBetween(0, 9).verdict());
    assertEquals(Check.Verdict.WRONG, Check.thatAll(() -> new double[] {1}).is(1, 2).verdict());
  }
}
