package ergorelay.control.transcription;

import java.util.Collections;
import java.util.List;

/**
 * The requirement that each row of a term is at most zero, or exactly zero.
 *
 * @param kind what it is for; constraints of one kind are alike in difficulty
 * @param scales for each row, a violation that should cost about as much as one knot's flight does
 * @param tolerances for each row, the violation up to which the finished plan passes its check
 */
public record Constraint(
    String kind, Sense sense, Term term, List<Double> scales, List<Double> tolerances) {
  /** What is asked of the term. */
  public enum Sense {
    AT_MOST_ZERO,
    /** At most zero, which holds only in a region so small that a step could jump over it. */
    NARROW,
    /**
     * At most zero, with perhaps no way back once it is broken, as when a path has crossed a thin
     * wall. A row that is more than its scale under zero is constant.
     */
    INTERIOR,
    ZERO
  }

  /** A constraint whose rows are alike. */
  Constraint(String kind, Sense sense, Term term, double scale, double tolerance) {
    this(
        kind,
        sense,
        term,
        Collections.nCopies(term.rows(), scale),
        Collections.nCopies(term.rows(), tolerance));
  }
}
