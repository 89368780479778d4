package ergorelay.solver.structured;

import ergorelay.control.transcription.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A positive definite matrix that is banded except for a few border variables, which may all be
 * coupled to each other. They are eliminated last, so a Cholesky factorisation is one banded and
 * one small dense one. Where the border cuts the band into stretches, each of its rows fills in
 * only over the stretches next to it.
 */
final class BorderedMatrix {
  private static final int LEFT_OUT = Integer.MIN_VALUE;

  /** For each variable: its row in the band, or the complement of its row in the border. */
  private final int[] place;

  private final BandedMatrix band;
  private final BandedMatrix corner;

  /** For each border row, its entries in the band's columns from {@link #linkStart} on. */
  private final double[][] links;

  private final int[] linkStart;
  private final double[] inBand;
  private final double[] inBorder;

  /**
   * Makes a zero matrix.
   *
   * @param leftOut variables whose entries are ignored, and that a solve sets to zero
   * @param terms only variables that share one of these, or are both in the border, may be coupled
   */
  BorderedMatrix(int size, IntPredicate leftOut, IntPredicate isBorder, List<Term> terms) {
    place = new int[size];
    int bandRows = 0;
    int borderRows = 0;
    for (int i = 0; i < size; i++) {
      place[i] = leftOut.test(i) ? LEFT_OUT : isBorder.test(i) ? ~borderRows++ : bandRows++;
    }
    int[] outline = IntStream.range(0, bandRows).toArray();
    linkStart = new int[borderRows];
    Arrays.fill(linkStart, bandRows);
    int[] linkLast = new int[borderRows];
    for (Term term : terms) {
      widen(term, outline, linkLast);
    }
    band = new BandedMatrix(outline);
    corner = new BandedMatrix(new int[borderRows]);
    int[] ends = stretchEnds(outline);
    links = new double[borderRows][];
    Arrays.setAll(
        links,
        row ->
            new double
                [linkStart[row] == outline.length ? 0 : ends[linkLast[row]] - linkStart[row]]);
    inBand = new double[bandRows];
    inBorder = new double[borderRows];
  }

  private void widen(Term term, int[] outline, int[] linkLast) {
    int[] rows = new int[term.width()];
    for (int repeat = 0; repeat < term.repeats(); repeat++) {
      int earliest = outline.length;
      int latest = 0;
      for (int slot = 0; slot < rows.length; slot++) {
        rows[slot] = place[term.variable(repeat, slot)];
        if (rows[slot] >= 0) {
          earliest = Math.min(earliest, rows[slot]);
          latest = Math.max(latest, rows[slot]);
        }
      }
      for (int row : rows) {
        if (row >= 0) {
          outline[row] = Math.min(outline[row], earliest);
        } else if (row != LEFT_OUT) {
          linkStart[~row] = Math.min(linkStart[~row], earliest);
          linkLast[~row] = Math.max(linkLast[~row], latest);
        }
      }
    }
  }

  /** For each row, the next one from which on nothing is coupled to anything before. */
  private static int[] stretchEnds(int[] outline) {
    int[] ends = new int[outline.length];
    int end = outline.length;
    int reach = outline.length;
    for (int row = outline.length - 1; row >= 0; row--) {
      ends[row] = end;
      reach = Math.min(reach, outline[row]);
      end = reach == row ? row : end;
    }
    return ends;
  }

  void clear() {
    band.clear();
    corner.clear();
    for (double[] link : links) {
      Arrays.fill(link, 0);
    }
  }

  /** Adds to entry (i, j), and so to its mirror image. */
  void add(int i, int j, double value) {
    int later = Math.max(place[i], place[j]);
    int earlier = Math.min(place[i], place[j]);
    if (earlier >= 0) {
      band.add(later, earlier, value);
    } else if (earlier == LEFT_OUT) {
      return;
    } else if (later >= 0) {
      links[~earlier][later - linkStart[~earlier]] += value;
    } else {
      corner.add(~earlier, ~later, value);
    }
  }

  /** Says whether every pivot was sound. */
  boolean factorise() {
    boolean sound = band.factorise();
    for (int row = 0; row < links.length; row++) {
      band.forward(links[row], linkStart[row]);
      for (int other = 0; other <= row; other++) {
        int from = Math.max(linkStart[row], linkStart[other]);
        int to =
            Math.min(linkStart[row] + links[row].length, linkStart[other] + links[other].length);
        if (from < to) {
          corner.add(
              row,
              other,
              -BandedMatrix.dot(
                  links[row],
                  from - linkStart[row],
                  links[other],
                  from - linkStart[other],
                  to - from));
        }
      }
    }
    return corner.factorise() && sound;
  }

  /** The inverse times a vector, after {@link #factorise}. */
  double[] solve(double[] b) {
    for (int i = 0; i < b.length; i++) {
      if (place[i] >= 0) {
        inBand[place[i]] = b[i];
      } else if (place[i] != LEFT_OUT) {
        inBorder[~place[i]] = b[i];
      }
    }
    band.forward(inBand, 0);
    for (int row = 0; row < links.length; row++) {
      inBorder[row] -= BandedMatrix.dot(links[row], 0, inBand, linkStart[row], links[row].length);
    }
    corner.forward(inBorder, 0);
    corner.backward(inBorder);
    for (int row = 0; row < links.length; row++) {
      double[] link = links[row];
      double factor = inBorder[row];
      int start = linkStart[row];
      for (int i = 0; i < link.length; i++) {
        inBand[start + i] -= factor * link[i];
      }
    }
    band.backward(inBand);
    double[] x = new double[b.length];
    for (int i = 0; i < b.length; i++) {
      x[i] = place[i] >= 0 ? inBand[place[i]] : place[i] == LEFT_OUT ? 0 : inBorder[~place[i]];
    }
    return x;
  }
}
