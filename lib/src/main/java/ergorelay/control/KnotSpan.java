package ergorelay.control;

import ergorelay.validation.Internal;

/** The knots of a problem, counted from 0, between which one flight is under way. */
@Internal
public record KnotSpan(int first, int last) {
  public int legs() {
    return last - first;
  }
}
