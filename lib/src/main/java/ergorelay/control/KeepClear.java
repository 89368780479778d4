package ergorelay.control;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Separation between agents and clearance from obstacles, at the knots and between them.
 *
 * <p>Along a leg the offset is p = (1−s) a + s b, so |p|² = (1−s)² a·a + 2s(1−s) a·b + s² b·b. That
 * is a weighted mean of three dot products, and it is at least r² if each of them is. Unlike the
 * distance to a segment, this stays smooth when an agent hovers. It asks for a little more room
 * than needed: at most √(r² + h²), on a leg of length 2h.
 */
final class KeepClear implements Part {
  @Override
  public void addTo(Transcription transcription) {
    Problem problem = transcription.problem();
    SingleIntegrator dynamics = transcription.dynamics();
    int agents = problem.flights().size();
    for (int i = 0; i < agents; i++) {
      int agent = i;
      for (Obstacle obstacle : problem.obstacles()) {
        add(
            transcription,
            "obstacle",
            knot -> dynamics.position(agent, knot).minus(obstacle.center()),
            obstacle.radius());
      }
      for (int j = i + 1; j < agents && problem.separation() > 0; j++) {
        int other = j;
        add(
            transcription,
            "separation",
            knot -> dynamics.position(agent, knot).minus(dynamics.position(other, knot)),
            problem.separation());
      }
    }
  }

  private static void add(
      Transcription transcription, String kind, IntFunction<Affine> offset, double radius) {
    Affine from = offset.apply(0);
    for (int knot = 1; knot <= transcription.problem().intervals(); knot++) {
      Affine to = offset.apply(knot);
      for (Affine first : List.of(from, to)) {
        Term term = DotProduct.atLeastSquareOf(first, to, radius);
        transcription.add(new Constraint(kind, term, transcription.typicalStep(), MARGIN * radius));
      }
      from = to;
    }
  }
}
