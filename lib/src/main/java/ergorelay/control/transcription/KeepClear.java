package ergorelay.control.transcription;

import ergorelay.control.Ball;
import ergorelay.control.Box;
import ergorelay.control.Obstacle;
import ergorelay.control.Polygon;
import ergorelay.control.Polytope;
import ergorelay.control.Problem;
import ergorelay.ergodic.Space;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Separation between agents and clearance from obstacles, at the knots and between them.
 *
 * <p>Along a leg the offset from a centre is p = (1−s) a + s b, so |p|² = (1−s)² a·a + 2s(1−s) a·b
 * + s² b·b. That is a weighted mean of three dot products, and it is at least r² if each of them
 * is. Unlike the distance to a segment, this stays smooth when an agent hovers. It asks for a
 * little more room than needed: at most √(r² + h²), on a leg of length 2h.
 */
public final class KeepClear implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    Layout layout = transcription.layout();
    for (int i = 0; i < layout.agents(); i++) {
      int agent = i;
      for (Obstacle obstacle : problem.obstacles()) {
        if (obstacle instanceof Ball ball) {
          keepAway(
              transcription,
              "obstacle",
              knot -> layout.position(agent, knot).minus(ball.center()),
              ball.radius() + problem.clearance());
        } else if (obstacle instanceof Box box) {
          keepOut(transcription, agent, box.polytope());
        } else {
          ((Polygon) obstacle).pieces().forEach(piece -> keepOut(transcription, agent, piece));
        }
      }
      for (int j = i + 1; j < layout.agents() && problem.separation() > 0; j++) {
        int other = j;
        keepAway(
            transcription,
            "separation",
            knot -> layout.position(agent, knot).minus(layout.position(other, knot)),
            problem.separation());
      }
    }
  }

  private static void keepAway(
      Transcription transcription, String kind, IntFunction<Affine> offset, double radius) {
    Layout layout = transcription.layout();
    Affine to = offset.apply(1);
    for (Affine first : List.of(offset.apply(0), to)) {
      Term term =
          DotProduct.atLeastSquareOf(first, to, radius * (1 + MARGIN))
              .repeated(layout, layout.intervals());
      transcription.add(
          new Constraint(
              kind,
              Constraint.Sense.AT_MOST_ZERO,
              term,
              transcription.typicalStep(),
              MARGIN * radius));
    }
  }

  private static void keepOut(Transcription transcription, int agent, Polytope polytope) {
    Space space = transcription.problem().airspace().bounds();
    double margin = MARGIN * space.longestSide() / 10;
    double step = transcription.typicalStep();
    Term term =
        new PolytopeClearance(
            polytope.within(space),
            transcription.layout(),
            agent,
            step,
            margin + transcription.problem().clearance());
    transcription.add(
        new Constraint("obstacle", Constraint.Sense.AT_MOST_ZERO, term, step, 0.9 * margin));
  }
}
