package ergorelay.control;

/**
 * The requirement that a term stays at or below zero.
 *
 * @param kind what it is for; constraints of one kind are alike in difficulty
 * @param scale about how much the term changes when a knot moves by one typical step
 * @param margin how far below zero a solver should aim
 * @param narrow whether it holds only in a region so small that a step could jump over it
 */
public record Constraint(String kind, Term term, double scale, double margin, boolean narrow) {
  /** A constraint that is not narrow. */
  public Constraint(String kind, Term term, double scale, double margin) {
    this(kind, term, scale, margin, false);
  }
}
